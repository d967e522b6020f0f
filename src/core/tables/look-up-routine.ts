import { times } from "../numerics/arrays";
import { type Code, i32, type Local, loop, pair, Routine } from "../simd/wasm";
import { TERMS } from "./quintic";

export interface LookUp {
  /** Leaves the values of two keys. */
  at(keys: Code): Code;
  /** Leaves 0 if any value so far was NaN, else 1. */
  readonly isWhole: Code;
}

/** `OctaveTable.at` for two keys at a time, with the same arithmetic. `terms` is an address. */
export function lookUpIn(routine: Routine, terms: Local): LookUp {
  const piece = routine.local("i32");
  const [keys, x, square, laneSquare, starts, values, check] = times(7, () =>
    routine.local("pair"),
  );
  const halves = times(2, () => routine.local("pair"));
  const masks = [-0x10000, 0x8000, 0x3fe, 8 * TERMS].map((high) =>
    routine.hoist(pair.ofBits(high, 0)),
  );
  const [pieceStart, pieceMiddle, pieceBits, pieceBytes] = masks;

  /** One lane's even and odd terms, side by side. */
  const evenAndOdd = (lane: number): Code => {
    const step = (term: number, rest: Code): Code =>
      pair.add(pair.load(8 * term, piece.get), pair.multiply(laneSquare.get, rest));
    return [
      piece.set(i32.add(terms.get, pair.highWord(starts.get, lane))),
      laneSquare.set(pair.shuffle(square.get, square.get, lane, lane)),
      halves[lane].set(step(0, step(2, pair.load(8 * 4, piece.get)))),
    ];
  };
  const shifted = (bits: number): Code => pair.rightShiftWords(keys.get, i32.of(bits));
  const even = pair.shuffle(halves[0].get, halves[1].get, 0, 2);
  const odd = pair.shuffle(halves[0].get, halves[1].get, 1, 3);

  return {
    at: (given) => [
      keys.set(given),
      x.set(pair.subtract(keys.get, pair.or(pair.and(keys.get, pieceStart), pieceMiddle))),
      square.set(pair.multiply(x.get, x.get)),
      starts.set(
        pair.multiplyWords(pair.or(pair.and(shifted(15), pieceBits), shifted(31)), pieceBytes),
      ),
      evenAndOdd(0),
      evenAndOdd(1),
      values.set(pair.add(even, pair.multiply(x.get, odd))),
      check.set(pair.add(check.get, values.get)),
      values.get,
    ],
    isWhole: i32.below(i32.of(2), pair.laneBits(pair.equal(check.get, check.get))),
  };
}

/**
 * Looks up a column. `keysAt` gives two keys from the input's address and the output's offset in
 * bytes. The routine returns 0 if it wrote a NaN.
 */
export function lookUpRoutine(
  keysAt: (input: Code, offset: Code, routine: Routine) => Code,
): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32", "i32", "i32"], ["i32"]);
  const [bytes, input, out, terms] = routine.parameters;
  const offset = routine.local("i32");
  const lookUp = lookUpIn(routine, terms);
  const values = lookUp.at(keysAt(input.get, offset.get, routine));
  return routine.assemble(
    loop(offset, 16, bytes.get, pair.store(0, i32.add(out.get, offset.get), values)),
    lookUp.isWhole,
  );
}
