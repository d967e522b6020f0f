import { type CallFunction, computeSheet } from "../compute-sheet";
import type { Example } from "../sheet";
import { type AddIn, dynamicArrayPart, webExtensionParts } from "./add-in-parts";
import { zipParts } from "./package";
import { Styles } from "./styles";
import { worksheetXml } from "./worksheet";
import { type Part, RELATIONSHIPS, relationshipId, SPREADSHEET, spreadsheetPart, tag } from "./xml";

function workbookPart(examples: readonly Example[], sheets: readonly Part[]): Part {
  const tabs = examples.map(({ name }, at) =>
    tag("sheet", { name, sheetId: at + 1, "r:id": relationshipId(sheets[at].path) }),
  );
  const xml = tag(
    "workbook",
    { xmlns: SPREADSHEET, "xmlns:r": RELATIONSHIPS },
    tag("bookViews", {}, tag("workbookView", { tabRatio: 850 })),
    tag("sheets", {}, ...tabs),
    // Excel recalculates on opening if an older engine saved the file, which would lose the values.
    tag("calcPr", { calcId: 191029 }),
  );
  const part = spreadsheetPart("workbook.xml", "sheet.main", xml);
  return { ...part, owner: "", relationship: `${RELATIONSHIPS}/officeDocument` };
}

/** The examples as an .xlsx file, with each formula's result stored beside it. */
export async function examplesWorkbook(
  examples: readonly Example[],
  addIn: AddIn,
  call: CallFunction,
): Promise<Uint8Array> {
  const computed = await Promise.all(
    examples.map((example) =>
      computeSheet(example, call).catch((error: Error) => {
        throw new Error(`The example "${example.name}" fails at ${error.message}`);
      }),
    ),
  );
  const styles = new Styles();
  const sheets = computed.map((cells, at) =>
    spreadsheetPart(
      `worksheets/sheet${at + 1}.xml`,
      "worksheet",
      worksheetXml(cells, examples[at].columnWidths ?? [], styles),
    ),
  );
  const functionIds = new Set(sheets.flatMap(({ xml }) => xml.match(/_xldudf_\w+/g) ?? []));
  return zipParts([
    workbookPart(examples, sheets),
    ...sheets,
    styles.part(),
    dynamicArrayPart(),
    ...webExtensionParts(addIn, [...functionIds]),
  ]);
}
