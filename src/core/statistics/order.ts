import type { Numbers } from "../numerics/arrays";

const MAX_BITS = 12;
/** Guesses at the ranks are so many bits finer than the ranks, so that few rows share one. */
const SPARE_BITS = 6;
const LONGEST_INSERTION = 32;
/** A histogram of about this many rows guesses nearly as well as one of all. */
const SAMPLED_ROWS = 2 ** 14;

/** Where a double keeps its sign and exponent, among its two 32-bit words. */
const HIGH_WORD = new Int32Array(Float64Array.of(1).buffer)[0] ? 0 : 1;

export interface Ascent {
  /** The rows from the smallest value to the largest. Ties keep their row order. */
  readonly order: Int32Array;
  /** By place: 1 where the value equals the one before. Good until the next sort. */
  readonly repeats: Uint8Array;
}

/** Fresh memory takes longer to touch than to sort in, so room for this many rows is kept. */
const KEPT_ROWS = 2 ** 17;

interface Room {
  readonly values: Float64Array;
  readonly repeats: Uint8Array;
  readonly keys: Int32Array;
  readonly packed: Int32Array;
}

let kept: Room | undefined;
const cellStarts = new Int32Array(2 ** MAX_BITS + 1);
const lines = new Float64Array(2 * 2 ** MAX_BITS);
const lowStarts = new Int32Array(2 ** MAX_BITS + 1);
const highStarts = new Int32Array(2 ** MAX_BITS + 1);

function roomFor(count: number): Room {
  if (kept && kept.values.length >= count) return kept;
  const room = {
    values: new Float64Array(count),
    repeats: new Uint8Array(count),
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

/** A key's cell, of `bits` bits, is its distance from the least key shifted to the right. */
interface Histogram {
  readonly keys: Int32Array;
  readonly count: number;
  readonly least: number;
  readonly shift: number;
  readonly bits: number;
}

/** For each cell of a histogram of the keys, the guess at its start and how it rises with the key. */
function fitLines({ keys, count, least, shift, bits }: Histogram): void {
  const step = 1 + Math.floor(count / SAMPLED_ROWS);
  cellStarts.fill(0, 0, (1 << bits) + 1);
  for (let row = 0; row < count; row += step) cellStarts[((keys[row] - least) >>> shift) + 1]++;
  accumulate(cellStarts, bits);
  const scale = (4 ** bits - 1) / cellStarts[1 << bits];
  const slope = scale * 2 ** -shift;
  for (let cell = 0; cell < 1 << bits; cell++) {
    lines[2 * cell] = scale * cellStarts[cell];
    lines[2 * cell + 1] = slope * (cellStarts[cell + 1] - cellStarts[cell]);
  }
}

function guessEach(histogram: Histogram): void {
  const { keys, count, shift, bits } = histogram;
  const least = histogram.least | 0;
  const within = (2 ** shift - 1) | 0;
  const mask = (1 << bits) - 1;
  for (let row = 0; row < count; row++) {
    const key = (keys[row] - least) | 0;
    const line = (key >>> shift) << 1;
    const guess = (lines[line] + (key & within) * lines[line + 1]) | 0;
    keys[row] = guess;
    lowStarts[(guess & mask) + 1]++;
    highStarts[(guess >> bits) + 1]++;
  }
}

/**
 * Turns each key into a guess at its rank, of two digits of so many bits, by interpolating in a
 * histogram. A larger key never gets a smaller guess.
 */
function guessRanks(room: Room, count: number, bits: number): void {
  const [least, span] = fillKeys(room, count);
  const shift = Math.max(0, 32 - Math.clz32(span) - bits);
  for (const counts of [lowStarts, highStarts]) counts.fill(0, 0, (1 << bits) + 1);
  const histogram = { keys: room.keys, count, least, shift, bits };
  fitLines(histogram);
  guessEach(histogram);
}

/**
 * A radix sort in two passes. Between them a row and its high digit share one word, and after them
 * a row and its low digit.
 */
function sortByGuess({ keys, packed }: Room, order: Int32Array, bits: number): void {
  const mask = (1 << bits) - 1;
  accumulate(lowStarts, bits);
  accumulate(highStarts, bits);
  for (let row = 0; row < order.length; row++) {
    const guess = keys[row];
    packed[lowStarts[guess & mask]++] = (row << bits) | (guess >> bits);
  }
  for (let low = 0, at = 0; low <= mask; low++) {
    for (const end = lowStarts[low]; at < end; at++) {
      const word = packed[at];
      order[highStarts[word & mask]++] = (word & ~mask) | low;
    }
  }
}

/** Sorts the rows at these places by their values, and marks the ties. */
function sortRun({ values, repeats }: Room, order: Int32Array, from: number, to: number): void {
  for (let at = from + 1; at < to; at++) {
    const row = order[at];
    const value = values[row];
    if (!(values[order[at - 1]] > value)) continue;
    if (at - from > LONGEST_INSERTION && values[order[at - LONGEST_INSERTION]] > value) {
      order.subarray(from, to).sort((a, b) => values[a] - values[b] || a - b);
      break;
    }
    let place = at;
    for (; place > from && values[order[place - 1]] > value; place--) {
      order[place] = order[place - 1];
    }
    order[place] = row;
  }
  for (let at = from + 1; at < to; at++) {
    repeats[at] = +(values[order[at]] === values[order[at - 1]]);
  }
}

/** Leaves the rows alone in `order`. Only neighbours with one low digit can have shared a guess. */
function settle(room: Room, order: Int32Array, bits: number): void {
  const mask = (1 << bits) - 1;
  room.repeats.fill(0, 0, order.length);
  let start = 0;
  for (let at = 0, digit = -1; at < order.length; at++) {
    const word = order[at];
    order[at] = word >> bits;
    if ((word & mask) === digit) continue;
    if (at - start > 1) sortRun(room, order, start, at);
    start = at;
    digit = word & mask;
  }
  sortRun(room, order, start, order.length);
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
  settle(room, order, bits);
  return { order, repeats: room.repeats };
}

export function ascendingOrder(numbers: Numbers): Int32Array {
  return ascentOf(numbers).order;
}
