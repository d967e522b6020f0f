import type { Area } from "../../sheets/area";

/** The newest requirement set that this folder uses. */
export const EXCEL_API = "1.7";

const REMEDIES = new Map([
  ["InvalidOperationInCellEditMode", "A cell is being edited. Press Enter or Esc, then try again."],
  ["AccessDenied", "The sheet or workbook is protected. Unprotect it, then try again."],
  ["InvalidSelection", "Select one rectangle of cells, then try again."],
  ["ItemNotFound", "The sheet is no longer there. It may have been renamed or deleted."],
]);

/** Runs one batch of requests, and turns Excel's usual refusals into what to do about them. */
export async function inBatch<T>(
  work: (context: Excel.RequestContext) => T | Promise<T>,
): Promise<T> {
  if (!Office.context.requirements.isSetSupported("ExcelApi", EXCEL_API)) {
    throw new Error(
      `To read and write cells the pane needs a newer Excel (ExcelApi ${EXCEL_API}).`,
    );
  }
  try {
    return await Excel.run(async (context) => {
      const result = await work(context);
      await context.sync();
      return result;
    });
  } catch (error) {
    const remedy = REMEDIES.get((error as OfficeExtension.Error).code);
    throw remedy ? new Error(remedy, { cause: error }) : error;
  }
}

export function rangeOf(sheet: Excel.Worksheet, area: Area): Excel.Range {
  return sheet.getRangeByIndexes(area.row, area.column, area.rows, area.columns);
}
