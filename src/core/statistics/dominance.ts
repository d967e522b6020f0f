import type { Ranking } from "./ranks";

export function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Counts rows by their place in a ranking, and the rows before a place, in log time. A place is one
 * bit, and a Fenwick tree sums whole words of them, so all of it stays in the processor's cache.
 */
class PlaceCounter {
  private readonly words: Int32Array;
  private readonly tree: Int32Array;

  constructor(places: number) {
    this.words = new Int32Array((places >> 5) + 1);
    this.tree = new Int32Array(this.words.length + 1);
  }

  /** Each place may be added once. */
  add(place: number): void {
    const { tree } = this;
    this.words[place >> 5] |= 1 << place;
    for (let node = (place >> 5) + 1; node < tree.length; node += node & -node) tree[node]++;
  }

  before(place: number): number {
    const { tree } = this;
    let count = bitCount(this.words[place >> 5] & ~(-1 << place));
    for (let node = place >> 5; node > 0; node &= node - 1) count += tree[node];
    return count;
  }
}

/** For each row, the rows that exceed it in neither column, itself included: n times C_n there. */
export function dominatedCounts(first: Ranking, second: Ranking): Int32Array {
  const { order, starts } = first;
  const counter = new PlaceCounter(order.length);
  const nextPlaces = second.starts.slice();
  const counts = new Int32Array(order.length);
  for (let group = 0; group + 1 < starts.length; group++) {
    const end = starts[group + 1];
    for (let i = starts[group]; i < end; i++) counter.add(nextPlaces[second.groups[order[i]]]++);
    for (let i = starts[group]; i < end; i++) {
      counts[order[i]] = counter.before(second.starts[second.groups[order[i]] + 1]);
    }
  }
  return counts;
}
