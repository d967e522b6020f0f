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
  return tag(name, { ...more, count: children.length }, children.join(""));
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

const ENTITIES: Readonly<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
};

/** Reads XML's own five entities and character references, and no others. */
export function unescaped(xml: string): string {
  if (!xml.includes("&")) return xml;
  return xml.replace(/&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (_, code, name) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** A cell's text or formula as XML. What XML cannot hold is written as Excel does: `_x0007_`. */
export function cellText(text: string): string {
  return escaped(text).replace(
    /[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\da-fA-F]{4}_)/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

/** Undoes the `_x0007_` of `cellText`. */
export function plainText(text: string): string {
  const lines = text.includes("\r") ? text.replace(/\r\n/g, "\n") : text;
  if (!lines.includes("_x")) return lines;
  return lines.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

/** The width of a digit of Calibri 11, which is the unit of column widths. */
export const DIGIT_PIXELS = 7;

/** Row heights are in points. */
export const POINT_PIXELS = 4 / 3;
