import { type Comparison, gap, type Table } from "./comparison";

const TAIL = 0.001;

/** The rows beyond the cut-off, if the paper's samples have a million rows. */
const TAIL_ROWS = 1000;

const PRINTED = [
  { name: "Gauss 0.5", copula: ["gauss", 0.5], upper: 0.065, lower: 0.053 },
  { name: "t 0.5 with 2 df", copula: ["t", 0.5, 2], upper: 0.384, lower: 0.382 },
  { name: "Gumbel 2", copula: ["gumbel", 2], upper: 0.574, lower: 0.055 },
  { name: "Clayton 2", copula: ["clayton", 2], upper: 0.003, lower: 0.716 },
];

export const tailConcentration: Table = {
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
