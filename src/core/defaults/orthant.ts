import type { CorrelationMatrix } from "../copulas/copula";
import { sum } from "../numerics/arrays";
import { LOG_SQRT_2PI, normalCdf, normalQuantile } from "../numerics/normal";
import { normalMeanExcess } from "../numerics/normal-tail";
import { type Constraint, constraintPulls } from "./orthant-tilt";

/** A variance left over that is below this is rounding. */
const NEGLIGIBLE = 1e-12;
/** The search for the tilt takes each constraint's spread to be at least this, or it would stall. */
const SOFTNESS = 0.1;
/** From here a Rayleigh draw is nearly a truncated normal one, and nothing in it underflows. */
const FAR = 30;

/**
 * Genz's separation of variables (1992), with the most binding constraint first. Each variable gets
 * the constraints that it is the last to affect: its own and, in a singular matrix, further ones.
 */
function separate(matrix: CorrelationMatrix, limits: readonly number[]): Constraint[][] {
  let open = limits.map((limit, i) => ({ i, limit, loadings: [] as number[], left: 1, mean: 0 }));
  const stages: Constraint[][] = [];
  const standardised = (row: (typeof open)[0]): number =>
    (row.limit - row.mean) / Math.sqrt(row.left);
  while (open.length > 0) {
    const pivot = open.reduce((a, b) => (standardised(b) > standardised(a) ? b : a));
    const spread = Math.sqrt(pivot.left);
    const expected = standardised(pivot) + normalMeanExcess(standardised(pivot));
    open = open.filter((row) => row !== pivot);
    for (const row of open) {
      const shared = sum(pivot.loadings.map((loading, k) => loading * row.loadings[k]));
      const most = Math.sqrt(row.left);
      const loading = Math.max(-most, Math.min(most, (matrix[row.i][pivot.i] - shared) / spread));
      row.loadings.push(loading);
      row.left -= loading ** 2;
      row.mean += loading * expected;
    }
    const settled = open.filter((row) => row.left < NEGLIGIBLE);
    open = open.filter((row) => row.left >= NEGLIGIBLE);
    stages.push([
      {
        loadings: [...pivot.loadings, spread],
        limit: pivot.limit,
        spread: Math.max(spread, SOFTNESS),
      },
      ...settled.map(({ loadings, limit }) => ({ loadings, limit, spread: SOFTNESS })),
    ]);
  }
  return stages;
}

/** Takes a uniform for each variable but the last. Its mean over them is the probability. */
export type OrthantIntegrand = (uniforms: Float64Array) => number;

/** For the event that correlated standard normals all exceed their limits; undefined if none can. */
export function orthantIntegrand(
  matrix: CorrelationMatrix,
  limits: readonly number[],
): OrthantIntegrand | undefined {
  const stages = separate(matrix, limits);
  const constraints = stages.flat();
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
