import { normalPdf, normalQuantile } from "../../numerics/normal";
import type { PairSlopes } from "../archimedean/pair-slopes";
import { keptAtLevels, type Points } from "../points";

const quantileSlope = (lower: number, upper: number): number =>
  1 / normalPdf(normalQuantile(lower, upper));

/** ℓ = -ln(d) / 2 - ρ(ρ(x² + y²) - 2xy) / 2d, for normal scores x and y and d = 1 - ρ². */
export function gaussSlopes(points: Points): PairSlopes {
  const [first, second] = points.columns;
  const scores = keptAtLevels(points, normalQuantile);
  const slopes = keptAtLevels(points, quantileSlope);
  return (rho, each) => {
    const rest = 1 - rho * rho;
    const scale = 1 / (rest * rest);
    const cross = 1 + rho * rho;
    let squares = 0;
    let products = 0;
    for (let i = 0; i < first.length; i++) {
      const x = scores[first[i]];
      const y = scores[second[i]];
      squares += x * x + y * y;
      products += x * y;
      if (!each) continue;
      each.own[i] = scale * (rho * (rest - x * x - y * y) + cross * x * y);
      each.byFirst[i] = scale * (cross * y - 2 * rho * x) * slopes[first[i]];
      each.bySecond[i] = scale * (cross * x - 2 * rho * y) * slopes[second[i]];
    }
    const count = first.length;
    const slope = scale * (rho * (count * rest - squares) + cross * products);
    return {
      logLikelihood: -(count * Math.log(rest) + (rho * (rho * squares - 2 * products)) / rest) / 2,
      slope,
      bend:
        scale * (count * (3 * rest - 2) + 2 * rho * products - squares) + (4 * rho * slope) / rest,
    };
  };
}
