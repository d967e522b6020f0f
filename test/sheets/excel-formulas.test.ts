import { Area } from "../../src/sheets/area";
import { block, type TestCell, xlsx } from "../support/xlsx";
import reference from "./excel-formulas.json";
import { rerun } from "./rerun";

const DATA = block("A1", [
  [1, 10.5, "life", 45000, "12", null, 1, 0.25, 1],
  [2, 31.25, "motor", 45200, true, null, 0.25, 1, 2],
  [3, 17, "life", 45800, 5, null, null, null, "=SUBTOTAL(9,I1:I2)"],
  [4, 22.125, "health", 46000, "=1/0"],
  [5, 48, "fire", 46400],
]);

const OTHER = block("A1", [
  [7, null, "name", "mean", "sd"],
  [0.03, null, "a", 1, 3],
  [null, null, "b", 2, 4],
]);

async function computed(cells: Record<string, TestCell>) {
  const names = {
    Rate: "Other!$A$2",
    Amounts: "Data!$B$1:$B$5",
    Left: "Data!XFD1",
    Twice: "_xlfn.LAMBDA(_xlpm.x,2*_xlpm.x)",
  };
  const table = ['displayName="Risks" ref="C1:E3"', "name", "mean", "sd"] as [string];
  return rerun(xlsx({ Data: { ...DATA, ...cells }, Other: OTHER }, { names, table }));
}

test("Excel's functions give what LibreOffice gives", async () => {
  const cases = Object.entries(reference.results).map(([text, expected], at) => {
    const address = new Area(1, 10 + at).relative;
    const isArray = text.startsWith("{");
    const cell = isArray
      ? { formula: text.slice(1, -1), f: `t="array" ref="${address}"` }
      : `=${text}`;
    return { text, expected, address, cell };
  });
  const { at } = await computed(
    Object.fromEntries(cases.map(({ address, cell }) => [address, cell])),
  );
  const wrong = cases
    .map(({ text, expected, address }) => ({ text, expected, found: at(`Data!${address}`) }))
    .filter(
      ({ expected, found }) =>
        found !== expected && !(Math.abs(found / Number(expected) - 1) < 1e-8),
    );
  expect(cases.length).toBeGreaterThan(280);
  expect(wrong).toEqual([]);
});

// LibreOffice 7.4 lacks these, so they are worked by hand.
test.each([
  ["_xlfn.XLOOKUP(3,A1:A5,B1:B5)", [[17]]],
  ['_xlfn._xlws.FILTER(A1:A5,C1:C5="life")', [[1], [3]]],
  ["_xlfn._xlws.SORT(B1:B3,1,-1)", [[31.25], [17], [10.5]]],
  ["_xlfn.UNIQUE(C1:C3)", [["life"], ["motor"]]],
  ["_xlfn.SEQUENCE(1,2,5)", [[5, 6]]],
  [
    "_xlfn.HSTACK(A1:A2,C1:C2)",
    [
      [1, "life"],
      [2, "motor"],
    ],
  ],
  ["_xlfn.VSTACK(Risks[[#Headers],[sd]],Risks[sd]*2)", [["sd"], [6], [8]]],
  ["_xlfn.TAKE(A1:A5,-1)", [[5]]],
  [
    "A1:A2*{1,10}",
    [
      [1, 10],
      [2, 20],
    ],
  ],
  ["IF(A1:A2>1,B1:B2,0)", [[0], [31.25]]],
  ["IF(A1>0,A2:A3,0)", [[2], [3]]],
  ["SUM(_xlfn.SINGLE(A1:A5)*10)", [[20]]],
  ["_xlfn.LET(_xlpm.a,A2,_xlpm.b,_xlpm.a*3,_xlpm.a+_xlpm.b)", [[8]]],
  ["LET(Rate,Rate*100,r,A1:A3,Rate+SUM(r))", [[9]]],
  ["LET(x,2,LET(x,x+1,x*10)+x)", [[32]]],
  ["LET(f,LAMBDA(x,x+1),f(2)*f(3))", [[12]]],
  ["_xlfn.MAP(A1:A2,_xlfn.LAMBDA(_xlpm.x,_xlpm.x^2))", [[1], [4]]],
  ["_xlfn.BYROW(G1:H2,_xlfn.LAMBDA(_xlpm.r,SUM(_xlpm.r)))", [[1.25], [1.25]]],
  ["LET(a,A2,b,LET(c,a*3,c+1),LET(d,b*a,d+a))", [[16]]],
  ["LET(r,A1:C5,INDEX(r,2,2)+ROWS(r)+SUMIF(INDEX(r,0,3),C1,INDEX(r,0,1)))", [[40.25]]],
  ["REDUCE(0,A1:A3,LAMBDA(s,x,LET(y,x*x,s+y)))", [[14]]],
  ["Twice(Twice(A3))", [[12]]],
  ["Twice(A3)+Twice(1)", [[8]]],
  ["Left+1", [[1]]],
  ['COUNTIF(C:C,"<>life")', [[1048574]]],
  ["LET(c,{3,4},CONGLO.SCR_VC(c,0)*2)", [[10]]],
  ["MAP({0,1},LAMBDA(r,CONGLO.SCR_VC({3,4},r)))", [[5, 7]]],
  ['IFERROR(CONGLO.SCR_VC("x"),CONGLO.SCR_VC(A3:A4*2,MAX(0,-1)))', [[10]]],
  ['INDEX(CONGLO.OPTIONS("seed",SUM(A1:A3)),1,2)', [[6]]],
])("%s spills %j", async (formula, expected) => {
  const { at, errors } = await computed({ K2: { formula, f: 't="array" ref="K2"', c: 'cm="1"' } });
  const area = new Area(1, 10, expected.length + 1, expected[0].length);
  expect(errors).toEqual(["Data!E4 #DIV/0!"]);
  expect(at(`Data!${area.relative}`)).toEqual([...expected, expected[0].map(() => null)]);
});
