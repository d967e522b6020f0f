import { scenarioTotals } from "../aggregation/scenario-total";
import { squareRootCapital } from "../aggregation/square-root";
import type { CorrelationMatrix } from "../copulas/copula";
import type { Task } from "../jobs";
import type { Measure } from "../measures/measure";
import { sum } from "../numerics/arrays";
import { ascendingOrder } from "../statistics/order";
import type { Exposure } from "./factor";
import { applyExposure } from "./losses";

export interface WeightedScenarios {
  /** A column for each factor. */
  readonly values: readonly Float64Array[];
  /** They add up to 1. */
  readonly probabilities: Float64Array;
}

interface WeightedInput extends WeightedScenarios {
  readonly exposures: readonly Exposure[];
  readonly measure: Measure;
  /** Of the risks, to combine their amounts within a scenario. Without it they are summed. */
  readonly correlation?: CorrelationMatrix;
}

type WeightedFigures = Readonly<Record<"mean" | "VaR" | "ES", number>>;

interface WeightedResult {
  readonly risks: readonly WeightedFigures[];
  readonly total: WeightedFigures;
  readonly combined: WeightedFigures;
}

/** VaR is the smallest amount whose cumulative probability reaches the level. */
function figuresOf(
  amounts: Float64Array,
  probabilities: Float64Array,
  level: number,
): WeightedFigures {
  const order = ascendingOrder(amounts);
  let place = order.length - 1;
  for (let beyond = 0; place > 0; place--) {
    beyond += probabilities[order[place]];
    if (beyond > (1 - level) * (1 + 1e-9)) break;
  }
  const valueAtRisk = amounts[order[place]];
  const excess = sum(
    amounts.map((amount, i) => probabilities[i] * Math.max(0, amount - valueAtRisk)),
  );
  return {
    mean: valueAtRisk + sum(amounts.map((amount, i) => probabilities[i] * (amount - valueAtRisk))),
    VaR: valueAtRisk,
    ES: valueAtRisk + excess / (1 - level),
  };
}

export const weightedScenarios: Task<WeightedInput, WeightedResult> = {
  name: "weighted scenarios",
  cost: ({ values, probabilities, exposures }) =>
    probabilities.length * exposures.length * (1e-4 + 2e-6 * (values.length + exposures.length)),
  run({ values, probabilities, exposures, measure, correlation }) {
    const amounts = exposures.map((exposure) => {
      const column = new Float64Array(probabilities.length);
      applyExposure(exposure, values, column, column.length);
      return column;
    });
    const totals = scenarioTotals(amounts);
    const combined = correlation
      ? totals.map((_, row) =>
          squareRootCapital(
            amounts.map((column) => column[row]),
            correlation,
          ),
        )
      : totals;
    const figures = (column: Float64Array): WeightedFigures =>
      figuresOf(column, probabilities, measure.level);
    return { risks: amounts.map(figures), total: figures(totals), combined: figures(combined) };
  },
};
