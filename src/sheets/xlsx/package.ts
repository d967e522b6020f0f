import path from "node:path";
import { strToU8, zipSync } from "fflate";
import { OPEN_XML, type Part, relationshipId, tag } from "./xml";

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** A fixed time stamp makes two builds of one source the same file. */
const STAMP = new Date(2000, 0, 1);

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
  const { dir, base } = path.posix.parse(owner);
  const entries = parts
    .filter((part) => part.owner === owner)
    .map((part) =>
      tag("Relationship", {
        Id: relationshipId(part.path),
        Type: part.relationship,
        Target: path.posix.relative(`/${dir}`, `/${part.path}`),
      }),
    );
  return [
    path.posix.join(dir, "_rels", `${base}.rels`),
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
  const entries = files.map(([name, xml]) => [name, strToU8(PROLOGUE + xml)]);
  return zipSync(Object.fromEntries(entries), { mtime: STAMP });
}
