import { mean } from "../../numerics/arrays";
import type { Estimated, MarginalOf } from "../distribution";
import { unstretchSlope } from "../shape";
import { searchReach } from "./reach";

/** Beyond this a Lomax distribution cannot be told from the exponential. */
const LARGEST_LOMAX_SHAPE = 1000;

/**
 * The GPD of ascending losses from a given location, with a shape of -1 or more. For a fixed ratio
 * of shape to scale the best shape has a closed form (Grimshaw, 1993), so the search is on a line.
 */
export function fitGpd(sorted: Float64Array, location: number): Estimated<MarginalOf<"gpd">> {
  const largest = sorted[sorted.length - 1] - location;
  const excesses = sorted.map((loss) => (loss - location) / largest);
  const bestAt = (reach: number): { scale: number; shape: number } => {
    const ratio = Math.expm1(reach);
    if (ratio === 0) return { scale: mean(excesses), shape: 0 };
    let total = 0;
    for (let i = 0; i < excesses.length; i++) total += Math.log1p(ratio * excesses[i]);
    const shape = Math.max(-1, total / excesses.length);
    return { scale: shape / ratio, shape };
  };
  const scoreAt = (reach: number): number => {
    const { scale, shape } = bestAt(reach);
    return Math.log(scale) + shape + 1;
  };
  const slopeAt = (reach: number): number => {
    const ratio = Math.expm1(reach);
    const { scale } = bestAt(reach);
    let total = 0;
    for (const y of excesses) total += unstretchSlope(ratio, y) / scale + y / (1 + ratio * y);
    return ((1 + ratio) * total) / excesses.length;
  };
  const found = searchReach(scoreAt, slopeAt);

  // On this scale the uniform distribution, whose shape is -1, scores 0.
  const onBoundary = found.value >= 0;
  const { scale, shape } = onBoundary ? { scale: 1, shape: -1 } : bestAt(found.at);
  return {
    marginal: { family: "gpd", location, scale: scale * largest, shape },
    converged: found.converged,
    onBoundary,
  };
}

export function fitLomax(sorted: Float64Array): Estimated<MarginalOf<"pareto">> {
  const { marginal, converged } = fitGpd(sorted, 0);
  const onBoundary = marginal.shape < 1 / LARGEST_LOMAX_SHAPE;
  const shape = onBoundary ? LARGEST_LOMAX_SHAPE : 1 / marginal.shape;
  const scale = shape * (onBoundary ? mean(sorted) : marginal.scale);
  return { marginal: { family: "pareto", shape, scale }, converged, onBoundary };
}
