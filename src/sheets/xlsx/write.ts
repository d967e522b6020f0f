import type { Book } from "../book/book";
import type { CellStyle } from "../book/style";
import { type AddIn, dynamicArrayPart, webExtensionParts } from "./add-in-parts";
import { zipParts } from "./package";
import { stylesPart } from "./styles";
import { tableXml, worksheetXml } from "./worksheet";
import {
  cellText,
  type Part,
  RELATIONSHIPS,
  relationshipId,
  SPREADSHEET,
  spreadsheetPart,
  tag,
} from "./xml";

function sheetPath(at: number): string {
  return `worksheets/sheet${at + 1}.xml`;
}

function workbookPart({ sheets, names, datesFrom1904 }: Book): Part {
  const tabs = sheets.map(({ name, isHidden }, at) =>
    tag("sheet", {
      name,
      sheetId: at + 1,
      state: isHidden ? "hidden" : undefined,
      "r:id": relationshipId(sheetPath(at)),
    }),
  );
  const defined = names.map(({ name, sheet, formula }) => {
    const localSheetId = sheet && sheets.findIndex((one) => one.name === sheet);
    return tag("definedName", { name, localSheetId }, cellText(formula));
  });
  const activeTab = sheets.findIndex(({ isHidden }) => !isHidden);
  const xml = tag(
    "workbook",
    { xmlns: SPREADSHEET, "xmlns:r": RELATIONSHIPS },
    datesFrom1904 ? tag("workbookPr", { date1904: 1 }) : "",
    tag("bookViews", {}, tag("workbookView", { tabRatio: 850, activeTab: Math.max(activeTab, 0) })),
    tag("sheets", {}, ...tabs),
    defined.length > 0 ? tag("definedNames", {}, defined.join("")) : "",
    // Excel recalculates on opening if an older engine saved the file, which would lose the values.
    tag("calcPr", { calcId: 191029 }),
  );
  const part = spreadsheetPart("workbook.xml", "sheet.main", xml);
  return { ...part, owner: "", relationship: `${RELATIONSHIPS}/officeDocument` };
}

/** A new .xlsx file, with each formula's result stored beside it and the add-in's parts. */
export function writeBook(book: Book, styles: readonly CellStyle[], addIn: AddIn): Uint8Array {
  let tableCount = 0;
  const sheets = book.sheets.flatMap((sheet, at) => {
    const tables = sheet.tables.map((table) => ({
      ...spreadsheetPart(`tables/table${++tableCount}.xml`, "table", tableXml(table, tableCount)),
      owner: `xl/${sheetPath(at)}`,
    }));
    const xml = worksheetXml(
      sheet,
      tables.map(({ path }) => relationshipId(path)),
    );
    return [spreadsheetPart(sheetPath(at), "worksheet", xml), ...tables];
  });
  const formulas = [
    ...book.sheets.flatMap((sheet) => [...sheet.formulas.values()].map(({ text }) => text)),
    ...book.names.map(({ formula }) => formula),
  ];
  const functionIds = new Set(formulas.flatMap((text) => text.match(/_xldudf_CONGLO_\w+/g) ?? []));
  return zipParts([
    workbookPart(book),
    ...sheets,
    stylesPart(styles),
    dynamicArrayPart(),
    ...webExtensionParts(addIn, [...functionIds]),
  ]);
}
