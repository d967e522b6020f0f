import { browserEngine } from "../engine/browser";
import { mountPane } from "../taskpane/mount";
import { recentErrors } from "./recent-errors";
import { excelWorkbook } from "./workbook";

export function showPane(element: HTMLElement): void {
  mountPane(element, { workbook: excelWorkbook(), engine: browserEngine(), errors: recentErrors });
}
