import { shiftPoint } from "../../cells/number";
import type { CallFunction } from "../../sheets/compute-sheet";
import {
  BANK,
  CORRELATION_TABLE,
  FIRMS_TABLE,
  INSURERS,
  LINES_TABLE,
  PAPER_LEVELS,
} from "../../examples/published-bancassurance";
import { FORMATS } from "../../sheets/sheet";
import { type Comparison, figures, gap, type Reason, type Table } from "./comparison";

type Printed = readonly [name: string, column: "value" | "merged", byLevel: readonly number[]];

const ALONE = INSURERS.map(({ name, alone }): Printed => [name, "value", alone]);
const MERGED = INSURERS.map(({ name, merged }): Printed => [name, "merged", merged]);

const FITTED_LINES = LINES_TABLE.map((row) => {
  const insurer = INSURERS.find(({ name }) => name === row[0]);
  return insurer ? [...row.slice(0, -1), Number(row.at(-1)) * insurer.fittedUnits] : row;
});

async function compare(
  call: CallFunction,
  lines: unknown,
  printed: readonly Printed[],
  levels: readonly number[],
): Promise<Comparison[]> {
  const wanted = printed.flatMap(([name, column, byLevel]) =>
    levels.map((level) => {
      const row = `${name} at ${shiftPoint(level, 2)}%`;
      const label = `${row}, ${column === "merged" ? "with the bank" : "alone"}`;
      return { field: `${row}: ${column}`, label, published: byLevel[PAPER_LEVELS.indexOf(level)] };
    }),
  );
  const inputs = [
    FIRMS_TABLE,
    lines,
    CORRELATION_TABLE,
    BANK.name,
    [PAPER_LEVELS],
    null,
    null,
    null,
  ];
  const asked = wanted.map(({ field }) => field);
  const ours = await figures(call, "BANC.MERGERS", asked, (fields) => [...inputs, fields]);
  return wanted.map(({ label, published }, at) => ({
    label,
    published,
    ours: ours[at],
    format: FORMATS.amount,
  }));
}

function reason(text: string, labels: RegExp, factor: number): Reason {
  return {
    text,
    covers: (one) =>
      labels.test(one.label) && gap(one) < (factor - 1) * Math.min(one.ours, one.published),
  };
}

const ASSUMED_INPUTS = [
  reason("The lines' sizes are assumed", /alone/, 5),
  reason("The lines' sizes and the credit inputs are assumed", /with the bank/, 1.5),
];

const bank: Table = {
  title: "Bancassurance: the bank",
  about: [
    "Table 8 of Perraudin and Zhou (2017), by `BANC.MERGERS`: VaR in GBP billion. The paper does not print its transition matrix, spreads, recovery or factor variance; the [model's page](models/bancassurance.md#where-the-defaults-come-from) says what stands in. The factor variance is calibrated to the figure at 99%, so agreement there is no evidence.",
  ],
  reasons: [
    reason("Assumed credit inputs; the printed far tail also looks noisy", /99\.9[57]%/, 1.25),
    reason("The credit inputs are assumed", /Bank/, 1.4),
  ],
  compare: (call) => compare(call, LINES_TABLE, [[BANK.name, "value", BANK.alone]], PAPER_LEVELS),
};

const insurers: Table = {
  title: "Bancassurance: the insurers",
  about: [
    "Tables 8 and 9 at 99%, with the example sheet's inputs. **The insurers' VaRs alone do not reproduce.** The paper omits each line's shift, start and book value, which together set its size. The merged figures are nearer because they are mostly the bank's.",
    "The default `stock sigma` of 0.15 was tuned, loosely, to the published VaRs of AXA Ins and CGU Int, so their nearness is no evidence. The mode `reprice`, units given directly, VaR from the mean and reinsurance counted as credit were also chosen with these tables in view.",
  ],
  reasons: ASSUMED_INPUTS,
  compare: (call) => compare(call, LINES_TABLE, [...ALONE, ...MERGED], [0.99]),
};

const multiples = INSURERS.map(({ fittedUnits }) => fittedUnits);

const fitted: Table = {
  title: "Bancassurance: mergers with the lines' sizes fitted",
  about: [
    `Here each insurer's units are multiplied by a factor, from ${Math.min(...multiples)} to ${Math.max(...multiples)}, that brings its VaR alone at 99% to the published one. The factors have no economic meaning. They leave the merged figures, which were not targets, as a test of how the model joins a bank and an insurer.`,
    "**They agree only near 99%, the level at which both the factors and the bank's factor variance were fitted.** They are too high at the low levels and too low at the highest, as the bank's own VaR is.",
  ],
  reasons: [
    reason("One factor for all six lines; assumed credit inputs", / 99%/, 1.05),
    reason("Away from the fitted level, the bank's miss carries over", /^(?!.* 99%)/, 1.4),
  ],
  compare: (call) => compare(call, FITTED_LINES, MERGED, PAPER_LEVELS),
};

const otherLevels: Table = {
  title: "Bancassurance: the insurers at the other levels",
  about: ["The rest of Tables 8 and 9, with the example sheet's inputs."],
  reasons: ASSUMED_INPUTS,
  compare: (call) =>
    compare(
      call,
      LINES_TABLE,
      [...ALONE, ...MERGED],
      PAPER_LEVELS.filter((level) => level !== 0.99),
    ),
};

export const BANCASSURANCE_TABLES = [bank, insurers, fitted, otherLevels];
