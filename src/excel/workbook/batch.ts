import type { Area } from "../../sheets/area";
import { CellInEdit } from "../../taskpane/workbook";

/** What this folder needs. Anything newer is used only behind `supports`. */
export const EXCEL_API = "1.7";

const REMEDIES = new Map([
  ["AccessDenied", "The sheet or workbook is protected. Unprotect it, then try again."],
  ["InvalidSelection", "Select one rectangle of cells, then try again."],
  ["ItemNotFound", "The sheet is no longer there. It may have been renamed or deleted."],
]);

export function supports(version: string): boolean {
  return Office.context.requirements.isSetSupported("ExcelApi", version);
}

/** Excel's usual refusals as what to do about them. */
function explained(error: unknown): unknown {
  const { code } = error as OfficeExtension.Error;
  if (code === "InvalidOperationInCellEditMode") {
    const remedy = "A cell is being edited. Press Enter or Esc, then try again.";
    return new CellInEdit(remedy, { cause: error });
  }
  const remedy = REMEDIES.get(code);
  return remedy ? new Error(remedy, { cause: error }) : error;
}

type Work<T> = (context: Excel.RequestContext) => T | Promise<T>;

/** Runs requests and sends them to Excel. */
export type Batch = <T>(work: Work<T>) => Promise<T>;

export function batchIn(context: Excel.RequestContext): Batch {
  return async (work) => {
    const result = await work(context);
    await context.sync();
    return result;
  };
}

/** A batch of its own. With `oneUndoStep`, all its syncs are undone together where Excel can. */
export async function inBatch<T>(work: Work<T>, oneUndoStep = false): Promise<T> {
  if (!supports(EXCEL_API)) {
    throw new Error(
      `To read and write cells the pane needs a newer Excel (ExcelApi ${EXCEL_API}).`,
    );
  }
  const run = (context: Excel.RequestContext): Promise<T> => batchIn(context)(work);
  try {
    const merges = oneUndoStep && supports("1.20");
    return await (merges ? Excel.run({ mergeUndoGroup: true }, run) : Excel.run(run));
  } catch (error) {
    throw explained(error);
  }
}

export function rangeOf(sheet: Excel.Worksheet, area: Area): Excel.Range {
  return sheet.getRangeByIndexes(area.row, area.column, area.rows, area.columns);
}
