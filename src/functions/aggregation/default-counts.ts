import type { Report } from "../../cells/report";
import { simulatedDefaults } from "../../core/defaults/default-study";
import {
  type DefaultModel,
  type DefaultOutcomes,
  integratedDefaults,
  partsToIntegrate,
} from "../../core/defaults/joint-default";
import { matrixSets } from "../../core/defaults/matrix-route";
import type { Sampling } from "../../core/sampling/sampling";
import { noteRareOutcomes } from "../common/count-rows";
import { simulationMethod } from "../common/notes";
import type { Call } from "../declaration";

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
