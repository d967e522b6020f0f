import { sum } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import { byLabel } from "../../support/reports";
import { copula, HEAVY, MIXED } from "./support";

describe("STANDALONE", () => {
  test("gives the capitals that Gatzert, Schmeiser and Schuckmann print", async () => {
    const fields = [["Bank", "Life", "Non-life", "total"]];
    expectClose(await call("STANDALONE", MIXED, fields), [38.64, 45.22, 42.84, 126.7], 0, 0.01);
  });

  test("has the Pareto's closed forms, and no sd where it is infinite", async () => {
    const rows = byLabel(await call("STANDALONE", HEAVY, null, [["measure", "ES"]]));
    const VaR = 2 * (0.01 ** (-1 / 1.5) - 1);
    const ES = VaR + (VaR + 2) / 0.5;
    expectClose(
      [rows.Bank.value, rows.Bank.mean, rows.Bank.VaR, rows.Bank.ES],
      [ES - 4, 4, VaR, ES],
      1e-10,
    );
    expect(rows.Bank.sd).toBe("");
    expect(rows.notes.value).toMatch(/Bank has infinite variance/);
  });

  test("refuses an infinite mean", () =>
    expect(call("STANDALONE", [HEAVY[0], ["A", "pareto", 1, 1]])).rejects.toMatchObject(
      failure("#VALUE!", /A.*infinite mean/),
    ));
});

describe("MEASURE", () => {
  test("takes a row with a gap and numbers as text", async () => {
    const rows = byLabel(await call("MEASURE", [[7, 1, "", "10", 4, 7]], null, [["level", 70]]));
    const labels = ["VaR", "ES", "mean", "capital", "observations"];
    expectClose(
      labels.map((label) => rows[label].value),
      [7, 7 + 3 / 5 / 0.3, 5.8, 1.2, 5],
      1e-12,
    );
  });

  test("weighs three values by Beta(2, 2) for their Harrell-Davis median", async () => {
    const median = await call("MEASURE", [[9], [1], [3]], "Harrell-Davis", [["level", 0.5]]);
    expectClose(median, (7 * 1 + 13 * 3 + 7 * 9) / 27, 1e-12);
  });
});

describe("SIMULATE", () => {
  test("gives AGGREGATE's own paths, and more rows only add to the end", async () => {
    const block = await copula("gumbel", 2);
    const [header, ...rows] = await call("SIMULATE", MIXED, block, 4096, [["seed", 7]]);
    const total = await call("MEASURE", [rows.map(sum)], "VaR");
    const options = [
      ["seed", 7],
      ["paths", 4096],
    ];
    expectClose(
      total - 300,
      await call("AGGREGATE", MIXED, block, "aggregate capital", options),
      1e-10,
    );
    expect(await call("SIMULATE", MIXED, block, 5, [["seed", 7]])).toEqual([
      header,
      ...rows.slice(0, 5),
    ]);
  });

  test("keeps given scenarios whole, and uses each before it repeats one", async () => {
    const given = [1, 2, 3, 4, 5, 6].map((loss) => [loss, -loss]);
    const [, ...rows] = await call("SIMULATE", [["A", "B"], ...given], "", 10);
    expect(rows.slice(0, 6)).toEqual(given);
    expect(new Set(rows.slice(6).map(String)).size).toBe(4);
    expect(rows.map(sum)).toEqual(Array(10).fill(0));
  });

  test("refuses a spill that is too large", () =>
    expect(call("SIMULATE", MIXED, "independent", 1e6)).rejects.toMatchObject(
      failure("#VALUE!", /200,000 cells/),
    ));
});
