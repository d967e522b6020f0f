import { scratchRoutine } from "../simd/scratch";
import { i32, pair } from "../simd/wasm";
import { lookUpRoutine } from "./look-up-routine";
import { OctaveTable } from "./octave-table";

/** The piece that starts here is never fitted, so sizes capped at it are worked out exactly. */
const REACH = 2 ** 31;

const lookUp = scratchRoutine(() =>
  lookUpRoutine((input, offset, routine) => {
    const x = routine.local("pair");
    const [one, reach, sign] = [1, REACH, -0].map((value) => routine.hoist(pair.of(value)));
    const size = pair.min(pair.add(pair.andNot(x.get, sign), one), reach);
    return [x.set(pair.load(0, i32.add(input, offset))), pair.or(size, pair.and(x.get, sign))];
  }),
);

/**
 * A smooth function of a real number, in pieces that widen away from 0. It takes a copula's latent
 * variable straight to a loss, with no distribution function or quantile in between.
 */
export class RealTable {
  private readonly table: OctaveTable;

  /** Errors are measured against the function's size plus `magnitude`. A rough function needs its own `tolerance`. */
  constructor(
    private readonly exact: (x: number) => number,
    magnitude: number,
    tolerance?: number,
  ) {
    this.table = new OctaveTable((key) => exact(key - Math.sign(key)), magnitude, tolerance);
  }

  /** `values` and `out` must be different arrays. */
  map(values: Float64Array, out: Float64Array, count: number): void {
    this.table.map(lookUp, values, out, count, (i) => this.at(values[i]));
  }

  at(x: number): number {
    const size = Math.abs(x) + 1;
    return size < REACH ? this.table.at(x < 0 || Object.is(x, -0) ? -size : size) : this.exact(x);
  }
}
