export type TokenKind =
  "text" | "function" | "reference" | "error" | "number" | "table" | "name" | "space" | "sign";

export interface Token {
  readonly kind: TokenKind;
  /** What stands before a reference or name, such as `'My sheet'!`; otherwise empty. */
  readonly prefix: string;
  /** The rest. A function's includes its opening bracket. */
  readonly text: string;
  /** Where the prefix starts in the formula. */
  readonly from: number;
}

const LETTER = String.raw`[\p{L}\p{M}\p{N}\p{So}_.\\?]`;
const WORD = String.raw`[\p{L}_\\]${LETTER}*`;
// Columns end at XFD, so that YTD2024 is a name.
const COLUMN = String.raw`\$?(?:XF[A-D]|X[A-E][A-Z]|[A-W][A-Z]{2}|[A-Z]{1,2})`;
const ROW = String.raw`\$?[1-9]\d{0,6}`;
const CELL = COLUMN + ROW;
const RANGE = `${CELL}:${CELL}|${CELL}|${COLUMN}:${COLUMN}|${ROW}:${ROW}`;
const BOOK = String.raw`\[[^\[\]]+\]`;
const SHEETS = `(?!${CELL}:)${LETTER}+:${LETTER}+|${LETTER}+`;
const PREFIX = `(?:'(?:[^']|'')+'|(?:${BOOK})?(?:${SHEETS})|${BOOK})!`;
const INSIDE_BRACKETS = String.raw`'[^]|[^\[\]']`;
const BRACKETS = String.raw`\[(?:${INSIDE_BRACKETS}|\[(?:${INSIDE_BRACKETS})*\])*\]`;

/** In the order in which they are tried. */
const PATTERNS: readonly (readonly [TokenKind, string])[] = [
  ["text", `"[^"]*(?:""[^"]*)*"`],
  ["function", String.raw`${WORD}\(`],
  ["reference", String.raw`(?:${RANGE})(?!${LETTER}|[(\[!])`],
  ["error", String.raw`#(?:N/A|DIV/0!|GETTING_DATA|NAME\?|[A-Z]+!)`],
  ["number", String.raw`(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?`],
  ["table", `(?:${WORD})?${BRACKETS}`],
  ["name", WORD],
  ["space", String.raw`\s+`],
  ["sign", "<>|<=|>=|[^]"],
];

const TOKEN = new RegExp(
  `(${PREFIX})?(?:${PATTERNS.map(([, pattern]) => `(${pattern})`).join("|")})`,
  "iuy",
);

/** Splits any text, so that the tokens joined are the text again. */
export function tokensOf(formula: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(formula); match; match = TOKEN.exec(formula)) {
    let at = 0;
    while (match[at + 2] === undefined) at++;
    const [kind] = PATTERNS[at];
    tokens.push({ kind, prefix: match[1] ?? "", text: match[at + 2], from: match.index });
  }
  return tokens;
}

/** A function's name in capitals, without the bracket and the prefixes that files give it. */
export function functionName({ text }: Token): string {
  return text
    .slice(0, -1)
    .replace(/^(_xl(fn|ws|udf|l)\.)+/i, "")
    .toUpperCase();
}

/** What follows `CONGLO.`, or `_xldudf_CONGLO_` in a file, where a dot has become `_` too. */
export function congloName(token: Token): string | undefined {
  if (token.kind !== "function") return undefined;
  return /^(?:CONGLO\.|_XLDUDF_CONGLO[_.])(.+)/.exec(functionName(token))?.[1];
}

/** `'My sheet'!`, which is right for any name. */
export function sheetPrefix(sheet: string): string {
  return `'${sheet.replaceAll("'", "''")}'!`;
}

/** The sheet in a prefix. Several read as `Jan:Dec`, and another workbook's as `[1]Rates`. */
export function sheetIn(prefix: string): string | undefined {
  if (prefix === "") return undefined;
  return prefix.startsWith("'") ? prefix.slice(1, -2).replaceAll("''", "'") : prefix.slice(0, -1);
}
