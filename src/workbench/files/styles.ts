import {
  BooleanNumber,
  ColorKit,
  HorizontalAlign,
  type IStyleData,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/presets";
import { type CellStyle, LINE_STYLES, SIDES, USUAL_FONT } from "../../sheets/book/style";

const ALIGNMENTS = {
  left: HorizontalAlign.LEFT,
  center: HorizontalAlign.CENTER,
  right: HorizontalAlign.RIGHT,
};
const VERTICALS = {
  top: VerticalAlign.TOP,
  center: VerticalAlign.MIDDLE,
  bottom: VerticalAlign.BOTTOM,
};

/** Univer's Arial runs wider than Excel's Calibri of the same size. */
const SIZE_STEP = 1;

function keyOf<Key extends string>(table: Record<Key, number>, value: unknown): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => table[key] === value);
}

export function univerStyle(style: CellStyle): IStyleData {
  const { format, font, size = USUAL_FONT.size, color, fill, align, vertical, borders } = style;
  const isUsualFont = !font || /^(Calibri|Aptos)/.test(font);
  // Univer numbers the kinds of line in the file format's order.
  const sides = Object.entries(borders ?? {}).map(([side, { line, color = "#000000" }]) => [
    side[0],
    { s: LINE_STYLES.indexOf(line), cl: { rgb: color } },
  ]);
  return {
    ...(isUsualFont ? { fs: size - SIZE_STEP } : { ff: font, fs: size }),
    ...(format && { n: { pattern: format } }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(style.bold && { bl: BooleanNumber.TRUE }),
    ...(style.italic && { it: BooleanNumber.TRUE }),
    ...(style.underline && { ul: { s: BooleanNumber.TRUE } }),
    ...(style.strike && { st: { s: BooleanNumber.TRUE } }),
    ...(style.wraps && { tb: WrapStrategy.WRAP }),
    ...(align && { ht: ALIGNMENTS[align] }),
    ...(vertical && { vt: VERTICALS[vertical] }),
    ...(borders && { bd: Object.fromEntries(sides) }),
  };
}

function hex(color: IStyleData["cl"]): string | undefined {
  const kit = color?.rgb ? new ColorKit(color.rgb) : undefined;
  return kit?.isValid ? kit.toHexString().toUpperCase() : undefined;
}

export function fileStyle(style: IStyleData): CellStyle {
  const { ff, fs, bd } = style;
  const sides = SIDES.flatMap((side) => {
    const border = bd?.[side[0] as "l"];
    return border?.s ? [[side, { line: LINE_STYLES[border.s], color: hex(border.cl) }]] : [];
  });
  return {
    format: style.n?.pattern || undefined,
    font: ff || undefined,
    size: fs && (ff ? fs : fs + SIZE_STEP),
    color: hex(style.cl),
    fill: hex(style.bg),
    bold: Boolean(style.bl),
    italic: Boolean(style.it),
    underline: Boolean(style.ul?.s),
    strike: Boolean(style.st?.s),
    wraps: style.tb === WrapStrategy.WRAP,
    align: keyOf(ALIGNMENTS, style.ht),
    vertical: keyOf(VERTICALS, style.vt),
    borders: Object.fromEntries(sides),
  };
}
