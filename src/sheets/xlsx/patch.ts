import type { Recalculation } from "../book/recalculation";
import { isOn } from "./archive";
import { attributeOf, edited, elementsIn, rewrittenElement } from "./elements";
import { SheetPatch } from "./patch-sheet";
import type { BookFile } from "./read";
import { cellText, unescaped } from "./xml";

/** The `cm` that marks a dynamic array, if the workbook's metadata has one. */
function dynamicMark({ archive, workbookPath }: BookFile): number | undefined {
  const { path } =
    archive.relationships(workbookPath).find(({ kind }) => kind === "sheetMetadata") ?? {};
  if (!path || !archive.has(path)) return undefined;
  const types: (string | undefined)[] = [];
  const areDynamic: boolean[] = [];
  const marks: boolean[] = [];
  let inCells = false;
  archive.read(path, {
    open(name, attributes) {
      const { name: type, fDynamic, t, v } = attributes();
      if (name === "metadataType") types.push(type);
      if (name === "dynamicArrayProperties") areDynamic.push(isOn(fDynamic));
      if (name === "cellMetadata" || name === "valueMetadata") inCells = name === "cellMetadata";
      if (name === "rc" && inCells)
        marks.push(types[Number(t) - 1] === "XLDAPR" && areDynamic[Number(v)]);
    },
  });
  return marks.indexOf(true) + 1 || undefined;
}

function withChangedNames(
  { archive, workbookPath }: BookFile,
  { changedNames }: Recalculation,
): Iterable<string> {
  const xml = archive.text(workbookPath);
  const tabs = [...elementsIn(xml, "sheet")].map((tab) =>
    unescaped(attributeOf(tab, "name") ?? ""),
  );
  const edits = [...elementsIn(xml, "definedName")].flatMap((element) => {
    const name = unescaped(attributeOf(element, "name") ?? "");
    const sheet = tabs[Number(attributeOf(element, "localSheetId"))];
    const changed = [...changedNames]
      .filter((one) => one.name === name && one.sheet === sheet)
      .at(-1);
    return changed
      ? [{ ...element, xml: rewrittenElement(element, {}, cellText(changed.formula)) }]
      : [];
  });
  return edited(xml, edits);
}

/** The file with its new values. Only the sheets that have any are written anew. */
export function patchedFile(file: BookFile, recalculation: Recalculation): Uint8Array {
  const parts = new Map<string, Iterable<string>>();
  const mark = dynamicMark(file);
  for (const [sheet, path] of file.sheetPaths) {
    const patch = new SheetPatch(recalculation.cellsOf(sheet), mark);
    if (!patch.isEmpty) parts.set(path, patch.applyTo(file.archive.text(path)));
  }
  if (recalculation.changedNames.size > 0)
    parts.set(file.workbookPath, withChangedNames(file, recalculation));
  return file.archive.withParts(parts);
}
