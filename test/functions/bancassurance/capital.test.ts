import {
  BANK,
  CORRELATION_TABLE,
  FIRMS_TABLE,
  LINES_TABLE,
  PAPER_LEVELS,
} from "../../../src/examples/published-bancassurance";
import { invoke } from "../../../src/functions/invoke";
import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import { testEngine } from "../../support/engine";
import { BLANKS, edited, framed, withColumn } from "../../support/inputs";
import { byLabel } from "../../support/reports";
import reference from "./reference.json";
import { capital, CORRELATION, FIRMS, LINES, RATINGS } from "./support";

function mergers(levels: number[], options) {
  return [
    "BANC.MERGERS",
    FIRMS,
    LINES,
    CORRELATION,
    "Bank",
    levels,
    null,
    null,
    Object.entries(options),
  ] as const;
}

describe.each(reference.simulated)(
  "$mode over $years years",
  ({ mode, years, paths, alone, merged }) => {
    const ours = 2 ** 17;
    const options = { mode, years, paths: ours };
    const ofFirms = (table) => table.filter(([name], at) => at === 0 || name in alone);
    const inputs = {
      firms: ofFirms(FIRMS_TABLE),
      lines: ofFirms(LINES_TABLE),
      correlation: CORRELATION_TABLE,
    };

    test("VaR at the paper's nine levels agrees with a separate simulation", async () => {
      const spill = await call(
        "BANC.MERGERS",
        ...Object.values(inputs),
        BANK.name,
        PAPER_LEVELS,
        null,
        null,
        Object.entries(options),
      );
      const rows = Object.values(byLabel(spill));
      for (const [firms, column, error] of [
        [alone, "value", "standard error"],
        [merged, "merged", "merged error"],
      ] as const) {
        for (const [name, expected] of Object.entries(firms)) {
          const own = rows.filter((row) => row.firm === name);
          expect(own.map((row) => row.level)).toEqual(PAPER_LEVELS);
          own.forEach((row, at) => {
            expect(row[error]).toBeLessThan(2 * expected.se[at] * Math.sqrt(paths / ours));
            expect(Math.abs(row[column] - expected.var[at])).toBeLessThan(
              4 * Math.hypot(expected.se[at], row[error]),
            );
          });
        }
      }
    });

    test("so do the means and failure probabilities", async () => {
      const report = await capital({ ...inputs, options });
      for (const [
        name,
        {
          mean,
          var: [spread],
          failure_probability: chance,
        },
      ] of Object.entries(alone)) {
        expect(Math.abs(report[name].mean - mean)).toBeLessThan(
          (8 * spread) / Math.sqrt(paths) + 5e-5 * mean,
        );
        expect(Math.abs(report[name]["failure probability"] - chance)).toBeLessThan(
          (4 * Math.sqrt(chance * ours + 1)) / ours,
        );
      }
    });
  },
);

test("a firm that holds only stock has a normal net worth", async () => {
  const inputs = { firms: [FIRMS[0], ["Fund", 0, 100, 0, -85, 0]], lines: null, correlation: null };
  // The normal's VaR and ES at 99%, in standard deviations, of which the capital is one.
  for (const [measure, multiple] of Object.entries({ VaR: 2.3263479, ES: 2.6652142 })) {
    const { Fund, benefit } = await capital({
      ...inputs,
      options: { measure, level: 0.99, paths: 65536 },
    });
    expectClose(Fund.value, 15 * multiple, 1e-3);
    expectClose(Fund.mean, 15 + 100 * (0.0303 - 0.03 + 0.04), 1e-4);
    expectClose(Fund["failure probability"], 0.1586553, 1e-3);
    expect(benefit.value).toBe(0);
  }
});

test("the benefit is what merging saves, and a firm's figure does not depend on the others", async () => {
  const { Insurer, Bank, merged, benefit, "benefit share": share } = await capital();
  expectClose(benefit.value, Insurer.value + Bank.value - merged.value);
  expectClose(share.value, benefit.value / (Insurer.value + Bank.value));
  expectClose(merged.mean, Insurer.mean + Bank.mean);
  const bankAlone = await capital({ firms: [FIRMS[0], FIRMS[2]], lines: null, correlation: null });
  expectClose(bankAlone.Bank.value, Bank.value);
});

test("copies of one firm save nothing by merging", async () => {
  const names = Array.from({ length: 60 }, (_, at) => `Firm ${at}`);
  const copies = (rows) => names.flatMap((name) => rows.map((row) => [name, ...row.slice(1)]));
  const report = await capital({
    firms: [FIRMS[0], ...copies([FIRMS[1]])],
    lines: [LINES[0], ...copies(LINES.slice(1))],
  });
  expectClose(report.merged.value, 60 * (await capital()).Insurer.value);
});

test("firms that hold only cash need no capital", async () => {
  const firms = [FIRMS[0], ["Bank", 0, 0, 0, 5, 0], ["Till", 0, 0, 0, 0.1, 0]];
  const options = [["paths", 2 ** 17]];
  const report = byLabel(
    await call("BANC.MERGERS", firms, null, null, "Bank", 0.6, null, null, options),
  );
  expect(report["Till at 60%"]).toMatchObject({ value: 0, merged: 0, "benefit share": "" });
});

