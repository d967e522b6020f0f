import { letters, R_VINE, risksOf } from "../../support/copulas";
import { normalPairs } from "../../support/normals";
import type { PinnedCall } from "../pins";

const PAIR = normalPairs(120, 0.5);
const copula = (...args: unknown[]) => ({ call: ["COPULA", ...args] });
const options = (...args: unknown[]) => ({ call: ["OPTIONS", "seed", 7, ...args] });

const CONDITIONED = [
  ["vine", R_VINE, 5],
  ["t", copula("t", 0.5, 4), 3],
  ["gumbel", copula("gumbel", 2), 3],
  ["survival clayton", copula("survival clayton", 2), 3],
] as const;

export const CALLS: Record<string, PinnedCall> = Object.fromEntries([
  ["vine aggregate", ["AGGREGATE", risksOf(letters(5)), R_VINE, null, options("paths", 8192)]],
  ["vine scenarios", ["SIMULATE", risksOf(letters(5)), R_VINE, 2, options("sampler", "random")]],
  ["vine CDF", ["COPULA.CDF", R_VINE, [[0.6, 0.7, 0.8, 0.9, 0.5]]]],
  ...CONDITIONED.flatMap(([name, dependence, size]) =>
    ["at", "beyond"].map((condition) => [
      `${name} CoVaR, ${condition}`,
      [
        "COND_VAR",
        risksOf(letters(size)),
        dependence,
        null,
        options("paths", 8192, "condition", condition),
      ],
    ]),
  ),
  ["goodness of fit", ["COPULA.SELECT", PAIR, options("resamples", 49)]],
  ...["TAILDEP.ESTIMATE", "TAIL.EXTREMAL", "TAIL.CONDITIONAL"].map((name) => [
    `bootstrap of ${name}`,
    [name, PAIR, null, options("resamples", 40)],
  ]),
]);
