import type { CorrelationMatrix } from "../copulas/copula";
import { sum } from "../numerics/arrays";
import { LOG_SQRT_2PI, normalCdf, normalQuantile } from "../numerics/normal";
import { normalMeanExcess } from "../numerics/normal-tail";
import { boundsByVariable, separate } from "./orthant-bounds";
import { constraintPulls } from "./orthant-tilt";

/** From here a Rayleigh draw is nearly a truncated normal one, and nothing in it underflows. */
const FAR = 30;

/** Takes a uniform for each variable but the last. Its mean over them is the probability. */
export type OrthantIntegrand = (uniforms: Float64Array) => number;

/** For the event that correlated standard normals all exceed their limits; undefined if none can. */
export function orthantIntegrand(
  matrix: CorrelationMatrix,
  limits: readonly number[],
): OrthantIntegrand | undefined {
  const constraints = separate(matrix, limits);
  const stages = boundsByVariable(constraints);
  if (!stages) return undefined;
  const pulls = stages.length > 1 ? constraintPulls(constraints) : [];
  if (!pulls) return undefined;
  const tilts = stages.map((_, k) =>
    sum(
      constraints.map(({ loadings }, j) => (k < loadings.length - 1 ? pulls[j] * loadings[k] : 0)),
    ),
  );
  const draws = new Float64Array(stages.length);

  return (uniforms) => {
    let logWeight = 0;
    let mass = 1;
    for (let k = 0; k < stages.length; k++) {
      const tilt = tilts[k];
      let low = -Infinity;
      let high = Infinity;
      for (const { loadings, limit } of stages[k]) {
        let rest = limit;
        for (let j = 0; j < k; j++) rest -= loadings[j] * draws[j];
        if (loadings[k] > 0) low = Math.max(low, rest / loadings[k] - tilt);
        else high = Math.min(high, rest / loadings[k] - tilt);
      }
      if (!(low < high)) return 0;

      // Work in the upper half, where tail probabilities keep their digits.
      const sign = low + high < 0 ? -1 : 1;
      const near = sign > 0 ? low : -high;
      const far = sign > 0 ? high : -low;
      const isLast = k === stages.length - 1;
      const uniform = isLast ? 0.5 : sign > 0 ? uniforms[k] : 1 - uniforms[k];
      let draw = 0;
      if (near < FAR) {
        const beyond = far < Infinity ? normalCdf(-far) : 0;
        const within = normalCdf(-near) - beyond;
        if (!isLast) draw = -normalQuantile(beyond + uniform * within);
        mass *= within;
        if (mass < 1e-100) [logWeight, mass] = [logWeight + Math.log(mass), 1];
      } else {
        const within = -Math.expm1((near * near - far * far) / 2);
        draw = Math.sqrt(near * near - 2 * Math.log1p((uniform - 1) * within));
        const inverseMills = isLast ? near + normalMeanExcess(near) : draw;
        logWeight += Math.log(within / inverseMills) - (near * near) / 2 - LOG_SQRT_2PI;
      }
      draws[k] = tilt + sign * draw;
      logWeight += tilt * (tilt / 2 - draws[k]);
    }
    return logWeight < 700 ? mass * Math.exp(logWeight) : Math.exp(logWeight + Math.log(mass));
  };
}
