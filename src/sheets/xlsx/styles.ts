import { type Look, LOOKS, type SheetCell } from "../sheet";
import { counted, type Part, SPREADSHEET, spreadsheetPart, tag } from "./xml";

/** Lower ids are Excel's built-in formats. */
const FIRST_FORMAT_ID = 164;

/** Adds the item unless it is there, and gives its position. */
function positionIn(list: string[], item: string): number {
  return list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
}

function opaque(color: string): string {
  return `FF${color.slice(1)}`;
}

function font({ color, bold, italic, size = 11 }: Look): string {
  return tag(
    "font",
    {},
    bold ? tag("b") : "",
    italic ? tag("i") : "",
    tag("sz", { val: size }),
    tag("color", { rgb: opaque(color) }),
    tag("name", { val: "Calibri" }),
    tag("family", { val: 2 }),
  );
}

function fill(patternType: string, color?: string): string {
  const paint = color ? tag("fgColor", { rgb: opaque(color) }) : "";
  return tag("fill", {}, tag("patternFill", { patternType }, paint));
}

const PLAIN = { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 };

/** The styles that the cells use, collected as the sheets are written. */
export class Styles {
  private readonly formats: string[] = [];
  private readonly fonts = [font({ color: "#000000" })];
  // Excel reserves the first two fills.
  private readonly fills = [fill("none"), fill("gray125")];
  private readonly cellStyles = [tag("xf", { ...PLAIN, xfId: 0 })];

  indexOf({ role, format, align }: SheetCell): number {
    const look = LOOKS[role];
    const style = {
      numFmtId: format ? FIRST_FORMAT_ID + positionIn(this.formats, format) : 0,
      fontId: positionIn(this.fonts, font(look)),
      fillId: look.fill ? positionIn(this.fills, fill("solid", look.fill)) : 0,
      borderId: 0,
      xfId: 0,
      applyNumberFormat: 1,
      applyFont: 1,
      applyFill: 1,
      applyAlignment: 1,
    };
    const alignment = align ? tag("alignment", { horizontal: align }) : "";
    return positionIn(this.cellStyles, tag("xf", style, alignment));
  }

  part(): Part {
    const formats = this.formats.map((formatCode, at) =>
      tag("numFmt", { numFmtId: FIRST_FORMAT_ID + at, formatCode }),
    );
    const sides = ["left", "right", "top", "bottom", "diagonal"].map((side) => tag(side));
    const xml = tag(
      "styleSheet",
      { xmlns: SPREADSHEET },
      formats.length > 0 ? counted("numFmts", formats) : "",
      counted("fonts", this.fonts),
      counted("fills", this.fills),
      counted("borders", [tag("border", {}, ...sides)]),
      counted("cellStyleXfs", [tag("xf", PLAIN)]),
      counted("cellXfs", this.cellStyles),
      counted("cellStyles", [tag("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    );
    return spreadsheetPart("styles.xml", "styles", xml);
  }
}
