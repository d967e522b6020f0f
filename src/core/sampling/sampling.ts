/** Independent scrambles of the points. The estimate pools them; their spread gives its error. */
export const REPLICATES = 16;

/** Paths drawn at a time, so that a block's columns stay in the processor's cache. */
export const BLOCK = 1024;

export interface Sampling {
  /** A multiple of REPLICATES, unless the paths are the user's own rows. */
  readonly paths: number;
  /** A numeric seed is held as `String(seed)`, so 7 and "7" give the same draws. */
  readonly seed: string;
  readonly sampler: "sobol" | "random";
}

/** The fewest paths, in whole replicates, that are at least so many. */
export function inWholeReplicates(paths: number): number {
  return REPLICATES * Math.ceil(paths / REPLICATES);
}

/** How many paths the replicates before this one hold. */
export function pathsBefore(replicate: number, paths: number): number {
  return Math.floor((replicate * paths) / REPLICATES);
}

export function pathsIn(replicate: number, paths: number): number {
  return pathsBefore(replicate + 1, paths) - pathsBefore(replicate, paths);
}
