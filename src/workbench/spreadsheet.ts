import {
  type FWorkbook,
  type IInsertSheetMutationParams,
  InsertSheetMutation,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, LocaleType } from "@univerjs/presets";
import type { FUniver, Injector, IWorkbookData } from "@univerjs/presets";
import { SHEET_SIZE } from "./cell-data";

/** Univer with its one workbook. */
export interface Spreadsheet {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly book: FWorkbook;
}

/** Fits a report's labels and figures. Univer shows a number that does not fit as 9.051E+01. */
const NEW_COLUMN_WIDTH = 150;

function widenNewSheets(api: FUniver): void {
  api.addEvent(api.Event.BeforeCommandExecute, ({ id, params }) => {
    if (id !== InsertSheetMutation.id) return;
    const { sheet } = params as IInsertSheetMutationParams;
    // A copied or restored sheet keeps its look.
    if (Object.keys(sheet.cellData).length > 0) return;
    sheet.defaultColumnWidth = NEW_COLUMN_WIDTH;
    // Univer's own 20 columns would not hold a 21 × 21 table.
    sheet.columnCount = Math.max(sheet.columnCount, SHEET_SIZE.columns);
    sheet.rowCount = Math.max(sheet.rowCount, SHEET_SIZE.rows);
  });
}

export function openSpreadsheet(container: HTMLElement, data: Partial<IWorkbookData>): Spreadsheet {
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        footer: { statisticBar: false, menus: false, zoomSlider: false },
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
    ],
  });
  widenNewSheets(api);
  return { api, injector: univer.__getInjector(), book: api.createWorkbook(data) };
}
