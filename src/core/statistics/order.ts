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

function sortByDigit(from: Int32Array, to: Int32Array, keys: Int32Array, shift: number): void {
  const starts = new Int32Array(DIGITS + 1);
  for (let i = 0; i < from.length; i++) starts[((keys[from[i]] >>> shift) & (DIGITS - 1)) + 1]++;
  for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < from.length; i++) {
    to[starts[(keys[from[i]] >>> shift) & (DIGITS - 1)]++] = from[i];
  }
}

/** A radix sort on one word of each double, its bits flipped so that they ascend with the value. */
function sortByWord(rows: Int32Array, words: Int32Array, word: number, keys: Int32Array): void {
  const signBit = word === HIGH_WORD ? 1 << 31 : 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    keys[row] = words[2 * row + word] ^ ((words[2 * row + HIGH_WORD] >> 31) | signBit);
  }
  const spare = rows.slice();
  sortByDigit(spare, rows, keys, 0);
  sortByDigit(rows, spare, keys, DIGIT_BITS);
  sortByDigit(spare, rows, keys, 2 * DIGIT_BITS);
}

/** The rows from the smallest value to the largest, in linear time. Ties keep their row order. */
export function ascendingOrder(numbers: Numbers): Int32Array {
  const count = numbers.length;
  const values = new Float64Array(count);
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) {
    values[row] = numbers[row] + 0; // turns -0 into 0
    rows[row] = row;
  }
  if (count <= INSERTION_UP_TO) {
    sortByInsertion(rows, 0, count, values);
    return rows;
  }

  // The high words settle nearly everything; only the runs that share one need the low words.
  const words = new Int32Array(values.buffer);
  const keys = new Int32Array(count);
  sortByWord(rows, words, HIGH_WORD, keys);
  for (let from = 0, to = 1; from < count; from = to++) {
    while (to < count && keys[rows[to]] === keys[rows[from]]) to++;
    if (to - from > INSERTION_UP_TO)
      sortByWord(rows.subarray(from, to), words, 1 - HIGH_WORD, keys);
    else if (to - from > 1) sortByInsertion(rows, from, to, values);
  }
  return rows;
}
