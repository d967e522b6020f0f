import { OPEN_XML, type Part, relationshipId, tag } from "./xml";
import { packed, zipOf } from "./zip";

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

function contentTypes(parts: readonly Part[]): string {
  const relationships = "application/vnd.openxmlformats-package.relationships+xml";
  return tag(
    "Types",
    { xmlns: `${OPEN_XML}/package/2006/content-types` },
    tag("Default", { Extension: "rels", ContentType: relationships }),
    tag("Default", { Extension: "xml", ContentType: "application/xml" }),
    ...parts.map(({ path: name, contentType }) =>
      tag("Override", { PartName: `/${name}`, ContentType: `application/vnd.${contentType}+xml` }),
    ),
  );
}

function relationshipsOf(owner: string, parts: readonly Part[]): [string, string] {
  const folder = owner.slice(0, owner.lastIndexOf("/") + 1);
  // A sheet's table lies in the folder next to the sheet's.
  const relative = (path: string): string =>
    path.startsWith(folder) ? path.slice(folder.length) : path.replace(/^xl/, "..");
  const entries = parts
    .filter((part) => part.owner === owner)
    .map((part) =>
      tag("Relationship", {
        Id: relationshipId(part.path),
        Type: part.relationship,
        Target: relative(part.path),
      }),
    );
  return [
    `${folder}_rels/${owner.slice(folder.length)}.rels`,
    tag("Relationships", { xmlns: `${OPEN_XML}/package/2006/relationships` }, ...entries),
  ];
}

/** Zips the parts with their content types and relationships. */
export function zipParts(parts: readonly Part[]): Uint8Array {
  const owners = new Set(parts.map(({ owner }) => owner));
  const files = [
    ["[Content_Types].xml", contentTypes(parts)],
    ...[...owners].map((owner) => relationshipsOf(owner, parts)),
    ...parts.map(({ path: name, xml }) => [name, xml]),
  ];
  return zipOf(files.map(([name, xml]) => packed(name, [PROLOGUE, xml])));
}
