import { Area } from "../../src/sheets/area";
import { isFormula } from "../../src/sheets/sheet";

/** One sheet as rows of contents. It computes nothing: a formula carries its own `value`. */
export function memoryPane(rows, answer = "Replace") {
  const cells = rows.map((row) => [...row]);
  const questions = [];
  const over = ({ row, column, rows: height, columns }, pick) =>
    Array.from({ length: height }, (_, r) =>
      Array.from({ length: columns }, (_, c) => pick(cells[row + r]?.[column + c] ?? null)),
    );
  const workbook = {
    usedArea: async () => new Area(0, 0, cells.length, Math.max(...cells.map((row) => row.length))),
    read: async (_, area) => ({
      values: over(area, (cell) => (isFormula(cell) ? cell.value : cell)),
      formulas: over(area, (cell) => (isFormula(cell) ? cell.formula : null)),
    }),
    async edit(_, edits) {
      for (const { row, column, content } of edits) (cells[row] ??= [])[column] = content;
    },
    asOneStep: (work) => work(workbook),
    async insert(_, lines, before, count) {
      if (lines === "rows") cells.splice(before, 0, ...Array.from({ length: count }, () => []));
      else for (const row of cells) row.splice(before, 0, ...Array(count).fill(null));
    },
  };
  const ask = async (question) => (questions.push(question), answer || undefined);
  const contents = (address) => over(Area.parse(address), (cell) => cell);
  return { workbook, ask, cells, questions, contents };
}
