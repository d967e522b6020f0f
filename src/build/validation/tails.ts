import { mean, times } from "../../core/numerics/arrays";
import { type Comparison, figures, gap, type Table } from "./comparison";

const TAIL = 0.001;

/** The rows beyond the cut-off, if the paper's samples have a million rows. */
const TAIL_ROWS = 1000;

const PRINTED = [
  { name: "Gauss 0.5", copula: ["gauss", 0.5], upper: 0.065, lower: 0.053 },
  { name: "t 0.5 with 2 df", copula: ["t", 0.5, 2], upper: 0.384, lower: 0.382 },
  { name: "Gumbel 2", copula: ["gumbel", 2], upper: 0.574, lower: 0.055 },
  { name: "Clayton 2", copula: ["clayton", 2], upper: 0.003, lower: 0.716 },
];

const concentration: Table = {
  title: "Tail dependence",
  about: [
    "Table 3 of _Risks Aggregation, Tail Dependence and Beyond_ (iason, 2025) estimates tail coefficients from simulated samples. It states neither the copulas' parameters nor the sample size: those below, with a million rows and 1,000 in each tail, are inferred.",
    "Conglo's figure is what such an estimate aims at: the exact chance that both variables lie in their 0.1% tail, given that one does, by `COPULA.CDF`. It differs from the limit that `TAILDEP` gives, which is 0 for Gauss.",
  ],
  reasons: [
    {
      text: "The paper's sampling error: under two standard errors",
      covers: (one) => gap(one) < 2 * Math.sqrt((one.ours * (1 - one.ours)) / TAIL_ROWS),
    },
  ],
  async compare(call) {
    const corners = [TAIL, 1 - TAIL].map((level) => [level, level]);
    const lists = PRINTED.map(async ({ name, copula, ...printed }): Promise<Comparison[]> => {
      const cdf = await call("COPULA.CDF", [await call("COPULA", copula), corners]);
      const [low, high] = [cdf].flat(2).map(Number);
      const ours = { upper: (2 * TAIL - 1 + high) / TAIL, lower: low / TAIL };
      return (["upper", "lower"] as const).map((tail) => ({
        label: `${name}, ${tail}`,
        published: printed[tail],
        ours: ours[tail],
        format: "0.000",
      }));
    });
    return (await Promise.all(lists)).flat();
  },
};

const SAMPLES = 3;
const SAMPLE_ROWS = 99_999;
const SAMPLE_TAIL_ROWS = 100;

const NORMALS = [
  ["name", "distribution", "mean", "sd"],
  ["X", "normal", 0, 1],
  ["Y", "normal", 0, 1],
];

const ESTIMATORS = ["schmidt-stadtmueller", "caillault-guegan"].flatMap((estimator) =>
  (["upper", "lower"] as const).map((tail) => ({ field: `${estimator} ${tail}`, tail })),
);

const estimates: Table = {
  title: "Tail dependence: the estimators",
  about: [
    `The same table beside \`TAILDEP.ESTIMATE\`. That takes at most 100,000 rows, so each figure is the mean over ${SAMPLES} pseudo-random samples of \`SIMULATE\`, with \`k\` = ${SAMPLE_TAIL_ROWS} for the same 0.1% tail.`,
    "The survey prints Schmidt and Stadtmüller's figures for Caillault and Guégan's estimator too, so it seems not to have averaged; both of Conglo's are set beside them. Samples this short test the estimators only to within a few points. **For Gauss and the lower tail of Gumbel the limit is 0, yet every estimate lies between 0.04 and 0.08, in the survey and in Conglo.** Clayton's upper tail has that limit too, and its estimates are below 0.01.",
  ],
  reasons: [
    {
      text: "Sampling error on both sides: under two standard errors",
      covers: (one) =>
        gap(one) <
        2 *
          Math.sqrt(
            one.published *
              (1 - one.published) *
              (1 / TAIL_ROWS + 1 / (SAMPLES * SAMPLE_TAIL_ROWS)),
          ),
    },
  ],
  async compare(call) {
    const comparisons: Comparison[] = [];
    const asked = ESTIMATORS.map(({ field }) => field);
    for (const { name, copula, ...printed } of PRINTED) {
      const block = await call("COPULA", copula);
      const samples = await Promise.all(
        times(SAMPLES, async (at) => {
          const options = Object.entries({ seed: at + 1, sampler: "random" });
          const pair = await call("SIMULATE", [NORMALS, block, SAMPLE_ROWS, options]);
          return figures(call, "TAILDEP.ESTIMATE", asked, (fields) => [
            pair,
            fields,
            [["k", SAMPLE_TAIL_ROWS]],
          ]);
        }),
      );
      comparisons.push(
        ...ESTIMATORS.map(({ field, tail }, at) => ({
          label: `${name}, ${field}`,
          published: printed[tail],
          ours: mean(samples.map((sample) => sample[at])),
          format: "0.000",
        })),
      );
    }
    return comparisons;
  },
};

export const TAIL_TABLES = [concentration, estimates];
