import { type CellStyle, SIDES, USUAL_FONT } from "../book/style";
import { counted, type Part, SPREADSHEET, spreadsheetPart, tag } from "./xml";

/** Lower ids are Excel's built-in formats. */
const FIRST_FORMAT_ID = 164;

/** Adds the item unless it is there, and gives its position. */
function positionIn(list: string[], item: string): number {
  return list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
}

function paint(name: string, color: string | undefined): string {
  return color ? tag(name, { rgb: `FF${color.slice(1)}` }) : "";
}

function fontXml(style: CellStyle): string {
  const { color = "#000000", font = USUAL_FONT.font, size = USUAL_FONT.size } = style;
  const traits = { b: style.bold, i: style.italic, strike: style.strike, u: style.underline };
  return tag(
    "font",
    {},
    ...Object.entries(traits).map(([name, isOn]) => (isOn ? tag(name) : "")),
    tag("sz", { val: size }),
    paint("color", color),
    tag("name", { val: font }),
    tag("family", { val: 2 }),
  );
}

function fillXml(patternType: string, color?: string): string {
  return tag("fill", {}, tag("patternFill", { patternType }, paint("fgColor", color)));
}

function borderXml({ borders = {} }: CellStyle): string {
  const sides = SIDES.map((side) =>
    tag(side, { style: borders[side]?.line }, paint("color", borders[side]?.color)),
  );
  return tag("border", {}, ...sides, tag("diagonal"));
}

/** A cell's `s` is its style's position in the list, of which the first is the usual one. */
export function stylesPart(styles: readonly CellStyle[]): Part {
  const formats: string[] = [];
  const fonts = [fontXml({})];
  // Excel reserves the first two fills.
  const fills = [fillXml("none"), fillXml("gray125")];
  const borders = [borderXml({})];
  const cellStyles = styles.map((style) => {
    const { format, fill, align, vertical, wraps } = style;
    const ids = {
      numFmtId: format ? FIRST_FORMAT_ID + positionIn(formats, format) : 0,
      fontId: positionIn(fonts, fontXml(style)),
      fillId: fill ? positionIn(fills, fillXml("solid", fill)) : 0,
      borderId: positionIn(borders, borderXml(style)),
      xfId: 0,
    };
    const applies = ["NumberFormat", "Font", "Fill", "Border", "Alignment"].map((part) => [
      `apply${part}`,
      1,
    ]);
    const alignment = { horizontal: align, vertical, wrapText: wraps ? 1 : undefined };
    const isAligned = align || vertical || wraps;
    return tag(
      "xf",
      { ...ids, ...Object.fromEntries(applies) },
      isAligned ? tag("alignment", alignment) : "",
    );
  });
  const numbered = formats.map((formatCode, at) =>
    tag("numFmt", { numFmtId: FIRST_FORMAT_ID + at, formatCode }),
  );
  const xml = tag(
    "styleSheet",
    { xmlns: SPREADSHEET },
    formats.length > 0 ? counted("numFmts", numbered) : "",
    counted("fonts", fonts),
    counted("fills", fills),
    counted("borders", borders),
    counted("cellStyleXfs", [tag("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
    counted("cellXfs", cellStyles),
    counted("cellStyles", [tag("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
  );
  return spreadsheetPart("styles.xml", "styles", xml);
}
