import { mean } from "../../numerics/arrays";
import type { Estimated, MarginalOf } from "../distribution";
import { stretch, unstretch, unstretchSlope } from "../shape";
import { fitGumbel, type GumbelFit } from "./gumbel";
import { searchReach } from "./reach";

/** The GEV of ascending maxima, with a shape of -1 or more. */
export function fitGev(sorted: Float64Array): Estimated<MarginalOf<"gev">> {
  const range = sorted[sorted.length - 1] - sorted[0];
  const shares = sorted.map((value) => (value - sorted[0]) / range);
  const straightened = new Float64Array(shares.length);

  // Given the reach, a logarithm turns the data into a Gumbel sample between 0 and 1.
  const gumbelAt = (reach: number): GumbelFit & { span: number } => {
    const span = stretch(reach, 1);
    for (let i = 0; i < shares.length; i++) straightened[i] = unstretch(reach, span * shares[i]);
    return { ...fitGumbel(straightened, -reach), span };
  };
  const bestAt = (reach: number): Record<"location" | "scale" | "shape" | "score", number> => {
    const { rate, logMeanWeight, span } = gumbelAt(reach);
    const shape = reach / rate;
    const scale = Math.exp(-shape * logMeanWeight) / (rate * span);
    const score = logMeanWeight + (rate + reach) * mean(straightened) - Math.log(rate * span);
    return { location: -scale * stretch(shape, logMeanWeight), scale, shape, score };
  };
  // The rate is at its best for each reach, so its own movement adds nothing to the score's slope.
  const slopeAt = (reach: number): number => {
    const { rate, logMeanWeight, span } = gumbelAt(reach);
    const spanSlope = -unstretchSlope(reach, span) * Math.exp(reach);
    let total = 0;
    for (let i = 0; i < shares.length; i++) {
      const y = span * shares[i];
      const movement = unstretchSlope(reach, y) + (spanSlope * shares[i]) / (1 + reach * y);
      const weight = Math.exp(-rate * straightened[i] - logMeanWeight);
      total += straightened[i] + (reach + rate * (1 - weight)) * movement;
    }
    return total / shares.length - spanSlope / span;
  };
  const { at, value, converged } = searchReach((reach) => bestAt(reach).score, slopeAt);

  // At a shape of -1 the support ends at the largest value and the fit has a closed form.
  const edge = { location: mean(shares), scale: 1 - mean(shares), shape: -1 };
  const onBoundary = value >= Math.log(edge.scale) - 1e-9;
  const { location, scale, shape } = onBoundary ? edge : bestAt(at);
  return {
    marginal: {
      family: "gev",
      location: sorted[0] + range * location,
      scale: range * scale,
      shape,
    },
    converged,
    onBoundary,
  };
}
