import { CellAlertManagerService, ERROR_TYPE_SET, ErrorType } from "@univerjs/preset-sheets-core";
import { CellValueType } from "@univerjs/presets";
import { Area } from "../sheets/area";
import type { SheetArea } from "../taskpane/workbook";
import type { Ledger } from "./ledger";
import type { Spreadsheet } from "./spreadsheet";
import { AWAITED } from "./values";

export interface Problem extends SheetArea {
  readonly code: string;
  readonly message: string;
}

const EXPLANATIONS: Partial<Record<string, string>> = {
  [ErrorType.SPILL]:
    "The result needs more room. Clear the cells below and to the right of it. If it would pass the sheet's edge, insert rows or columns.",
  [ErrorType.NAME]: "The formula holds an unknown name. Type =CONGLO. to list the functions.",
  [ErrorType.REF]: "The formula refers to cells that were deleted.",
};

/** The formulas on the sheet in view that show an error; those with a message come first. */
export function problemsInView({ book }: Spreadsheet, ledger: Ledger): Problem[] {
  const model = book.getActiveSheet().getSheet();
  const explained: Problem[] = [];
  const others: Problem[] = [];
  model.getCellMatrix().forValue((row, column, cell) => {
    const code = cell?.v as ErrorType;
    const isText = cell?.t === CellValueType.FORCE_STRING;
    if (!(cell?.f || cell?.si) || isText || code === AWAITED || !ERROR_TYPE_SET.has(code)) return;
    const failure = ledger.failureAt({ sheetId: model.getSheetId(), row, column });
    const message =
      code === ErrorType.SPILL ? EXPLANATIONS[code] : (failure?.message ?? EXPLANATIONS[code]);
    (message ? explained : others).push({
      sheet: model.getName(),
      area: new Area(row, column),
      code,
      message: message ?? "The formula, or a cell that it refers to, gives this error.",
    });
  });
  return [...explained, ...others];
}

/** Puts the function's own message in the note that Univer shows beside a selected error. */
export function explainErrors({ injector }: Spreadsheet, ledger: Ledger): void {
  const alerts = injector.get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId: sheetId, row, col: column } = alert.location;
    const failure = ledger.failureAt({ sheetId, row, column });
    show(failure ? { ...alert, title: failure.code, message: failure.message, width: 340 } : alert);
  };
}
