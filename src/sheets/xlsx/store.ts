import { Archive, type ReadAttributes } from "./archive";
import { edited, firstElement, rewrittenElement } from "./elements";
import { escaped } from "./xml";

/** The route by which an add-in was installed. A workbook names one, and Office tries no other. */
export interface Store {
  readonly store: string;
  readonly storeType: string;
}

export const STORES = {
  admin: { store: "EXCatalog", storeType: "EXCatalog" },
  sideload: { store: "developer", storeType: "Registry" },
  upload: { store: "developer", storeType: "uploadfiledevcatalog" },
} as const satisfies Record<string, Store>;

export const TASKPANES = "xl/webextensions/taskpanes.xml";
export const EXTENSION = "xl/webextensions/webextension1.xml";

/** Excel offers to add an add-in only if its pane is to be shown. An admin's needs no adding. */
export function visibilityFor({ storeType }: Store): number {
  return storeType === STORES.admin.storeType ? 0 : 1;
}

/** A workbook that Conglo wrote, for users who have the add-in by another route. */
export function withStore(workbook: Uint8Array, { store, storeType }: Store): Uint8Array {
  const archive = new Archive(workbook, "The example workbook");
  const amended = (
    path: string,
    name: string,
    changes: Record<string, string | number>,
  ): [string, Iterable<string>] => {
    const xml = archive.text(path);
    const element = firstElement(xml, name)!;
    return [
      path,
      edited(xml, [{ ...element, xml: rewrittenElement(element, changes, element.inner) }]),
    ];
  };
  return archive.withParts(
    new Map([
      amended(EXTENSION, "reference", { store: escaped(store), storeType }),
      amended(TASKPANES, "taskpane", { visibility: visibilityFor({ store, storeType }) }),
    ]),
  );
}

/** The add-ins that a workbook names, by their ids. */
export function addInsOf(archive: Archive): Map<string, Store> {
  const found = new Map<string, Store>();
  for (const path of archive.paths.filter((one) => /\/webextension\d*\.xml$/.test(one))) {
    let reference: ReadAttributes | undefined;
    archive.read(path, {
      open: (name, attributes) => name === "reference" && (reference ??= attributes()),
    });
    const { id = "", store = "", storeType = "" } = reference ?? {};
    found.set(id.toLowerCase().replace(/[{}]/g, ""), { store, storeType });
  }
  return found;
}
