import { scratchRoutine } from "../simd/scratch";
import { i32, pair } from "../simd/wasm";
import { lookUpRoutine } from "./look-up-routine";
import { OctaveTable } from "./octave-table";

const lookUp = scratchRoutine(() =>
  lookUpRoutine((input, offset, routine) => {
    const bits = pair.loadWords(0, i32.add(input, i32.shiftRight(offset, i32.of(1))));
    return pair.add(bits, routine.hoist(pair.of(0.5)));
  }),
);

/**
 * A smooth function of a uniform, such as a quantile function. Read as a signed number, a draw's
 * bits plus 1/2 are 2^32 times its lower tail probability, or minus that times its upper one. So
 * every octave of either tail gets the same accuracy.
 */
export class UniformTable {
  private readonly table: OctaveTable;

  /** Errors are measured against the function's size plus `magnitude`. */
  constructor(exact: (lower: number, upper: number) => number, magnitude: number = 1) {
    this.table = new OctaveTable((key) => {
      const tail = Math.abs(key) / 2 ** 32;
      return key < 0 ? exact(1 - tail, tail) : exact(tail, 1 - tail);
    }, magnitude);
  }

  map(bits: Int32Array, out: Float64Array, count: number): void {
    this.table.map(lookUp, bits, out, count, (i) => this.table.at(bits[i] + 0.5));
  }
}
