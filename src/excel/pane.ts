import { browserEngine } from "../engine/browser";
import { mountPane } from "../taskpane/mount";
import { excelWorkbook } from "./workbook";

export function showPane(element: HTMLElement): void {
  mountPane(element, { workbook: excelWorkbook(), engine: browserEngine() });
}
