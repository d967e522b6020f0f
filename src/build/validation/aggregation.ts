import { aggregateCapital } from "../../examples/aggregate-capital";
import type { CallFunction } from "../../sheets/compute-sheet";
import { jointDefault } from "../../examples/joint-default";
import { FORMATS } from "../../sheets/sheet";
import { SAMPLE_RISKS } from "../../functions/common/samples";
import { type Comparison, figures, fromSheet, gap, type Table } from "./comparison";

const PAPER = "Gatzert, Schmeiser and Schuckmann (2008)";

const [HEADER, ...RISKS] = SAMPLE_RISKS;
const FIELDS = [
  ...RISKS.map(([name]) => `stand-alone capital: ${name}`),
  "stand-alone capital",
  "aggregate capital",
  "concentration",
];

const SDS = { A: [15, 15, 15], B: [35, 5, 5] };

/** `printed` runs along `FIELDS`, with null for a figure that is not printed or comes from the sheet. */
async function paperCase(
  call: CallFunction,
  sizes: keyof typeof SDS,
  kind: "normal" | "mixed",
  printed: readonly (number | null)[],
): Promise<Comparison[]> {
  const risks = RISKS.map(([name, family, mean], at) => [
    name,
    kind === "mixed" ? family : kind,
    mean,
    SDS[sizes][at],
  ]);
  const copula = await call("COPULA", ["gauss", 0.3]);
  const ours = await figures(call, "AGGREGATE", FIELDS, (fields) => [
    [HEADER, ...risks],
    copula,
    fields,
  ]);
  return printed.flatMap((published, at) => {
    const format = FIELDS[at] === "concentration" ? FORMATS.finePercent : FORMATS.amount;
    const label = `${sizes} ${kind}, ${FIELDS[at]}`;
    return published === null ? [] : [{ label, published, ours: ours[at], format }];
  });
}

const concentration: Table = {
  title: "Aggregation and concentration",
  about: [
    `${PAPER}, by \`AGGREGATE\`. Three losses with a mean of 100 are joined by a Gauss copula of 0.3, at VaR 99.5%. Their standard deviations are 15 each in case A, and 35, 5 and 5 in case B. Mixed means normal, lognormal and gamma.`,
    "The normal cases have a closed form, which the paper prints. Its aggregate for the mixed case is simulated; SciPy gives 90.51 on four million Sobol points.",
  ],
  reasons: [
    {
      text: "The printed sum is that of the rounded parts",
      covers: (one) => one.label.endsWith("stand-alone capital") && gap(one) < 0.015,
    },
    {
      text: "The paper's simulation error",
      covers: (one) => /^A mixed, (agg|conc)/.test(one.label) && gap(one) < 0.005 * one.published,
    },
    {
      text: "Rounded down in print; Conglo's is exact",
      covers: (one) => /^A mixed.*Non-life/.test(one.label) && gap(one) < 0.01,
    },
  ],
  compare: async (call) => [
    ...(await paperCase(call, "A", "normal", [38.64, 38.64, 38.64, 115.91, 84.65, 0.7303])),
    ...(await paperCase(call, "A", "mixed", [null, null, null, 126.7])),
    ...(await fromSheet(aggregateCapital, call)).map((one) => ({
      ...one,
      label: `A mixed, ${one.label}`,
    })),
    ...(await paperCase(call, "B", "normal", [90.15, 12.88, 12.88, 115.91, 99.76, 0.8607])),
    ...(await paperCase(call, "B", "mixed", [90.15, 13.59, 13.35, 117.09])),
  ],
};

const defaults: Table = {
  title: "Joint default",
  about: [
    `${PAPER}, by \`JOINTDEFAULT\`. Each of three entities defaults with probability 0.5%; P3 is the chance that all do.`,
  ],
  reasons: [
    { text: "The paper simulates it; Conglo's is exact", covers: (one) => gap(one) < 0.0003 },
  ],
  compare: (call) => fromSheet(jointDefault, call),
};

export const AGGREGATION_TABLES = [defaults, concentration];
