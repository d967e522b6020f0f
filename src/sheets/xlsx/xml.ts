export const OFFICE = "http://schemas.microsoft.com/office";
export const OPEN_XML = "http://schemas.openxmlformats.org";
export const RELATIONSHIPS = `${OPEN_XML}/officeDocument/2006/relationships`;
export const SPREADSHEET = `${OPEN_XML}/spreadsheetml/2006/main`;

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A file of the package, with what the package must say about it. */
export interface Part {
  readonly path: string;
  /** Between `application/vnd.` and `+xml`. */
  readonly contentType: string;
  readonly xml: string;
  /** The part that refers to it, or "" for the package itself. */
  readonly owner: string;
  readonly relationship: string;
}

/** The children are mark-up already. Attributes that are undefined are left out. */
export function tag(name: string, attributes: Attributes = {}, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escaped(String(value))}"`,
  );
  const inner = children.join("");
  return `<${name}${written.join("")}${inner ? `>${inner}</${name}>` : "/>"}`;
}

/** An element that states how many children it has. */
export function counted(name: string, children: readonly string[], more: Attributes = {}): string {
  return tag(name, { ...more, count: children.length }, ...children);
}

/** The id by which a part's owner refers to it. */
export function relationshipId(path: string): string {
  return `r_${path.replace(/^.*\/|\.xml$/g, "")}`;
}

export function spreadsheetPart(path: string, kind: string, xml: string): Part {
  return {
    path: `xl/${path}`,
    contentType: `openxmlformats-officedocument.spreadsheetml.${kind}`,
    xml,
    owner: "xl/workbook.xml",
    relationship: `${RELATIONSHIPS}/${kind}`,
  };
}

/** Text as it may stand in HTML or XML. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
