import type { Numbers } from "../numerics/arrays";

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
const INSERTION_UP_TO = 64;

/** Where a double keeps its sign and exponent, among its two 32-bit words. */
const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer)[0] ? 0 : 1;

function sortByInsertion(rows: Int32Array, from: number, to: number, values: Float64Array): void {
  for (let i = from + 1; i < to; i++) {
    const row = rows[i];
    let place = i;
    for (; place > from && values[rows[place - 1]] > values[row]; place--) {
      rows[place] = rows[place - 1];
    }
    rows[place] = row;
  }
}

/** Rows beside their keys, which move together so that every pass reads memory in order. */
interface Keyed {
  readonly rows: Int32Array;
  readonly keys: Int32Array;
}

function sortByDigit(
  { rows, keys }: Keyed,
  { rows: toRows, keys: toKeys }: Keyed,
  shift: number,
): void {
  const starts = new Int32Array(DIGITS + 1);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & (DIGITS - 1)) + 1]++;
  for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < keys.length; i++) {
    const place = starts[(keys[i] >>> shift) & (DIGITS - 1)]++;
    toRows[place] = rows[i];
    toKeys[place] = keys[i];
  }
}

/** One word of each row's double, its bits flipped so that they ascend with the value. */
function keysOf(rows: Int32Array, words: Int32Array, word: number): Int32Array {
  const signBit = word === HIGH_WORD ? 1 << 31 : 0;
  const keys = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    keys[i] = words[2 * rows[i] + word] ^ ((words[2 * rows[i] + HIGH_WORD] >> 31) | signBit);
  }
  return keys;
}

/** A radix sort of the rows, in place. It returns their keys in the new order. */
function sortByWord(rows: Int32Array, words: Int32Array, word: number): Int32Array {
  const spare = { rows: rows.slice(), keys: keysOf(rows, words, word) };
  const sorted = { rows, keys: new Int32Array(rows.length) };
  sortByDigit(spare, sorted, 0);
  sortByDigit(sorted, spare, DIGIT_BITS);
  sortByDigit(spare, sorted, 2 * DIGIT_BITS);
  return sorted.keys;
}

export interface Ascent {
  /** The rows from the smallest value to the largest. Ties keep their row order. */
  readonly order: Int32Array;
  /** In that order. Neighbours whose keys differ are not tied, which spares looking them up. */
  readonly keys: Int32Array;
}

/** Sorts in linear time. */
export function ascentOf(numbers: Numbers): Ascent {
  const count = numbers.length;
  const values = new Float64Array(count);
  const order = new Int32Array(count);
  for (let row = 0; row < count; row++) {
    values[row] = numbers[row] + 0; // turns -0 into 0
    order[row] = row;
  }
  if (count <= INSERTION_UP_TO) {
    sortByInsertion(order, 0, count, values);
    return { order, keys: new Int32Array(count) };
  }

  // The high words settle nearly everything; only the runs that share one need the low words.
  const words = new Int32Array(values.buffer);
  const keys = sortByWord(order, words, HIGH_WORD);
  for (let from = 0, to = 1; from < count; from = to++) {
    while (to < count && keys[to] === keys[from]) to++;
    if (to - from > INSERTION_UP_TO) sortByWord(order.subarray(from, to), words, 1 - HIGH_WORD);
    else if (to - from > 1) sortByInsertion(order, from, to, values);
  }
  return { order, keys };
}

export function ascendingOrder(numbers: Numbers): Int32Array {
  return ascentOf(numbers).order;
}
