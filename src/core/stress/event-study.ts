import { keptColumns } from "../aggregation/kept-columns";
import { type RiskModel, totalLoss } from "../aggregation/risk-model";
import { scenarioTotals } from "../aggregation/scenario-total";
import type { Study, Task } from "../jobs";
import { type Figure, valueOf } from "../measures/estimate";
import type { Measure } from "../measures/measure";
import { mean, sum } from "../numerics/arrays";
import { EventMixture, type RareEvent } from "./event-mixture";

interface EventQuestion {
  readonly events: readonly RareEvent[];
  readonly measure: Measure;
}

export interface EventRisk {
  /** VaR or ES of the total loss. */
  readonly without: Figure;
  readonly with: Figure;
  /** That each event has happened, given a loss beyond VaR. Empty if no loss lies beyond it. */
  readonly chances: readonly Figure[];
  /** The paths that decide where VaR lies: for each outcome, those on its thinner side. */
  readonly decidingPaths: number;
}

/** Some figures, with errors from leaving out one replicate at a time. A lone sample is exact. */
function jackknife(
  samples: readonly Float64Array[],
  figuresOf: (samples: readonly Float64Array[]) => number[],
): Figure[] {
  const values = figuresOf(samples);
  if (samples.length === 1) return values;
  const without = samples.map((left) => figuresOf(samples.filter((sample) => sample !== left)));
  return values.map((value, at) => ({
    value,
    replicates: without.map(
      (others) => value + (samples.length - 1) * (value - (others[at] ?? value)),
    ),
  }));
}

function mixedRisk(
  samples: readonly Float64Array[],
  { events, measure }: EventQuestion,
): Omit<EventRisk, "without"> {
  const mixture = new EventMixture(events, measure.level);
  const [valueAtRisk, ...chances] = jackknife(samples, (some) => {
    const bound = mixture.valueAtRisk(some);
    const weights = mixture.weightsBeyond(some, bound);
    const all = sum(weights);
    return [bound, ...(all > 0 ? weights.slice(0, -1).map((weight) => weight / all) : [])];
  });
  const bound = valueOf(valueAtRisk);
  const paths = sum(samples.map(({ length }) => length));
  const decidingPaths = sum(
    mixture.countsBeyond(samples, bound).map((count) => Math.min(count, paths - count)),
  );
  if (measure.kind === "VaR") return { with: valueAtRisk, chances, decidingPaths };
  const replicates = samples.map((sorted) => mixture.expectedShortfall(sorted, bound));
  const value = mean(replicates);
  return { with: samples.length === 1 ? value : { value, replicates }, chances, decidingPaths };
}

function eventRisk(samples: readonly Float64Array[], question: EventQuestion): EventRisk {
  return {
    ...mixedRisk(samples, question),
    without: mixedRisk(samples, { ...question, events: [] }).with,
  };
}

/** A large event lifts even the best year beyond VaR, so every total is kept. */
export const simulatedEvents: Study<RiskModel, EventQuestion, Float64Array[], EventRisk> = {
  name: "events on the total loss",
  source: totalLoss,
  cost: () => 80,
  memory: () => Float64Array.BYTES_PER_ELEMENT,
  observe(_, { paths }) {
    const observer = keptColumns(1, paths);
    return { ...observer, finish: () => observer.finish().map(([totals]) => totals.sort()) };
  },
  merge: (summaries, question) => eventRisk(summaries.flat(), question),
};

export const scenarioEvents: Task<
  EventQuestion & { readonly scenarios: readonly Float64Array[] },
  EventRisk
> = {
  name: "events on scenarios",
  cost: ({ scenarios }) => 1 + scenarios[0].length * (1e-4 + 2e-6 * scenarios.length),
  run: ({ scenarios, ...question }) => eventRisk([scenarioTotals(scenarios).sort()], question),
};
