export type Numbers = readonly number[] | Float64Array;

export function sum(values: Numbers): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: Numbers): number {
  return sum(values) / values.length;
}

/** With the divisor n - 1. */
export function standardDeviation(values: Numbers): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  // `Array.from` takes several times as long, and this is on every hot path.
  const items: Item[] = [];
  for (let index = 0; index + 1 <= count; index++) items.push(make(index));
  return items;
}

/** How many of the ascending values are at most `bound`. */
export function countUpTo(sorted: Numbers, bound: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function dot(
  first: Float64Array,
  second: Float64Array,
  count: number = first.length,
): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += first[i] * second[i];
  return total;
}

/** Up to the end of the shorter. It is apart from `dot`, which two kinds of array would slow down. */
export function dotOfLists(first: readonly number[], second: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < Math.min(first.length, second.length); i++) total += first[i] * second[i];
  return total;
}

export function summingToOne(parts: readonly number[]): number[] {
  const total = sum(parts);
  return parts.map((part) => part / total);
}
