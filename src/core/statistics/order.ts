import type { Numbers } from "../numerics/arrays";

const MAX_BITS = 12;
/** Guesses at the ranks are so many bits finer than the ranks, so that few rows share one. */
const SPARE_BITS = 6;
const LONGEST_INSERTION = 32;

/** Where a double keeps its sign and exponent, among its two 32-bit words. */
const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer)[0] ? 0 : 1;

export interface Ascent {
  /** The rows from the smallest value to the largest. Ties keep their row order. */
  readonly order: Int32Array;
  /** The values in that order, good until the next sort. */
  readonly sorted: Float64Array;
}

/** Fresh memory takes longer to touch than to sort in, so room for this many rows is kept. */
const KEPT_ROWS = 2 ** 17;

interface Room {
  readonly values: Float64Array;
  readonly sorted: Float64Array;
  readonly keys: Int32Array;
  readonly packed: Int32Array;
}

let kept: Room | undefined;
const cellStarts = new Int32Array(2 ** MAX_BITS + 1);
const lowStarts = new Int32Array(2 ** MAX_BITS + 1);
const highStarts = new Int32Array(2 ** MAX_BITS + 1);

function roomFor(count: number): Room {
  if (kept && kept.values.length >= count) return kept;
  const room = {
    values: new Float64Array(count),
    sorted: new Float64Array(count),
    keys: new Int32Array(count),
    packed: new Int32Array(count),
  };
  return count <= KEPT_ROWS ? (kept = room) : room;
}

function accumulate(counts: Int32Array, bits: number): void {
  for (let at = 0; at < 1 << bits; at++) counts[at + 1] += counts[at];
}

/** Each value's leading 32 bits, flipped so that they ascend with it. It gives their least and their span. */
function fillKeys({ values, keys }: Room, count: number): [least: number, span: number] {
  const words = new Int32Array(values.buffer);
  let least = 0x7fffffff;
  let greatest = -0x80000000;
  for (let row = 0; row < count; row++) {
    const word = words[2 * row + HIGH_WORD];
    const sign = word >> 31;
    // By sign and size, so that -0 equals 0.
    const key = (keys[row] = (((word & 0x7fffffff) ^ sign) - sign) | 0);
    if (key < least) least = key;
    if (key > greatest) greatest = key;
  }
  return [least, greatest - least];
}

/**
 * Turns each key into a guess at its rank, of two digits of so many bits, by interpolating in a
 * histogram. A larger key never gets a smaller guess.
 */
function guessRanks(room: Room, count: number, bits: number): void {
  const { keys } = room;
  const [least, span] = fillKeys(room, count);
  const shift = Math.max(0, 32 - Math.clz32(span) - bits);
  const mask = (2 ** shift - 1) | 0;
  const width = 2 ** -shift;
  const scale = (4 ** bits - 1) / count;
  for (const counts of [cellStarts, lowStarts, highStarts]) counts.fill(0, 0, (1 << bits) + 1);
  for (let row = 0; row < count; row++) cellStarts[((keys[row] - least) >>> shift) + 1]++;
  accumulate(cellStarts, bits);
  for (let row = 0; row < count; row++) {
    const key = (keys[row] - least) | 0;
    const cell = (key >>> shift) | 0;
    const start = cellStarts[cell];
    const guess = (scale * (start + (key & mask) * width * (cellStarts[cell + 1] - start))) | 0;
    keys[row] = guess;
    lowStarts[(guess & ((1 << bits) - 1)) + 1]++;
    highStarts[(guess >> bits) + 1]++;
  }
}

/** A radix sort in two passes. Between them a row and its high digit share one word. */
function sortByGuess({ keys, packed }: Room, order: Int32Array, bits: number): void {
  const mask = (1 << bits) - 1;
  accumulate(lowStarts, bits);
  accumulate(highStarts, bits);
  for (let row = 0; row < order.length; row++) {
    const guess = keys[row];
    packed[lowStarts[guess & mask]++] = (row << bits) | (guess >> bits);
  }
  for (let at = 0; at < order.length; at++) {
    const word = packed[at];
    order[highStarts[word & mask]++] = word >> bits;
  }
}

/** Sorts all the rows that share the guess at this place, and gives the last of their places. */
function sortByComparing({ values, keys, sorted }: Room, order: Int32Array, place: number): number {
  const guess = keys[order[place]];
  let [from, to] = [place, place + 1];
  while (from > 0 && keys[order[from - 1]] === guess) from--;
  while (to < order.length && keys[order[to]] === guess) to++;
  order.subarray(from, to).sort((a, b) => values[a] - values[b] || a - b);
  for (let at = from; at < to; at++) sorted[at] = values[order[at]];
  return to - 1;
}

/** Puts right the rows that shared a guess. */
function settle(room: Room, order: Int32Array): void {
  const { values, sorted } = room;
  for (let at = 0; at < order.length; at++) sorted[at] = values[order[at]];
  for (let at = 1; at < order.length; at++) {
    const value = sorted[at];
    if (!(sorted[at - 1] > value)) continue;
    if (at > LONGEST_INSERTION && sorted[at - LONGEST_INSERTION] > value) {
      at = sortByComparing(room, order, at);
      continue;
    }
    const row = order[at];
    let place = at;
    for (; place > 0 && sorted[place - 1] > value; place--) {
      sorted[place] = sorted[place - 1];
      order[place] = order[place - 1];
    }
    sorted[place] = value;
    order[place] = row;
  }
}

/** Sorts in linear time, unless very many unequal values agree in their first six digits. */
export function ascentOf(numbers: Numbers): Ascent {
  const count = numbers.length;
  const room = roomFor(count);
  const order = new Int32Array(count);
  const rowBits = 32 - Math.clz32(count);
  const bits = Math.min(MAX_BITS, 31 - rowBits, (rowBits + SPARE_BITS + 1) >> 1);
  room.values.set(numbers);
  guessRanks(room, count, bits);
  sortByGuess(room, order, bits);
  settle(room, order);
  return { order, sorted: room.sorted };
}

export function ascendingOrder(numbers: Numbers): Int32Array {
  return ascentOf(numbers).order;
}
