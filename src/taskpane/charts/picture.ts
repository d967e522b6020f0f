const SVG = "http://www.w3.org/2000/svg";
const FONT = "'Segoe UI', Helvetica, Arial, sans-serif";
const INK = "#242424";
const PADDING = 16;
const TITLE = { size: 15, line: 21 };
const LEGEND = { size: 12, line: 20, swatch: 9, gap: 16 };
const MIN_WIDTH = 320;

/** What a drawing takes from style sheets and theme variables, which a file must carry itself. */
const INHERITED = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "font-size",
  "font-weight",
  "text-anchor",
];

/** Colours by what they stand for. */
export type Key = readonly (readonly [label: string, colour: string])[];

export interface PictureParts {
  readonly title: string;
  /** An `svg`, or an element whose last child is one. It is copied, never changed. */
  readonly drawing: Element;
  readonly legend?: Key;
  /** The values of the CSS variables that the drawing uses, without their `--`. */
  readonly theme?: object;
}

/** A chart that stands alone: an SVG document with its title and legend, on white. */
export interface Picture {
  readonly title: string;
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

function add<Tag extends keyof SVGElementTagNameMap>(
  parent: Element,
  tag: Tag,
  attributes: Readonly<Record<string, string | number>>,
  text: string = "",
): SVGElementTagNameMap[Tag] {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return parent.appendChild(made);
}

/** Returns the height that it takes. */
function addTitle(root: Element, title: string, width: number): number {
  let lines = 0;
  let line: SVGTextElement | undefined;
  for (const word of title.split(/\s+/)) {
    const before = line?.textContent;
    if (line) line.textContent = `${before} ${word}`;
    if (line && line.getComputedTextLength() <= width) continue;
    if (line) line.textContent = before ?? "";
    const y = PADDING + TITLE.size + TITLE.line * lines++;
    line = add(root, "text", { x: PADDING, y, "font-size": TITLE.size, "font-weight": 600 }, word);
  }
  return TITLE.line * lines + PADDING / 2;
}

/** Returns the height that it takes. */
function addLegend(root: Element, legend: Key, top: number, width: number): number {
  let [x, y] = [0, LEGEND.line];
  for (const [label, colour] of legend) {
    const entry = add(root, "g", {});
    const side = LEGEND.swatch;
    add(entry, "rect", { y: -side, width: side, height: side }).style.fill = colour;
    const text = add(entry, "text", { x: side + 4, "font-size": LEGEND.size }, label);
    const length = side + 4 + text.getComputedTextLength();
    if (x > 0 && x + length > width) [x, y] = [0, y + LEGEND.line];
    entry.setAttribute("transform", `translate(${PADDING + x} ${top + y})`);
    x += length + LEGEND.gap;
  }
  return legend.length > 0 ? y : 0;
}

/** Turns styles into attributes, which PowerPoint and Word read too. */
function fixStyles(root: SVGSVGElement): void {
  const elements = [root, ...root.querySelectorAll<SVGElement>(":not(style)")];
  const valuesOf = (element: Element): string[] => {
    const style = getComputedStyle(element);
    return INHERITED.map((name) => style.getPropertyValue(name));
  };
  const values = new Map<Element | null, string[]>(elements.map((one) => [one, valuesOf(one)]));
  for (const element of elements) {
    const inherited = values.get(element.parentElement);
    values.get(element)!.forEach((value, at) => {
      if (value === inherited?.[at]) element.removeAttribute(INHERITED[at]);
      else element.setAttribute(INHERITED[at], value);
    });
    for (const name of ["style", "class", "aria-hidden"]) element.removeAttribute(name);
  }
  root.querySelectorAll("style").forEach((style) => style.remove());
}

export function pictureOf({ title, drawing, legend = [], theme = {} }: PictureParts): Picture {
  // Text is measured, and variables are resolved, only within the document.
  const stage = document.body.appendChild(document.createElement("div"));
  stage.style.cssText = `position:fixed;left:-10000px;color:${INK};font:11px ${FONT}`;
  for (const [name, value] of Object.entries(theme)) stage.style.setProperty(`--${name}`, value);
  try {
    const root = add(stage, "svg", { "font-family": FONT, fill: INK, role: "img" });
    add(root, "title", {}, title);
    add(root, "rect", { width: "100%", height: "100%", fill: "#fff" });
    const source = drawing.matches("svg")
      ? drawing
      : drawing.querySelector(":scope > svg:last-of-type");
    const chart = root.appendChild(source!.cloneNode(true) as SVGSVGElement);
    // Labels may hang over the edges of the drawing.
    const ink = chart.getBBox();
    const [left, top] = [Math.min(0, ink.x), Math.min(0, ink.y)];
    const chartWidth = Math.max(chart.width.baseVal.value, ink.x + ink.width) - left;
    const chartHeight = Math.max(chart.height.baseVal.value, ink.y + ink.height) - top;
    const inner = Math.max(chartWidth, MIN_WIDTH);

    const chartTop = PADDING + addTitle(root, title, inner);
    chart.setAttribute("x", String(PADDING + (inner - chartWidth) / 2 - left));
    chart.setAttribute("y", String(chartTop - top));
    chart.setAttribute("overflow", "visible");
    const bottom = chartTop + chartHeight;
    const width = Math.ceil(inner + 2 * PADDING);
    const height = Math.ceil(bottom + addLegend(root, legend, bottom, inner) + PADDING);
    const frame = { width, height, viewBox: `0 0 ${width} ${height}` };
    for (const [name, value] of Object.entries(frame)) root.setAttribute(name, String(value));
    fixStyles(root);
    return { title, svg: new XMLSerializer().serializeToString(root), width, height };
  } finally {
    stage.remove();
  }
}