// At these paths BANC.MERGERS keeps only a band around each level, and BANC.VAR the whole tail.
test.each(["VaR", "ES"])(
  "BANC.MERGERS gives BANC.VAR's %s and errors at every level",
  async (measure) => {
    const options = { measure, paths: 2 ** 17 };
    const levels = [0.9997, 0.6, 0.99, 0.601];
    const rows = Object.values(byLabel(await call(...mergers(levels, options))));
    for (const [at, level] of levels.entries()) {
      const { Insurer, Bank, merged, benefit } = await capital({ options: { ...options, level } });
      expectClose(rows[at].value, Insurer.value);
      expectClose(rows[at].merged, merged.value);
      expectClose(rows[at]["merged error"], merged["standard error"], 1e-7);
      expectClose(rows[at].benefit, benefit.value);
      expectClose(rows[at]["incremental capital"], merged.value - Bank.value);
    }
  },
);

test("the number of workers changes no digit", async () => {
  const [name, ...args] = mergers([0.6, 0.99], { measure: "ES", paths: 2 ** 17 });
  expect(await invoke(testEngine(1).engine, name, args)).toEqual(
    await invoke(testEngine(3).engine, name, args),
  );
});

test.each([
  [{}, [0.79709931719, 3.24651702, 3.697601277, 0.06403380516]],
  [
    { mode: "runoff", years: 3, measure: "ES", seed: 7 },
    [1.8812839661, 5.5042890047, 6.4414150064, 0.23645743293],
  ],
  [{ sampler: "random" }, [0.81546245673, 3.2909896612, 3.5972617775, 0.40979028634]],
])("the paths of %j are frozen", async (options, golden) => {
  const { Insurer, Bank, merged } = await capital({ options });
  const found = [Insurer.value, Bank.value, merged.value, merged["standard error"]];
  found.forEach((value, at) => expectClose(value, golden[at], 1e-8));
});

test.each(BLANKS)("untidy ranges with %p for a blank give the clean result", async (blank) => {
  const reversed = ([header, ...rows]) => [header, ...rows.reverse()];
  const untidy = await capital({
    firms: framed(reversed(edited(edited(FIRMS, 0, 2, "Equities "), 1, 1, "2,8")), blank),
    lines: framed(reversed(edited(LINES, 1, 0, " INSURER")), blank),
    correlation: reversed(CORRELATION).map(([label, ...row]) => [label, ...row.reverse()]),
    ratings: framed(RATINGS, blank),
  });
  expectClose(untidy.merged.value, (await capital({ ratings: RATINGS })).merged.value);
});

test("a book value sets the units", async () => {
  const lines = withColumn(LINES, "shift", "0", "0");
  const values = byLabel(await call("BANC.LINE", lines, CORRELATION));
  const booked = lines.map((row, at) =>
    row.with(5, at ? values[`Insurer ${row[1]}`].value : "book value"),
  );
  expectClose(
    (await capital({ lines: booked })).Insurer.value,
    (await capital({ lines })).Insurer.value,
  );
});

test("the notes name the defaults, and inputs that are likely to be slips", async () => {
  const { notes } = await capital({
    lines: edited(LINES, 2, 2, 0.99),
    market: [["recovery", 0.4]],
  });
  expect(notes.value).toMatch(
    /market: by default.*factor variance 0\.15, term 3.*ratings: by default/,
  );
  expect(notes.value).toMatch(/break-even shift of Insurer Property is over/);
  expect(byLabel(await call(...mergers([0.01], { paths: 1024 }))).notes.value).toMatch(
    /confidence levels/,
  );
});

test.each([
  [{ lines: edited(LINES, 2, 0, "Insurr") }, /lines, row 3 .*"Insurr" is not among the firms/],
  [{ lines: edited(LINES, 2, 1, "Marine") }, /lines, row 3 .*"Marine" is not among the lines/],
  [{ lines: edited(LINES, 2, 1, "motor") }, /lines, row 3 .*appears twice/],
  [{ lines: edited(LINES, 2, 2, 1) }, /lines, row 3 .*no break-even shift/],
  [{ lines: edited(LINES, 1, 4, 37) }, /lines, row 2 .*sigma: found 37/],
  [{ correlation: null }, /"Motor" .* while correlation is left out/],
  [{ correlation: CORRELATION.slice(0, 3).map((row) => row.slice(0, 3)) }, /must stand for "rate"/],
  [{ ratings: edited(RATINGS, 3, 6, 0.3) }, /ratings, row 4 \(poor\).* sum to 1\.1/],
  [{ market: [["recovery", 40]] }, /market, recovery: found 40/],
  [{ market: Object.entries({ term: 100, "rate alpha": 1, "rate sigma": 0.2 }) }, /too large/],
  [{ options: { years: 2 } }, /Set the mode to runoff/],
  [{ options: { mode: "runoff", years: 4 } }, /at most the market's term, 3/],
])("a fault is named (%#)", (inputs, message) =>
  expect(capital(inputs)).rejects.toMatchObject(failure("#VALUE!", message)),
);
