import type { Condition } from "../copulas/conditioned/condition";
import { sampleDistribution } from "../distributions/empirical";
import type { Task } from "../jobs";
import { quantileRank } from "../measures/measure";
import { select } from "../numerics/select";
import { scenarioTotals } from "../aggregation/scenario-total";

/** The rows in which each stressed risk exceeds its own VaR at the condition's level. */
export function rowsBeyond(
  scenarios: readonly Float64Array[],
  conditions: readonly Condition[],
): number[] {
  return conditions.reduce(
    (rows, { variable, level }) => {
      const losses = scenarios[variable];
      const threshold = select(losses.slice(), quantileRank(losses.length, level) - 1);
      return rows.filter((row) => losses[row] > threshold);
    },
    [...scenarios[0].keys()],
  );
}

interface ScenarioStress {
  readonly years: number;
  /** Of each risk and then the total, over the years that qualify; empty if none does. */
  readonly losses: readonly Readonly<Record<"mean" | "VaR" | "ES", number>>[];
}

export const scenarioStress: Task<
  {
    readonly scenarios: readonly Float64Array[];
    readonly conditions: readonly Condition[];
    readonly level: number;
  },
  ScenarioStress
> = {
  name: "stress of scenarios",
  cost: ({ scenarios, conditions }) =>
    1 + 2e-5 * scenarios[0].length * (scenarios.length + 2 * conditions.length),
  run({ scenarios, conditions, level }) {
    const rows = rowsBeyond(scenarios, conditions);
    if (rows.length === 0) return { years: 0, losses: [] };
    const columns = scenarios.map((losses) => Float64Array.from(rows, (row) => losses[row]));
    const losses = [...columns, scenarioTotals(columns)].map((column) => {
      const { mean, quantile, expectedShortfall } = sampleDistribution(column);
      return { mean, VaR: quantile(level, 1 - level), ES: expectedShortfall(level) };
    });
    return { years: rows.length, losses };
  },
};
