import { Sheet } from "../book/book";
import { cellKey } from "../book/grid";
import { StyleList } from "../book/style";
import { type CallFunction, type ComputedCell, computeSheet, filledArea } from "../compute-sheet";
import { type Example, isFormula, LOOKS } from "../sheet";
import type { AddIn } from "./add-in-parts";
import { storedFormula } from "./stored-formula";
import { writeBook } from "./write";

function sheetOf(
  { name, columnWidths = [] }: Example,
  cells: readonly ComputedCell[],
  list: StyleList,
): Sheet {
  const sheet = new Sheet(name);
  sheet.hasGridLines = false;
  sheet.columns.push(...columnWidths.map((pixels, at) => ({ first: at, last: at, pixels })));
  for (const cell of cells) {
    const { row, column, content, value, role, format, align } = cell;
    sheet.values.set(row, column, value);
    sheet.styles.set(row, column, list.positionOf({ ...LOOKS[role], format, align }));
    if (!isFormula(content)) continue;
    const text = storedFormula(content.formula);
    // A call is always a dynamic array to Excel, even where its result is one number.
    const kind = content.spill || text.includes("_xldudf_") ? "dynamic" : "plain";
    sheet.formulas.set(cellKey(row, column), { row, column, text, kind, area: filledArea(cell) });
  }
  return sheet;
}

/** The examples as an .xlsx file, with each formula's result stored beside it. */
export async function examplesWorkbook(
  examples: readonly Example[],
  addIn: AddIn,
  call: CallFunction,
): Promise<Uint8Array> {
  const computed = await Promise.all(
    examples.map((example) =>
      computeSheet(example, call).catch((error: Error) => {
        throw new Error(`The example "${example.name}" fails at ${error.message}`);
      }),
    ),
  );
  const list = new StyleList();
  const sheets = examples.map((example, at) => sheetOf(example, computed[at], list));
  return writeBook({ sheets, names: [] }, list.styles, addIn);
}
