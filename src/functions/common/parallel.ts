import { times } from "../../core/numerics/arrays";

/** Waits for all, so that the error shown is the first column's and not the quickest worker's. */
export async function inOrder<Result>(results: readonly Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(results);
  return Promise.all(results);
}

/** Shares out `count` resamples among at most `most` tasks, and joins their results in order. */
export async function inParts<Result>(
  count: number,
  most: number,
  run: (from: number, to: number) => Promise<Result[]>,
): Promise<Result[]> {
  const parts = Math.min(most, count);
  const end = (part: number): number => Math.floor((count * part) / parts);
  return (await Promise.all(times(parts, (part) => run(end(part), end(part + 1))))).flat();
}
