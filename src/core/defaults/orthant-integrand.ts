import type { CorrelationMatrix } from "../copulas/copula";
import { LOG_SQRT_2PI, normalCdf, normalQuantile } from "../numerics/normal";
import { normalMeanExcess } from "../numerics/normal-tail";
import { boundsByVariable, separate } from "./orthant-bounds";
import { type Bound, constraintPulls } from "./orthant-tilt";

/** The number of sets doubles with each entity, and each set takes longer. */
export const MAX_MATRIX_ENTITIES = 6;

/** From here a Rayleigh draw is nearly a truncated normal one, and nothing in it underflows. */
export const FAR = 30;

/** A bound on a variable less its tilt: a constant, then a weight for each earlier variable. */
type Edge = readonly number[];

/** An event as bounds on independent normals, one variable after another. */
export type Orthant = readonly {
  readonly tilt: number;
  readonly floors: readonly Edge[];
  /** Negated, so that the tightest is the largest, as among the floors. */
  readonly ceilings: readonly Edge[];
}[];

function edgeOf({ loadings, limit }: Bound, tilt: number): Edge {
  const own = loadings[loadings.length - 1];
  const edge = [limit / Math.abs(own) - Math.sign(own) * tilt];
  for (let j = 1; j < MAX_MATRIX_ENTITIES; j++)
    edge.push(j < loadings.length ? -loadings[j - 1] / Math.abs(own) : 0);
  return edge;
}

/** The event that correlated standard normals all exceed their limits; undefined if none can. */
export function orthantOf(
  matrix: CorrelationMatrix,
  limits: readonly number[],
): Orthant | undefined {
  const constraints = separate(matrix, limits);
  const stages = boundsByVariable(constraints);
  if (!stages) return undefined;
  const pulls = stages.length > 1 ? constraintPulls(constraints) : [];
  if (!pulls) return undefined;
  return stages.map((bounds, k) => {
    let tilt = 0;
    constraints.forEach(
      ({ loadings }, j) => (tilt += k < loadings.length - 1 ? pulls[j] * loadings[k] : 0),
    );
    const floors: Edge[] = [];
    const ceilings: Edge[] = [];
    for (const bound of bounds)
      (bound.loadings[k] > 0 ? floors : ceilings).push(edgeOf(bound, tilt));
    return { tilt, floors, ceilings };
  });
}

const draws = new Float64Array(MAX_MATRIX_ENTITIES);

function tightest(edges: readonly Edge[], variable: number): number {
  let largest = -Infinity;
  for (const edge of edges) {
    let bound = edge[0];
    for (let j = 0; j < variable; j++) bound += edge[j + 1] * draws[j];
    largest = Math.max(largest, bound);
  }
  return largest;
}

/** The running weight of a point, mass × exp(logWeight), and its latest draw. */
export class Weight {
  mass = 1;
  logWeight = 0;
  draw = 0;

  /** Draws a normal between the bounds, and weighs it by their chance. The last has no uniform. */
  drawWithin(low: number, high: number, given: number | undefined): void {
    // Work in the upper half, where tail probabilities keep their digits.
    const sign = low + high < 0 ? -1 : 1;
    const near = sign > 0 ? low : -high;
    const far = sign > 0 ? high : -low;
    const uniform = given === undefined ? 0.5 : sign > 0 ? given : 1 - given;
    let draw = 0;
    if (near < FAR) {
      const beyond = far < Infinity ? normalCdf(-far) : 0;
      const within = normalCdf(-near) - beyond;
      if (given !== undefined) draw = -normalQuantile(beyond + uniform * within);
      this.mass *= within;
      if (this.mass < 1e-100) {
        this.logWeight += Math.log(this.mass);
        this.mass = 1;
      }
    } else {
      const within = far < Infinity ? -Math.expm1((near * near - far * far) / 2) : 1;
      if (given !== undefined)
        draw = Math.sqrt(near * near - 2 * Math.log1p((uniform - 1) * within));
      const inverseMills = given === undefined ? near + normalMeanExcess(near) : draw;
      this.logWeight += Math.log(within / inverseMills) - (near * near) / 2 - LOG_SQRT_2PI;
    }
    this.draw = sign * draw;
  }
}

/** A point has a uniform for each variable but the last. The mean weight is the event's probability. */
export function orthantWeight(
  stages: Orthant,
  uniforms: readonly Float64Array[],
  point: number,
): number {
  const weight = new Weight();
  for (let k = 0; k < stages.length; k++) {
    const { tilt, floors, ceilings } = stages[k];
    const low = tightest(floors, k);
    const high = -tightest(ceilings, k);
    if (!(low < high)) return 0;
    weight.drawWithin(low, high, k < stages.length - 1 ? uniforms[k][point] : undefined);
    draws[k] = tilt + weight.draw;
    weight.logWeight += tilt * (tilt / 2 - draws[k]);
  }
  return weightOf(weight.mass, weight.logWeight);
}

export function weightOf(mass: number, logWeight: number): number {
  return logWeight < 700 ? mass * Math.exp(logWeight) : Math.exp(logWeight + Math.log(mass));
}
