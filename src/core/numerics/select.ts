/**
 * Reorders `values[start..end)` so that the one at `index` is where a sort would put it, with none
 * larger before it and none smaller after it, and returns that one. Hoare's selection, with a
 * partition free of branches: on random losses, a branch is mispredicted every other time.
 */
export function select(
  values: Float64Array,
  index: number,
  start: number = 0,
  end: number = values.length,
): number {
  // A fixed pseudo-random choice of pivots keeps sorted and patterned data from being slow.
  for (let state = 1; end - start > 1;) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    const pivot = values[start + ((state >>> 1) % (end - start))];
    const below = gatherBelow(values, pivot, start, end);
    if (index < below) end = below;
    else if (below > start) start = below;
    else {
      start = gatherUpTo(values, pivot, start, end);
      if (index < start) break;
    }
  }
  return values[index];
}

function gatherBelow(values: Float64Array, pivot: number, start: number, end: number): number {
  let boundary = start;
  for (let i = start; i < end; i++) {
    const value = values[i];
    values[i] = values[boundary];
    values[boundary] = value;
    boundary += +(value < pivot);
  }
  return boundary;
}

function gatherUpTo(values: Float64Array, pivot: number, start: number, end: number): number {
  let boundary = start;
  for (let i = start; i < end; i++) {
    const value = values[i];
    values[i] = values[boundary];
    values[boundary] = value;
    boundary += +!(value > pivot);
  }
  return boundary;
}

const BUCKETS = 256;
const bucketCounts = new Int32Array(BUCKETS + 1);

/**
 * Moves to the front the values whose place in a sort may be from `first` to `last`, by counting
 * them into buckets of one width. Returns how many they are, and how many smaller ones it left out.
 */
function narrow(values: Float64Array, first: number, last: number): [number, number] {
  const { length } = values;
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < length; i++) {
    if (values[i] < least) least = values[i];
    if (!(values[i] <= most)) most = Math.max(most, values[i]);
  }
  const scale = BUCKETS / (most - least);
  if (!(scale > 0 && scale < Infinity)) return [length, 0];
  bucketCounts.fill(0);
  for (let i = 0; i < length; i++) bucketCounts[((values[i] - least) * scale) | 0]++;
  let [low, smaller] = [0, 0];
  while (smaller + bucketCounts[low] <= first) smaller += bucketCounts[low++];
  let high = low;
  for (let upTo = smaller + bucketCounts[low]; upTo <= last;) upTo += bucketCounts[++high];
  let count = 0;
  for (let i = 0; i < length; i++) {
    const value = values[i];
    values[count] = value;
    count += +(((((value - least) * scale) | 0) - low) >>> 0 <= high - low);
  }
  return [count, smaller];
}

/** What a sort would put at these indices, which fall and lie close together. It spoils `values`. */
export function selectNearby(values: Float64Array, indices: readonly number[]): number[] {
  if (indices.length === 0) return [];
  const [count, smaller] = narrow(values, indices.at(-1)!, indices[0]);
  let end = count;
  return indices.map((index) => {
    const value = select(values, index - smaller, 0, end);
    end = index - smaller + 1;
    return value;
  });
}

const spare = new Float64Array(2 ** 16);

/** Room to select in, good until the next call. A grid would otherwise allocate thousands. */
export function borrowedDoubles(length: number): Float64Array {
  return length <= spare.length ? spare.subarray(0, length) : new Float64Array(length);
}
