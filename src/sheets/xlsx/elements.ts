/** An element as it stands in a part's text, so that what lies round it can be kept as it is. */
export interface Element {
  readonly start: number;
  readonly end: number;
  /** Of its namespace, with the colon. */
  readonly prefix: string;
  readonly name: string;
  /** As written, with the space before them. */
  readonly attributes: string;
  readonly inner: string;
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly xml: string;
}

const QUOTED = `"[^"]*"|'[^']*'`;
const NOT_MARKUP = String.raw`<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>`;

const TAGS = new Map<string, RegExp>();

function tagsNamed(name: string): RegExp {
  const attribute = String.raw`\s+[^\s=>/]+\s*=\s*(?:${QUOTED})`;
  const tag = String.raw`<(/?)([\w.-]+:|)${name}((?:${attribute})*)\s*(/?)>`;
  if (!TAGS.has(name)) TAGS.set(name, new RegExp(`${NOT_MARKUP}|${tag}`, "g"));
  return TAGS.get(name)!;
}

/** The elements of this name, which must never lie within each other, in well-formed XML. */
export function* elementsIn(xml: string, name: string): Generator<Element> {
  const tags = tagsNamed(name);
  let open: RegExpExecArray | undefined;
  for (let end = 0; ;) {
    tags.lastIndex = end;
    const tag = tags.exec(xml);
    if (!tag) return;
    end = tags.lastIndex;
    const [, closes, prefix, , isEmpty] = tag;
    if (prefix === undefined) continue;
    if (!closes) open = tag;
    if (!open || !(closes || isEmpty)) continue;
    const inner = closes ? xml.slice(open.index + open[0].length, tag.index) : "";
    yield { start: open.index, end, prefix, name, attributes: open[3], inner };
  }
}

export function firstElement(xml: string, name: string): Element | undefined {
  for (const element of elementsIn(xml, name)) return element;
  return undefined;
}

const ATTRIBUTE = new RegExp(String.raw`\s+([^\s=]+)\s*=\s*(${QUOTED})`, "g");

/** Still escaped. */
export function attributeOf(
  { attributes }: Pick<Element, "attributes">,
  name: string,
): string | undefined {
  ATTRIBUTE.lastIndex = 0;
  for (let found = ATTRIBUTE.exec(attributes); found; found = ATTRIBUTE.exec(attributes)) {
    if (found[1] === name) return found[2].slice(1, -1);
  }
  return undefined;
}

/** The element with other content. Attributes given as undefined are taken away. */
export function rewrittenElement(
  { prefix, name, attributes }: Pick<Element, "prefix" | "name" | "attributes">,
  changes: Readonly<Record<string, string | number | undefined>>,
  inner: string,
): string {
  const kept = attributes.replace(ATTRIBUTE, (whole, key) => (key in changes ? "" : whole));
  const added = Object.entries(changes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${value}"`,
  );
  return `<${prefix}${name}${kept}${added.join("")}${inner ? `>${inner}</${prefix}${name}>` : "/>"}`;
}

/** The text in pieces, with the edits, which must be in order and must not overlap. */
export function* edited(xml: string, edits: Iterable<Edit>): Generator<string> {
  let at = 0;
  for (const edit of edits) {
    yield xml.slice(at, edit.start);
    yield edit.xml;
    at = edit.end;
  }
  yield xml.slice(at);
}
