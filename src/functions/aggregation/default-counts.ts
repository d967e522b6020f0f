import type { Report, ReportRow } from "../../cells/report";
import { simulatedDefaults } from "../../core/defaults/default-study";
import {
  type DefaultModel,
  type DefaultOutcomes,
  integratedDefaults,
  partsToIntegrate,
} from "../../core/defaults/joint-default";
import { matrixSets } from "../../core/defaults/matrix-route";
import { derive, type Figure, valueOf } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import type { Sampling } from "../../core/sampling/sampling";
import { FEW_PATHS, simulationMethod } from "../common/notes";
import type { Call } from "../declaration";

export function noteRareOutcomes(call: Call, chances: readonly Figure[], paths: number): void {
  if (chances.every((chance) => valueOf(chance) * paths >= FEW_PATHS)) return;
  call.note(
    `a probability below ${(FEW_PATHS / paths).toPrecision(2)} rests on fewer than ${FEW_PATHS} paths, and a 0 means only that no path showed it`,
  );
}

/** By integration where the copula allows it, else by simulation. */
export async function defaultOutcomes(
  call: Call,
  model: DefaultModel,
  sampling: Sampling,
): Promise<DefaultOutcomes & Pick<Report, "sampling">> {
  const parts = partsToIntegrate(model);
  if (parts) {
    const sets = await Promise.all(parts.map((part) => call.run(matrixSets, part)));
    return call.run(integratedDefaults, { ...model, sets: sets.flat() });
  }
  const probabilities = await call.simulate(simulatedDefaults, model, null, sampling);
  noteRareOutcomes(call, probabilities, sampling.paths);
  return { probabilities, method: simulationMethod(sampling), sampling };
}

/** Rows P0 to PN and `any`, with the column `at least`. */
export function countRows(probabilities: readonly Figure[]): ReportRow[] {
  const atLeast = (count: number): Figure =>
    count === 0 ? 1 : derive(probabilities.slice(count), (...values) => Math.min(1, sum(values)));
  return [
    ...probabilities.map((value, k) => ({ label: `P${k}`, value, parts: [atLeast(k)] })),
    { label: "any", value: atLeast(1) },
  ];
}
