import type { Input } from "../../cells/cell";
import { readRisks } from "../../cells/models/risks";
import type { Marginal } from "../../core/distributions/distribution";
import { seal } from "../../core/sampling/given-scenarios";
import { sortedSample } from "../../core/statistics/tasks";
import type { Call } from "../declaration";
import { tabulated } from "./compounds";

export interface Risks {
  readonly names: readonly string[];
  /** Who bears each risk, if an `entity` column stands beside the names; "" for a blank. */
  readonly entities?: readonly string[];
  /** Empirical, if the risks came as scenarios. */
  readonly marginals: readonly Marginal[];
  /** A column of losses for each risk, in the user's row order, if the risks came so. */
  readonly scenarios?: readonly Float64Array[];
}

/** Reads the risks, and leaves scenarios unsorted: their mean and tail need no more. */
export async function loadRisksAsGiven(call: Call, input: Input): Promise<Risks> {
  const { names, entities, marginals, scenarios } = readRisks(input);
  if (marginals)
    return { names, entities, marginals: await tabulated(call, input.name, names, marginals) };
  return {
    names,
    scenarios,
    marginals: scenarios.map((losses) => ({ family: "unsorted", losses })),
  };
}

/** For drawing from scenarios. They are sorted on the workers, since many would block the main thread. */
export async function withSortedMarginals(call: Call, risks: Risks): Promise<Risks> {
  if (!risks.scenarios) return risks;
  const empirical = risks.scenarios.map(async (losses): Promise<Marginal> => {
    await call.context.engine.turn();
    return { family: "empirical", sorted: seal(await call.run(sortedSample, losses)) };
  });
  return { ...risks, marginals: await Promise.all(empirical) };
}

export async function loadRisks(call: Call, input: Input): Promise<Risks> {
  return withSortedMarginals(call, await loadRisksAsGiven(call, input));
}
