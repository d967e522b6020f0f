import { EXTENSION, type Store, STORES, TASKPANES, visibilityFor } from "./store";
import { counted, OFFICE, OPEN_XML, type Part, RELATIONSHIPS, relationshipId } from "./xml";
import { SPREADSHEET, spreadsheetPart, tag } from "./xml";

/** The add-in as its manifest names it. Its store is the admin centre, unless another is given. */
export interface AddIn extends Partial<Store> {
  readonly id: string;
  readonly version: string;
}

/** Names this workbook's use of the add-in. Any fixed value will do. */
const INSTANCE = "{6B0F3C52-9A47-4E1D-8C35-D27A41E9B068}";

const DYNAMIC_ARRAY_TRAITS =
  "copy pasteAll pasteValues merge splitFirst rowColShift clearFormats clearComments assign coerce cellMeta";

/** What `cm="1"` on a cell points to: its formula is a dynamic array. */
export function dynamicArrayPart(): Part {
  const name = "XLDAPR";
  const traits = Object.fromEntries(DYNAMIC_ARRAY_TRAITS.split(" ").map((trait) => [trait, 1]));
  const extension = tag(
    "ext",
    { uri: "{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}" },
    tag("xda:dynamicArrayProperties", { fDynamic: 1, fCollapsed: 0 }),
  );
  const xml = tag(
    "metadata",
    { xmlns: SPREADSHEET, "xmlns:xda": `${OFFICE}/spreadsheetml/2017/dynamicarray` },
    counted("metadataTypes", [
      tag("metadataType", { name, minSupportedVersion: 120000, ...traits }),
    ]),
    counted("futureMetadata", [tag("bk", {}, tag("extLst", {}, extension))], { name }),
    counted("cellMetadata", [tag("bk", {}, tag("rc", { t: 1, v: 0 }))]),
  );
  return spreadsheetPart("metadata.xml", "sheetMetadata", xml);
}

function extensionXml(addIn: AddIn, functionIds: readonly string[]): string {
  const extension = (uri: string, content: string): string =>
    tag("a:ext", { "xmlns:a": `${OPEN_XML}/drawingml/2006/main`, uri }, content);
  const ids = functionIds.map((id) => tag("we:customFunctionIds", {}, id));
  return tag(
    "we:webextension",
    { "xmlns:we": `${OFFICE}/webextensions/webextension/2010/11`, id: INSTANCE },
    tag("we:reference", { ...addIn }),
    tag("we:alternateReferences"),
    tag("we:properties"),
    tag("we:bindings"),
    tag("we:snapshot", { "xmlns:r": RELATIONSHIPS }),
    tag(
      "we:extLst",
      {},
      extension("{D87F86FE-615C-45B5-9D79-34F1136793EB}", tag("we:containsCustomFunctions")),
      extension(
        "{7C84B067-C214-45C3-A712-C9D94CD141B2}",
        tag("we:customFunctionIdList", {}, ...ids),
      ),
    ),
  );
}

/** Tell Excel which add-in holds the functions that the formulas call. */
export function webExtensionParts(addIn: AddIn, functionIds: readonly string[]): Part[] {
  const { id, version, store = STORES.admin.store, storeType = STORES.admin.storeType } = addIn;
  const pane = tag(
    "wetp:taskpane",
    { dockstate: "right", visibility: visibilityFor({ store, storeType }), width: 350, row: 0 },
    tag("wetp:webextensionref", { "xmlns:r": RELATIONSHIPS, "r:id": relationshipId(EXTENSION) }),
  );
  return [
    {
      path: TASKPANES,
      contentType: "ms-office.webextensiontaskpanes",
      xml: tag(
        "wetp:taskpanes",
        { "xmlns:wetp": `${OFFICE}/webextensions/taskpanes/2010/11` },
        pane,
      ),
      owner: "",
      relationship: `${OFFICE}/2011/relationships/webextensiontaskpanes`,
    },
    {
      path: EXTENSION,
      contentType: "ms-office.webextension",
      xml: extensionXml({ id, version, store, storeType }, functionIds),
      owner: TASKPANES,
      relationship: `${OFFICE}/2011/relationships/webextension`,
    },
  ];
}
