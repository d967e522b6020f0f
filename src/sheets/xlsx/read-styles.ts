import { type Border, type CellStyle, LINE_STYLES, SIDES } from "../book/style";
import { type Archive, isOn, type ReadAttributes } from "./archive";
import type { BookFile } from "./read";

/** The formats that a file names only by number. Short dates follow the user's region in Excel. */
const BUILT_IN_FORMATS: Readonly<Record<string, string>> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  14: "yyyy-mm-dd",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: "yyyy-mm-dd h:mm",
  37: "#,##0 ;(#,##0)",
  38: "#,##0 ;[Red](#,##0)",
  39: "#,##0.00;(#,##0.00)",
  40: "#,##0.00;[Red](#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
  48: "##0.0E+0",
  49: "@",
};

/** The first colours of the old palette, which then repeat once. */
const INDEXED = ["000000", "FFFFFF", "FF0000", "00FF00", "0000FF", "FFFF00", "FF00FF", "00FFFF"];

type Draft = { -readonly [Key in keyof CellStyle]: CellStyle[Key] };

const FONT_TRAITS = { b: "bold", i: "italic", strike: "strike", u: "underline" } as const;

function oneOf<Word extends string>(
  words: readonly Word[],
  given: string | undefined,
): Word | undefined {
  return words.find((word) => word === given);
}

function themeColors(archive: Archive, path: string | undefined): string[] {
  const colors: string[] = [];
  if (!path || !archive.has(path)) return colors;
  archive.read(path, {
    open(name, attributes) {
      if (name === "srgbClr" || name === "sysClr")
        colors.push(attributes().lastClr ?? attributes().val ?? "");
    },
  });
  // Cells count the light colour of each of the first two pairs before the dark one.
  return colors.slice(0, 12).map((_, at) => colors[at < 4 ? at ^ 1 : at]);
}

function colorOf(
  { rgb, theme, indexed, tint = "0" }: ReadAttributes,
  themes: readonly string[],
): string | undefined {
  const hex =
    rgb?.slice(-6) ??
    themes[Number(theme)] ??
    (Number(indexed) < 16 ? INDEXED[Number(indexed) % 8] : "");
  if (!/^[\da-f]{6}$/i.test(hex)) return undefined;
  const share = Math.max(-1, Math.min(Number(tint) || 0, 1));
  return `#${hex.replace(/../g, (pair) => {
    const level = parseInt(pair, 16);
    const tinted = Math.round(level + share * (share < 0 ? level : 255 - level));
    return tinted.toString(16).padStart(2, "0").toUpperCase();
  })}`;
}

/** The styles to which the cells' `s` refers. */
export function readStyles({ archive, workbookPath }: BookFile): CellStyle[] {
  const related = archive.relationships(workbookPath);
  const [path, themePath] = ["styles", "theme"].map(
    (kind) => related.find((one) => one.kind === kind)?.path,
  );
  if (!path || !archive.has(path)) return [{}];
  const themes = themeColors(archive, themePath);
  const formats = { ...BUILT_IN_FORMATS };
  const lists: Record<string, Draft[]> = { fonts: [], fills: [], borders: [], cellXfs: [] };
  const within: string[] = [];
  let isSolid = false;

  const readPart = (name: string, attributes: ReadAttributes, style: Draft): void => {
    const { val = "1", horizontal, vertical, wrapText } = attributes;
    const side = oneOf(SIDES, within[3]);
    if (name in FONT_TRAITS) style[FONT_TRAITS[name as "b"]] = !/^(0|false|none)$/.test(val);
    else if (name === "sz") style.size = Number(val);
    else if (name === "name") style.font = val;
    else if (name === "patternFill") isSolid = attributes.patternType === "solid";
    else if (name === "fgColor" && isSolid) style.fill = colorOf(attributes, themes);
    else if (name === "color" && within[1] === "fonts") style.color = colorOf(attributes, themes);
    else if (name === "alignment") {
      style.align = oneOf(["left", "center", "right"], horizontal);
      style.vertical = oneOf(["top", "center", "bottom"], vertical);
      style.wraps = isOn(wrapText);
    } else if (side) {
      const line = oneOf(LINE_STYLES, attributes.style) ?? style.borders?.[side]?.line;
      const border: Border | undefined = line && { line, color: colorOf(attributes, themes) };
      if (border) style.borders = { ...style.borders, [side]: border };
    }
  };

  archive.read(path, {
    open(name, read) {
      const attributes = read();
      const { numFmtId = "", formatCode, fontId, fillId, borderId } = attributes;
      within.push(name);
      if (within[1] === "numFmts" && formatCode) formats[numFmtId] = formatCode;
      if (!Object.hasOwn(lists, within[1]) || within.length < 3) return;
      const list = lists[within[1]];
      if (within.length > 3) return readPart(name, attributes, list.at(-1)!);
      if (name !== "xf") return void list.push({});
      const format = /^general$/i.test(formats[numFmtId]) ? undefined : formats[numFmtId];
      const [font, fill, border] = [
        lists.fonts[Number(fontId)],
        lists.fills[Number(fillId)],
        lists.borders[Number(borderId)],
      ];
      list.push({ format, ...font, ...fill, ...border });
    },
    close: () => within.pop(),
  });
  return lists.cellXfs;
}
