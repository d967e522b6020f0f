import type { Parameterisation } from "./distribution";

export const RANGE_SYNONYMS = {
  min: ["minimum", "low", "lowest"],
  mode: ["most likely", "likeliest"],
  max: ["maximum", "high", "highest"],
};

export interface ThreePoints {
  min: number;
  mode: number;
  max: number;
}

/** The `min`, `mode` and `max` form of a family. With no range, the loss is constant. */
export function fromThreePoints(family: "triangular" | "pert"): Parameterisation {
  return {
    parameters: { min: {}, mode: {}, max: {} },
    marginal({ min, mode, max }, refuse) {
      if (mode < min || max < mode) {
        refuse(
          `found min ${min}, mode ${mode} and max ${max}; the mode must lie from the min up to the max.`,
        );
      }
      return min === max ? { family: "constant", value: min } : { family, min, mode, max };
    },
  };
}

/** Where a loss lies between two ends, from 0 to 1. */
export function shareOfRange(loss: number, from: number, to: number): number {
  return Math.min(1, Math.max(0, (loss - from) / (to - from)));
}
