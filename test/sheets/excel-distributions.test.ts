import { xlsx } from "../support/xlsx";
import { rerun } from "./rerun";

async function computed(formula: string) {
  return (await rerun(xlsx({ Data: { A1: `=${formula}` } }))).at("Data!A1");
}

test.each([
  // From SciPy 1.17.
  ["BINOM.INV(2000,0.3,0.995)", 653],
  ["CRITBINOM(20000,0.005,0.995)", 127],
  ["BINOM.DIST(620,2000,0.3,TRUE)", 0.841420178418],
  ["BINOMDIST(620.9,2000,0.3,FALSE)", 0.0120143678295],
  ["BINOM.DIST.RANGE(2000,0.3,700,2000)", 8.39458664006e-7],
  ["BINOM.DIST.RANGE(2000,0.3,580,610)", 0.538050102179],
  ["POISSON.DIST(850,800,TRUE)", 0.961883223987],
  ["POISSON(170,160,FALSE)", 0.0225163479952],
  ["NEGBINOM.DIST(950,900,0.5,TRUE)", 0.882138998221],
  ["NEGBINOMDIST(950,900,0.5)", 0.0045924766353],
  ["HYPGEOM.DIST(58,500,1000,10000,TRUE)", 0.901274310498],
  ["HYPGEOM.DIST(40,500,1000,10000,TRUE)", 0.0699661961986],
  ["HYPGEOMDIST(58,500,1000,10000)", 0.0279598805639],
  ["F.INV(0.99999999,2,50)", 27.2324032609],
  // F(1, 1) is the square of a Cauchy variable.
  ["F.INV.RT(1E-12,1,1)", Math.tan((Math.PI * 1e-12) / 2) ** -2],
  // By hand.
  ["BINOM.INV(3,0.5,0.5)", 1],
  ["BINOM.DIST.RANGE(3,0.5,1)", 3 / 8],
  ["BINOM.DIST(0,3,0,FALSE)+BINOM.DIST(3,3,1,FALSE)+BINOM.DIST(1,3,0,TRUE)", 3],
  ["POISSON.DIST(0,0,FALSE)+POISSON.DIST(2,0,TRUE)", 2],
  ['BINOM.DIST("1",3,"50%",B1)', 3 / 8],
  ["SUMPRODUCT(BINOM.DIST({0,1},{2;3},0.5,FALSE))", 3 / 4 + 1 / 2],
])("%s is %d", async (formula, expected) => {
  expect((await computed(formula)) / expected).toBeCloseTo(1, 8);
});

test.each([
  ["BINOM.DIST(4,3,0.5,TRUE)", "#NUM!"],
  ["BINOM.INV(3,1.5,0.5)", "#NUM!"],
  ["POISSON.DIST(-1,2,TRUE)", "#NUM!"],
  ["HYPGEOMDIST(5,4,8,20)", "#NUM!"],
  ["F.INV(1,2,3)", "#NUM!"],
  ['POISSON.DIST("many",2,TRUE)', "#VALUE!"],
  ["POISSON.DIST(1/0,2,TRUE)", "#DIV/0!"],
])("%s is %s", async (formula, code) => expect(await computed(formula)).toBe(code));
