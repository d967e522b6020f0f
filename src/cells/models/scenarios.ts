import { seal } from "../../core/sampling/given-scenarios";
import type { Input } from "../cell";
import { readData } from "../data";
import { checkNames } from "../names";

/** A column of losses for each risk, in the user's row order. Never write to one. */
export interface Scenarios {
  readonly names: readonly string[];
  readonly scenarios: readonly Float64Array[];
}

export function readScenarios(input: Input): Scenarios {
  const { names, columns } = readData(input, { minRows: 2 });
  checkNames(input, names);
  return { names, scenarios: columns.map(seal) };
}
