import { differencesOf, errorsOf, notesOn, valueText } from "../../sheets/book/findings";
import { Recalculation } from "../../sheets/book/recalculation";
import { cellKey } from "../../sheets/book/grid";
import { needsArray } from "../../sheets/book/intersection";
import { writeBook } from "../../sheets/xlsx/write";
import { download } from "../../taskpane/charts/picture-out";
import { ADD_IN } from "../../version";
import { ask, headedList } from "./ask";
import { type FileHost, type Origin, ORIGIN_KEY } from "./host";
import { BookCopy } from "./to-book";

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** Records how far each formula spills, and stores as plain those that mean the same so. */
function settleFormulas(recalculation: Recalculation): void {
  for (const cell of recalculation.formulas.values()) {
    const { sheet, formula } = cell;
    const area = recalculation.cellsOf(sheet).areaOf(formula);
    const isPlain =
      cell.isReadable && area.rows * area.columns === 1 && !needsArray(cell.expression());
    sheet.formulas.set(cellKey(cell.row, cell.column), {
      ...formula,
      area,
      kind: isPlain ? "plain" : "dynamic",
    });
  }
}

/**
 * Saves the sheets as a download, and resolves with whether the user went through with it. The
 * stored values are computed as `conglo run` computes them, for sheets that were never shown too.
 */
export async function saveWorkbook({ frame, spreadsheet, work, call }: FileHost): Promise<boolean> {
  if (spreadsheet.book.isCellEditing()) await spreadsheet.book.endEditingAsync(true);
  const { book, styles, lost } = new BookCopy(spreadsheet);
  const recalculation = new Recalculation(book, call);
  await frame.during("Calculating every sheet to save it", () => recalculation.run());

  const origin: Partial<Origin> = JSON.parse(work.setting(ORIGIN_KEY) ?? "{}");
  const errors = errorsOf(recalculation, (cell) => cell.isUnknown).map(
    ({ cell, message }) => `${cell}: ${message}`,
  );
  const changed = differencesOf(recalculation)
    .differences.filter(({ stored }) => typeof stored === "number")
    .map(
      ({ cell, stored, computed }) =>
        `${cell}: ${valueText(computed)}, where the grid shows ${valueText(stored)}`,
    );
  const warnings = [
    ...headedList("The saved file will lack:", [...(origin.lost ?? []), ...lost], Infinity),
    ...headedList("These formulas are saved, but were not computed:", [
      ...errors,
      ...notesOn(recalculation),
    ]),
    ...headedList("These cells are saved with another value:", changed),
  ];
  if (warnings.length > 0 && !(await ask("Before you save", warnings, "Save"))) return false;

  settleFormulas(recalculation);
  const bytes = writeBook(book, styles.styles, { ...ADD_IN, ...origin.store });
  const name = `${(origin.name ?? "Conglo").replace(/\.xl\w+$/i, "")}.xlsx`;
  download(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX_TYPE }), name);
  return true;
}
