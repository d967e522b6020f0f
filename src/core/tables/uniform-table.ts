import { times } from "../numerics/arrays";
import { blockOfBits } from "../sampling/columns";
import { BLOCK } from "../sampling/sampling";
import type { Strata, Uniforms } from "../sampling/uniforms";
import { addressOf, scratchRoutine } from "../simd/scratch";
import { i32, pair } from "../simd/wasm";
import { lookUpRoutine } from "./look-up-routine";
import { OctaveTable } from "./octave-table";
import { OUTER_STRATA, STRATUM_WIDTH, strataRoutine } from "./strata-routine";

const lookUp = scratchRoutine(() =>
  lookUpRoutine((input, offset, routine) => {
    const bits = pair.fromWords(
      pair.loadHalf(0, i32.add(input, i32.shiftRight(offset, i32.of(1)))),
    );
    return pair.add(bits, routine.hoist(pair.of(0.5)));
  }),
);

const lookUpStrata = scratchRoutine(strataRoutine);

/** Where the routine finds the strata's table. */
let room: Int32Array | undefined;

/**
 * A smooth function of a uniform, such as a quantile function. Read as a signed number, a draw's
 * bits plus 1/2 are 2^32 times its lower tail probability, or minus that times its upper one. So
 * every octave of either tail gets the same accuracy.
 */
export class UniformTable {
  private readonly table: OctaveTable;
  private fitsInnerStrata?: boolean;

  /** Errors are measured against the function's size plus `magnitude`. */
  constructor(exact: (lower: number, upper: number) => number, magnitude: number = 1) {
    this.table = new OctaveTable((key) => {
      const tail = Math.abs(key) / 2 ** 32;
      return key < 0 ? exact(1 - tail, tail) : exact(tail, 1 - tail);
    }, magnitude);
  }

  /** The function at a block's uniforms in one dimension. It may write beyond their count. */
  draw(uniforms: Uniforms, dimension: number, out: Float64Array): void {
    const outAt = addressOf(out);
    const strata = outAt === undefined ? undefined : uniforms.strata?.(dimension);
    if (!strata || !this.mapStrata(strata, outAt!)) {
      this.map(uniforms.bits(dimension), out, uniforms.count);
    }
  }

  map(bits: Int32Array, out: Float64Array, count: number): void {
    this.table.map(lookUp, bits, out, count, (i) => this.table.at(bits[i] + 0.5));
  }

  /** The same values as `map` gives, in half the time. False if it cannot be done. */
  private mapStrata({ table, halves }: Strata, outAt: number): boolean {
    this.fitsInnerStrata ??= times(BLOCK / 2 - OUTER_STRATA, (at) => OUTER_STRATA + at + 0.5)
      .flatMap((middle) => [middle, -middle])
      .every((middle) => this.table.isFitted(middle * STRATUM_WIDTH));
    const termsAt = this.fitsInnerStrata ? this.table.terms.address() : undefined;
    if (termsAt === undefined) return false;
    if (!room || addressOf(room) === undefined) room = blockOfBits();
    const tableAt = addressOf(room);
    if (tableAt === undefined) return false;
    room.set(table);
    const run = lookUpStrata();
    return (
      run(tableAt, outAt, termsAt, halves[0], halves[1]) === 1 &&
      run(tableAt, outAt, termsAt, halves[2], halves[3]) === 1
    );
  }
}
