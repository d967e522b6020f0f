import { readRisks } from "../../../src/cells/models/risks";
import { BLANKS, edited, framed, input, RISKS, withColumn } from "../../support/inputs";

const read = (rows: unknown) => readRisks(input(rows, "risks"));

test("headings and keywords may be in any case, order, spacing or synonym", () => {
  const untidy = [
    ["Std\u00a0Dev", " RISK", "Mean (EUR m)", "Dist."],
    ["150", "Bank", "1000,5", "Gaussian"],
    [15, "Life", 100, "Log-Normal"],
    [25, "Motor", 100, "GAMMA"],
  ];
  expect(read(untidy)).toEqual(read(RISKS));
  expect(read(edited(RISKS, 0, 0, null))).toEqual(read(RISKS));
});

test.each(BLANKS)("titles, blanks as %j, totals and comments change nothing", (blank) => {
  const rows = [
    ...RISKS.slice(0, 2),
    ["", "", "", ""],
    ...RISKS.slice(2),
    ["Total", "", 1200.5, ""],
  ];
  const spaced = rows.map(([name, ...rest]) => [name, "", ...rest]);
  const given = input(framed(withColumn(spaced, "Owner", "Treasury"), blank), "risks");
  expect(readRisks(given)).toEqual(read(RISKS));
  expect(given.notes).toEqual(['risks: the column "Owner" was ignored']);
});

test("a risk whose name only starts with Total is a risk", () => {
  expect(read(edited(RISKS, 3, 0, "Total return swap")).names).toHaveLength(3);
});

test.each(BLANKS)("families share a table, with unused cells as %j", (_) => {
  const { marginals } = read([
    ["name", "distribution", "mean", "sd", "cv", "mu", "sigma", "shape", "scale", "df", "location"],
    ["A", "normal", 0, 2, _, _, _, _, _, _, _],
    ["B", "lognormal", _, _, _, 0, 0.5, _, _, _, _],
    ["C", "gamma", 100, _, 0.25, _, _, _, _, _, _],
    ["D", "gamma", _, _, _, _, _, 2, 3, _, _],
    ["E", "t", _, _, _, _, _, _, 2, 1.5, 0],
    ["F", "t", 0, 2, _, _, _, _, _, 8 / 3, _],
    ["G", "gev", _, _, _, _, _, 0, 1, _, 0],
    ["H", "normal", 7, 0, _, _, _, _, _, _, _],
  ]);
  expect(marginals).toEqual([
    { family: "normal", mean: 0, sd: 2 },
    { family: "lognormal", mu: 0, sigma: 0.5 },
    { family: "gamma", shape: 16, scale: 6.25 },
    { family: "gamma", shape: 2, scale: 3 },
    { family: "t", df: 1.5, location: 0, scale: 2 },
    { family: "t", df: 8 / 3, location: 0, scale: 1 },
    { family: "gev", location: 0, scale: 1, shape: 0 },
    { family: "constant", value: 7 },
  ]);
});

test("two sets of parameters must agree", () => {
  const both = (scale: number) => [
    ["name", "distribution", "mean", "sd", "shape", "scale"],
    ["A", "gamma", 8, 4, 4, scale],
  ];
  expect(read(both(2)).marginals).toEqual([{ family: "gamma", shape: 4, scale: 2 }]);
  expect(() => read(both(3))).toThrow(/one set only/);
});

test("names that mean something to JavaScript are just names", () => {
  const rows = edited(edited(RISKS, 1, 0, "__proto__"), 2, 0, "constructor");
  expect(read(withColumn(rows, "toString", 1)).names).toEqual([
    "__proto__",
    "constructor",
    "Motor",
  ]);
});

test("scenarios keep their rows", () => {
  const risks = read([
    ["Bank", "Currency"],
    [3, 0],
    [1, 5],
    [2, 4],
  ]);
  expect(risks.names).toEqual(["Bank", "Currency"]);
  expect(risks.scenarios![0]).toEqual(Float64Array.of(3, 1, 2));
});

const many = Array.from({ length: 251 }, (_, at) => [`R${at}`, "normal", 0, 1]);

test.each([
  ["a negative sd", edited(RISKS, 2, 3, -15), /risks, row 3 \(Life\), sd: found -15.*at least 0/],
  ["a blank sd", edited(RISKS, 1, 3, null), /Bank.*normal takes mean, sd/],
  ["a misspelt family", edited(RISKS, 3, 1, "gama"), /Did you mean "gamma"/],
  ["a near miss", withColumn(RISKS, "shap"), /"shap" is unknown. Did you mean "shape"/],
  ["a repeated column", withColumn(RISKS, "stdev"), /two columns stand for "sd"/],
  ["a repeated name", edited(RISKS, 2, 0, "BANK"), /twice/],
  ["a colon", edited(RISKS, 2, 0, "Life: UK"), /addresses/],
  ["a blank name", edited(RISKS, 2, 0, null), /row 3: the name is blank/],
  ["no header", RISKS.slice(1), /no header row/],
  ["no rows", RISKS.slice(0, 1), /no rows/],
  ["no distribution", RISKS.map(([name, , ...rest]) => [name, ...rest]), /lacks distribution/],
  ["251 risks", [RISKS[0], ...many], /limit is 250/],
  ...["ownership", "Currency", "severity"].map((word) => [
    word,
    withColumn(RISKS, word),
    /reserved/,
  ]),
])("%s is refused", (_, rows, message) => expect(() => read(rows)).toThrow(message));
