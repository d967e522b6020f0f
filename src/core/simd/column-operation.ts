import { addressOf, scratchRoutine } from "./scratch";
import { type Code, i32, loop, pair, Routine } from "./wasm";

/** Works on the first `count` paths of up to three columns, given up to two numbers. */
export type ColumnOperation = (
  count: number,
  first: Float64Array,
  second: Float64Array,
  a: number,
  b: number,
  third?: Float64Array,
) => void;

/** The new values of the first column, and of the second if that changes too. */
type InPairs = (
  columns: readonly Code[],
  numbers: readonly Code[],
  routine: Routine,
) => readonly Code[];

function assemble(inputs: number, inPairs: InPairs): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32", "i32", "i32", "f64", "f64"]);
  const [bytes, first, second, third, ...scalars] = routine.parameters;
  const offset = routine.local("i32");
  const places = [first, second, third].map((start) => i32.add(start.get, offset.get));
  const values = places.map(() => routine.local("pair"));
  const numbers = scalars.map(() => routine.local("pair"));
  const results = inPairs(
    values.map(({ get }) => get),
    numbers.map(({ get }) => get),
    routine,
  );
  const onePair = (shift: number): Code => [
    values.slice(0, inputs).map((value, j) => value.set(pair.load(shift, places[j]))),
    results.map((result, j) => pair.store(shift, places[j], result)),
  ];
  return routine.assemble(
    numbers.map((number, j) => number.set(pair.twice(scalars[j].get))),
    loop(offset, 64, bytes.get, [0, 16, 32, 48].map(onePair)),
  );
}

/** Runs in SIMD when its columns are in the scratch area, and may then write beyond `count`. */
export function columnOperation(
  inputs: 2 | 3,
  inPairs: InPairs,
  plain: ColumnOperation,
): ColumnOperation {
  const compiled = scratchRoutine(() => assemble(inputs, inPairs));
  return (count, first, second, a, b, third = first) => {
    const firstAt = addressOf(first);
    const secondAt = addressOf(second);
    const thirdAt = addressOf(third);
    if (firstAt === undefined || secondAt === undefined || thirdAt === undefined) {
      plain(count, first, second, a, b, third);
    } else {
      compiled()(8 * count, firstAt, secondAt, thirdAt, a, b);
    }
  };
}
