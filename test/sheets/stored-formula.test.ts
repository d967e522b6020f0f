import { storedFormula, typedFormula } from "../../src/sheets/xlsx/stored-formula";

const tables = { isTable: (name: string) => name === "Risks", own: "Own" };

test.each([
  [
    '=CONGLO.GROUP.CORREL(CONGLO.SCR_VC(A1#),"SORT(")',
    '_xldudf_CONGLO_GROUP_CORREL(_xldudf_CONGLO_SCR_VC(_xlfn.ANCHORARRAY(A1)),"SORT(")',
  ],
  [
    "=SORT(UNIQUE(Risks))&NORM.INV(1,2,3)&ERROR.TYPE(A1)",
    "_xlfn._xlws.SORT(_xlfn.UNIQUE(Risks[]))&_xlfn.NORM.INV(1,2,3)&ERROR.TYPE(A1)",
  ],
  ["=(@A1:A9+1)*@Rate", "(_xlfn.SINGLE(A1:A9)+1)*_xlfn.SINGLE(Rate)"],
  [
    "=LET(r,r*2,f,LAMBDA(x,x+r),f((r)))+x",
    "_xlfn.LET(_xlpm.r,r*2,_xlpm.f,_xlfn.LAMBDA(_xlpm.x,_xlpm.x+_xlpm.r),_xlpm.f((_xlpm.r)))+x",
  ],
])("%s is stored as Excel stores it, and read back", (typed, stored) => {
  expect(storedFormula(typed, tables)).toBe(stored);
  expect(typedFormula(stored, ["GROUP.CORREL", "SCR_VC"])).toBe(typed);
});

test("a table's own row is spelt out", () => {
  expect(storedFormula("=[@sd]+Risks[@[a b]]+[sd]", tables)).toBe(
    "Own[[#This Row],[sd]]+Risks[[#This Row],[a b]]+Own[sd]",
  );
});
