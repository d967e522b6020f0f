import { type Expression, partsOf, tryFormula } from "../formula";
import { rewritten, withAnchorArrays } from "../rewrite";
import { congloName, functionName } from "../tokens";

/** Functions newer than Excel 2007 are stored with a prefix: these, and those with a dot. */
const NEWER = new Set(
  `ACOT ACOTH AGGREGATE ARABIC ARRAYTOTEXT BASE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW
  CHOOSECOLS CHOOSEROWS COMBINA CONCAT COT COTH CSC CSCH DAYS DECIMAL DROP ENCODEURL EXPAND
  FILTERXML FORMULATEXT GAMMA GAUSS GROUPBY HSTACK IFNA IFS IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC
  IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET MAKEARRAY MAP MAXIFS MINIFS MUNIT
  NUMBERVALUE PDURATION PERCENTOF PERMUTATIONA PHI PIVOTBY RANDARRAY REDUCE REGEXEXTRACT
  REGEXREPLACE REGEXTEST RRI SCAN SEC SECH SEQUENCE SHEET SHEETS SINGLE ANCHORARRAY SORTBY SWITCH
  TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW TRIMRANGE UNICHAR UNICODE UNIQUE
  VALUETOTEXT VSTACK WEBSERVICE WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR`.split(/\s+/),
);
const OLD_WITH_DOT = /^(ERROR\.TYPE|\w+\.INTL|(ISO|ECMA)\.CEILING)$/;

function storedName(name: string): string {
  if (name === "SORT" || name === "FILTER") return `_xlfn._xlws.${name}`;
  return NEWER.has(name) || (name.includes(".") && !OLD_WITH_DOT.test(name))
    ? `_xlfn.${name}`
    : name;
}

/** Writes the expression's text anew, from its parts' new texts where `respell` gives none. */
function respelt(
  formula: string,
  expression: Expression,
  respell: (part: Expression, inner: (part: Expression) => string) => string | undefined,
): string {
  const spell = (part: Expression): string => {
    const own = respell(part, spell);
    if (own !== undefined) return own;
    let at = part.from;
    const pieces = partsOf(part).map(
      (inner) => formula.slice(at, inner.from) + ((at = inner.to), spell(inner)),
    );
    return pieces.join("") + formula.slice(at, part.to);
  };
  return spell(expression);
}

/** Where the variables of LET and LAMBDA stand in the text. */
function variablesIn(expression: Expression, known: readonly string[] = []): number[] {
  const isKnown = "name" in expression && known.includes(expression.name.toUpperCase());
  const found = isKnown && expression.kind !== "call" ? [expression.from] : [];
  const { name } = expression.kind === "function" ? expression : { name: "" };
  const parts = partsOf(expression);
  const declares = (at: number): boolean =>
    at < parts.length - 1 && (name === "LAMBDA" || (name === "LET" && at % 2 === 0));
  const scope = [...known];
  parts.forEach((part, at) => {
    found.push(...(declares(at) ? [part.from] : variablesIn(part, scope)));
    // A variable of LET is known only after its own value.
    const declared = name === "LET" ? at - 1 : at;
    const variable = parts[declared];
    if (declares(declared) && variable?.kind === "name") scope.push(variable.name.toUpperCase());
  });
  return found;
}

/** What the stored form needs to know of a workbook's tables. */
export interface TableNames {
  isTable(name: string): boolean;
  /** The table in which the formula stands. */
  readonly own?: string;
}

/** `[@x]` is stored as `Table[[#This Row],[x]]`. */
function storedTablePart(text: string, own: string = ""): string {
  const [, name, columns] = /^([^[]*)\[\s*@([^]*)\]$/.exec(text) ?? [];
  if (columns === undefined) return text.startsWith("[") ? own + text : text;
  if (columns === "") return `${name || own}[#This Row]`;
  return `${name || own}[[#This Row],${columns.startsWith("[") ? columns : `[${columns}]`}]`;
}

/** Spells `@x` as the function call for which it stands, and `[@x]` in its long form. */
export function withoutAtSigns(formula: string, ownTable?: string): string {
  const whole = /[@[]/.test(formula) ? tryFormula(formula) : undefined;
  if (!whole) return formula;
  const spelt = respelt(formula, whole, (part, inner) =>
    part.kind === "unary" && part.operator === "@" ? `SINGLE(${inner(part.operand)})` : undefined,
  );
  return rewritten(formula.slice(0, whole.from) + spelt, ({ kind, prefix, text }) =>
    kind === "table" ? prefix + storedTablePart(text, ownTable) : undefined,
  );
}

/** As Excel saves a formula: add-in functions go by their ids, and there is no leading `=`. */
export function storedFormula(typed: string, tables?: TableNames): string {
  const formula = withoutAtSigns(typed.replace(/^=/, ""), tables?.own);
  const withVariables = /LET\(|LAMBDA\(/i.test(formula) ? tryFormula(formula) : undefined;
  const starts = withVariables ? variablesIn(withVariables) : [];
  // A variable in brackets starts at its bracket.
  const variables = new Set(starts.map((from) => from + formula.slice(from).search(/[^(\s]/)));
  const stored = rewritten(formula, (token) => {
    const { kind, prefix, text, from } = token;
    if (variables.has(from)) return `_xlpm.${text.replace(/^_xlpm\./i, "")}`;
    if (kind === "name" && !prefix && tables?.isTable(text)) return `${text}[]`;
    if (kind !== "function" || prefix || /^_xl/i.test(text)) return undefined;
    const conglo = congloName(token);
    return `${conglo ? `_xldudf_CONGLO_${conglo.replaceAll(".", "_")}` : storedName(functionName(token))}(`;
  });
  return withAnchorArrays(stored, "_xlfn.ANCHORARRAY");
}

/** A stored formula as a user would type it, with its `=`. `congloNames` turn ids into names. */
export function typedFormula(stored: string, congloNames: readonly string[]): string {
  const whole = /ANCHORARRAY|SINGLE/i.test(stored) ? tryFormula(stored) : undefined;
  const short =
    whole &&
    respelt(stored, whole, (part, inner) => {
      if (part.kind === "spill" && part.anchor.kind === "reference")
        return `${inner(part.anchor)}#`;
      if (part.kind !== "unary" || part.operator !== "@") return undefined;
      return part.operand.kind === "operation"
        ? `@(${inner(part.operand)})`
        : `@${inner(part.operand)}`;
    });
  const typed = rewritten(short ?? stored, (token) => {
    const { kind, prefix, text } = token;
    const id = congloName(token);
    if (id) return `CONGLO.${congloNames.find((name) => name.replaceAll(".", "_") === id) ?? id}(`;
    if (kind === "table") return prefix + text.replace(/\[\]$/, "");
    const isNamed = kind === "name" || kind === "function";
    return isNamed
      ? (prefix === "[0]!" ? "" : prefix) + text.replace(/^(_xl(fn|ws|pm)\.)+/i, "")
      : undefined;
  });
  return `=${typed}`;
}
