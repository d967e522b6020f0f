import { times } from "../numerics/arrays";
import { type ColumnOperation, columnOperation } from "./column-operation";
import { type Code, pair } from "./wasm";

/*
 * exp(y) is its series to the fifth power at y / 2^k, squared k times. That is short of the truth by
 * y^6 / (720 * 32^k) of itself, and takes a third less time than a reduction to a power of two.
 */

const TOLERANCE = 1e-11;
const MAX_SQUARINGS = 24;

/** In steps of this size, the series' last coefficient is 1. */
const STEP = 120 ** (1 / 5);
const SERIES = [1, 1, 2, 6, 24].map((factorial, power) => STEP ** power / factorial);

function squaredSeries(squarings: number): ColumnOperation {
  return columnOperation(
    3,
    ([out, values, weights], [scale, slope], routine) => {
      const { add, multiply } = pair;
      const c = SERIES.map((value) => routine.hoist(pair.of(value)));
      const [x, square, power] = times(3, () => routine.local("pair"));
      const line = (start: Code, at: Code, rise: Code): Code => add(start, multiply(at, rise));
      const high = line(line(c[2], x.get, c[3]), square.get, add(c[4], x.get));
      return [
        [
          x.set(multiply(slope, values)),
          square.set(multiply(x.get, x.get)),
          power.set(line(line(c[0], x.get, c[1]), square.get, high)),
          times(squarings, () => power.set(multiply(power.get, power.get))),
          line(out, multiply(scale, weights), power.get),
        ],
      ];
    },
    (count, out, values, scale, slope, weights = out) => {
      const [c0, c1, c2, c3, c4] = SERIES;
      for (let i = 0; i < count; i++) {
        const x = slope * values[i];
        const square = x * x;
        let power = c0 + x * c1 + square * (c2 + x * c3 + square * (c4 + x));
        for (let k = 0; k < squarings; k++) power *= power;
        out[i] += scale * weights[i] * power;
      }
    },
  );
}

const operations: ColumnOperation[] = [];

/** out += scale * exp(slope * values) * weights */
export type ExponentialTerm = (
  out: Float64Array,
  values: Float64Array,
  weights: Float64Array,
  count: number,
) => void;

/** Good to 1e-11 for values within `reach` of 0, and to 1e-9 for twice that. It needs no table. */
export function exponentialTerm(scale: number, slope: number, reach: number): ExponentialTerm {
  const needed = Math.ceil(Math.log2((slope * reach) ** 6 / (720 * TOLERANCE)) / 5);
  const squarings = Math.min(Math.max(needed, 1), MAX_SQUARINGS);
  const operation = (operations[squarings] ??= squaredSeries(squarings));
  const reduced = slope / (STEP * 2 ** squarings);
  return (out, values, weights, count) => operation(count, out, values, scale, reduced, weights);
}
