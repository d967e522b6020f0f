import { columnLetters, columnNumber, FULL_SHEET, type Place } from "./area";
import { type Token, tokensOf } from "./tokens";

/** The formula with some tokens replaced, prefix and all. Undefined leaves a token as it is. */
export function rewritten(
  formula: string,
  replace: (token: Token, at: number, tokens: readonly Token[]) => string | undefined,
): string {
  return tokensOf(formula)
    .map((token, at, tokens) => replace(token, at, tokens) ?? token.prefix + token.text)
    .join("");
}

/** Spells each `A1#` as the function call for which it stands. */
export function withAnchorArrays(formula: string, name: string = "ANCHORARRAY"): string {
  if (!formula.includes("#")) return formula;
  return rewritten(formula, ({ prefix, text }, at, tokens) => {
    const isAnchor = (position: number): boolean =>
      ["reference", "name"].includes(tokens[position]?.kind) && tokens[position + 1]?.text === "#";
    if (isAnchor(at)) return `${name}(${prefix}${text})`;
    return isAnchor(at - 1) ? "" : undefined;
  });
}

/** Puts `prefix`, such as `'Model'!`, before each reference that names no sheet. */
export function withSheet(formula: string, prefix: string): string {
  return rewritten(formula, (token) =>
    token.kind === "reference" && !token.prefix ? prefix + token.text : undefined,
  );
}

/** A row's number or a column's letters, moved unless fixed by `$`. It wraps, as in a name. */
function movedPart(part: string, by: Place): string {
  if (part.startsWith("$")) return part;
  const wrapped = (position: number, count: number): number => (position + count) % count;
  return /\d/.test(part)
    ? String(wrapped(Number(part) - 1 + by.row, FULL_SHEET.rows) + 1)
    : columnLetters(wrapped(columnNumber(part) + by.column, FULL_SHEET.columns));
}

/** The formula as it reads when copied so many rows down and columns to the right. */
export function moved(formula: string, by: Place): string {
  return rewritten(formula, ({ kind, prefix, text }) =>
    kind === "reference"
      ? prefix + text.replace(/\$?(?:[A-Z]+|\d+)/gi, (part) => movedPart(part, by))
      : undefined,
  );
}
