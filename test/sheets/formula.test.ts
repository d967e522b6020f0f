import fc from "fast-check";
import { type Expression, parseFormula, partsOf } from "../../src/sheets/formula";
import { withAnchorArrays } from "../../src/sheets/rewrite";
import { quoted } from "../../src/sheets/sheet";
import { tokensOf } from "../../src/sheets/tokens";

/** The tree in prefix notation. */
function outline(part: Expression): string {
  const sheet = "sheet" in part && part.sheet ? `<${part.sheet}>` : "";
  if (part.kind === "constant") return JSON.stringify(part.value);
  if (part.kind === "reference") return sheet + part.area.relative;
  if (part.kind === "name") return `${sheet}name:${part.name}`;
  if (part.kind === "table") return `table:${part.name}:${part.part}`;
  const head = "operator" in part ? part.operator : "name" in part ? part.name : part.kind;
  return `(${[(part.kind === "call" ? "!" : "") + head, ...partsOf(part).map(outline)].join(" ")})`;
}

test.each([
  ['=1+2*3^2&"a"<>B1', '(<> (& (+ 1 (* 2 (^ 3 2))) "a") B1)'],
  ["-2^-A1%", "(^ (- 2) (- (% A1)))"],
  ["2^3^2-1-1", "(- (- (^ (^ 2 3) 2) 1) 1)"],
  ["'Bob''s (2)!'!$B$2:C9", "<Bob's (2)!>B2:C9"],
  [
    "SUM(Jan:Dec!A1, [1]Rates!B2, Données!C:D)",
    "(SUM <Jan:Dec>A1 <[1]Rates>B2 <Données>C1:D1048576)",
  ],
  [
    "SUM(2:3,S!A1:S!B2,A1:INDEX(B:B,2))",
    "(SUM A2:XFD3 (: <S>A1 <S>B2) (: A1 (INDEX B1:B1048576 2)))",
  ],
  ["SUM((A1,B2),A1:C3 B2:D4)", "(SUM (, A1 B2) (  A1:C3 B2:D4))"],
  ["_xldudf_CONGLO_SCR_VC(_xlfn.ANCHORARRAY(A1),,B2#)", "(!SCR_VC (spill A1) null (spill B2))"],
  [
    "conglo.group.correl( Q1!Rate ,YTD2024,Q1_x)",
    "(!GROUP.CORREL <Q1>name:Rate name:YTD2024 name:Q1_x)",
  ],
  ["LOG10(_xlfn._xlws.SORT(@A1:A2))+PI()", "(+ (LOG10 (SORT (@ A1:A2))) (PI))"],
  ["T[[#This Row],[a']b]]*[@x]", "(* table:T:[[#This Row],[a']b]] table::[@x])"],
  ['{1,-2.5E-1;"a""",TRUE}', '[[1,-0.25],["a\\"",true]]'],
  ["IF(#N/A,S!#REF!,#REF!A1)", '(IF {"code":"#N/A"} {"code":"#REF!"} {"code":"#REF!"})'],
  ["_xlfn.LAMBDA(_xlpm.x,1)(2)", "(lambda (LAMBDA name:_xlpm.x 1) 2)"],
])("%s is read as Excel reads it", (formula, expected) => {
  expect(outline(parseFormula(formula))).toBe(expected);
});

test.each(["=1+", "=CONGLO.COPULA(1", "=1 2", "={1,2;3}", '="a', "="])("%s is refused", (text) => {
  expect(() => parseFormula(text)).toThrow(/Cannot read/);
});

test("any text survives quoting, and splitting into tokens", () => {
  const property = fc.property(fc.string(), (value) => {
    expect(parseFormula(`=${quoted(value)}`)).toMatchObject({ kind: "constant", value });
    expect(tokensOf(value).reduce((all, { prefix, text }) => all + prefix + text, "")).toBe(value);
  });
  fc.assert(property, { seed: 1 });
});

test("spill references are spelt out, except in text", () => {
  expect(withAnchorArrays(`=F($A$1#,"B2#",'My sheet'!C3#,#N/A)`)).toBe(
    `=F(ANCHORARRAY($A$1),"B2#",ANCHORARRAY('My sheet'!C3),#N/A)`,
  );
});
