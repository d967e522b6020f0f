import { LIMITS } from "../../core/limits";
import type { Input } from "../cell";
import { PROBABILITY } from "../number";
import { readVector, type Vector } from "../vector";

/** Each entity's probability of default. */
export function readProbabilities(input: Input): Vector {
  return readVector(input, { ...PROBABILITY, most: LIMITS.entities });
}
