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

const spare = new Float64Array(2 ** 16);

/** Room to select in, good until the next call. A grid would otherwise allocate thousands. */
export function borrowedDoubles(length: number): Float64Array {
  return length <= spare.length ? spare.subarray(0, length) : new Float64Array(length);
}
