import { type FWorkbook, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, LocaleType } from "@univerjs/presets";
import type { FUniver, Injector, IWorkbookData } from "@univerjs/presets";

/** Univer with its one workbook. */
export interface Spreadsheet {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly book: FWorkbook;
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
  return { api, injector: univer.__getInjector(), book: api.createWorkbook(data) };
}
