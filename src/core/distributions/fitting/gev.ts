import { quantileRank } from "../../measures/measure";
import { mean } from "../../numerics/arrays";
import { minimise, type Objective } from "../../numerics/minimise";
import type { Estimated, MarginalOf } from "../distribution";
import { stretch, unstretch } from "../shape";
import { standardise } from "./standardise";

/** Outside this range the likelihood can grow without end. */
const SHAPE = { low: -1, high: 10 };
const STARTING_SHAPES = [0, -0.6, -0.25, 0.25, 0.6, 1.2, 2.5];

function meanNegativeLogLikelihood(values: Float64Array): Objective {
  return ([location, logScale, shape]) => {
    const perScale = Math.exp(-logScale);
    let total = 0;
    for (let i = 0; i < values.length; i++) {
      const gumbel = unstretch(shape, (values[i] - location) * perScale);
      total += (1 + shape) * gumbel + Math.exp(-gumbel);
    }
    return total / values.length + logScale;
  };
}

/** Matches the median and the extreme at which the support ends, so that every value lies in it. */
function startAt(shape: number, values: Float64Array): number[] {
  const count = values.length;
  const standard = (rank: number): number =>
    stretch(shape, -Math.log(-Math.log(rank / (count + 1))));
  const middle = quantileRank(count, 0.5);
  const end = (shape < 0 && values[count - 1] > 0) || values[0] === 0 ? count : 1;
  const scale = values[end - 1] / (standard(end) - standard(middle));
  return [-scale * standard(middle), Math.log(scale), shape];
}

/** The GEV of ascending maxima, with a shape of -1 or more. */
export function fitGev(sorted: Float64Array): Estimated<MarginalOf<"gev">> {
  const { values, centre, spread } = standardise(sorted);
  const objective = meanNegativeLogLikelihood(values);
  const starts = STARTING_SHAPES.map((shape) => startAt(shape, values))
    .map((point) => ({ point, value: objective(point) }))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.value - b.value);
  const result = (
    [location, logScale, shape]: readonly number[],
    converged: boolean,
  ): Estimated<MarginalOf<"gev">> => ({
    marginal: {
      family: "gev",
      location: centre + spread * location,
      scale: spread * Math.exp(logScale),
      shape,
    },
    converged,
    onBoundary: shape === SHAPE.low,
  });

  // At a shape of -1 the support ends at the largest value and the fit has a closed form.
  const edge = [mean(values), Math.log(values[values.length - 1] - mean(values)), SHAPE.low];
  const atEdge = edge[1] + 1;
  let edgeIsBest = starts.length > 0;
  for (const { point } of starts.slice(0, 4)) {
    const { at, value, converged, onBoundary } = minimise(objective, point, [{}, {}, SHAPE]);
    if (value >= atEdge - 1e-9) continue;
    if (converged && !onBoundary) return result(at, true);
    edgeIsBest = false;
  }
  return result(edge, edgeIsBest);
}
