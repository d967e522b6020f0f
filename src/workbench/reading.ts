import { FormulaDataModel, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type IRange, type Nullable } from "@univerjs/presets";
import type { Cell } from "../cells/cell";
import { Area } from "../sheets/area";
import type { Spreadsheet } from "./spreadsheet";

export function areaOf({ startRow, startColumn, endRow, endColumn }: IRange): Area {
  return new Area(startRow, startColumn, endRow - startRow + 1, endColumn - startColumn + 1);
}

export function rangeOf({ row, column, rows, columns }: Area): IRange {
  return {
    startRow: row,
    startColumn: column,
    endRow: row + rows - 1,
    endColumn: column + columns - 1,
  };
}

export function plainValue(cell: Nullable<ICellData>): Cell {
  const value = cell?.p?.body?.dataStream.replace(/\r\n$/, "") ?? cell?.v ?? "";
  if (value === "") return null;
  return cell?.t === CellValueType.BOOLEAN ? Boolean(value) : value;
}

/** The values, spilled ones included, without their number formats. */
export function valuesIn(sheet: FWorksheet, { row, column, rows, columns }: Area): Cell[][] {
  const model = sheet.getSheet();
  return Array.from({ length: rows }, (_, r) =>
    Array.from({ length: columns }, (_, c) =>
      plainValue(
        model.getCellWithFilteredInterceptors(row + r, column + c, "unformatted", unformatted),
      ),
    ),
  );
}

function unformatted({ priority = 0 }: { priority?: number }): boolean {
  return priority >= 50;
}

/** The ranges that the sheet's formulas spill over. */
export function spillsOf({ injector, book }: Spreadsheet, sheetId: string): IRange[] {
  const spills = injector.get(FormulaDataModel).getArrayFormulaRange()[book.getId()]?.[sheetId];
  return Object.values(spills ?? {}).flatMap((row) => Object.values<IRange>(row));
}
