import type { FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import type { Area } from "../sheets/area";
import { sheetPrefix } from "../sheets/tokens";

/** Univer prints nothing, so the area waits for a saved file as a name, numbered to be unique. */
const PRINT_AREA = /^Print_Area_\d+$/;

export function setPrintArea(book: FWorkbook, sheet: FWorksheet, area: Area): void {
  let number = 1;
  while (book.getDefinedNames().some((one) => one.getName() === `Print_Area_${number}`)) number++;
  sheet.insertDefinedName(`Print_Area_${number}`, sheetPrefix(sheet.getSheetName()) + String(area));
  sheet.setHiddenGridlines(true);
}

/** What a file calls this name of a sheet. */
export function nameInFile(name: string): string {
  return PRINT_AREA.test(name) ? "_xlnm.Print_Area" : name;
}
