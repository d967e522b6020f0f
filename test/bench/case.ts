export type Spill = (number | string)[][];

/** A function's name and its arguments, which may hold `Nested` calls. */
export type BenchCall = readonly [name: string, ...args: unknown[]];

/** A `call` is on the clock; what is `given` is worked out beforehand. */
export type Nested = { readonly call: BenchCall } | { readonly given: BenchCall };

export const PEERS = {
  numpy: "NumPy/SciPy",
  openturns: "OpenTURNS",
  openpyxl: "openpyxl",
} as const;
/** Programs tuned by hand for one model. They show the practical limit, and set no ratio. */
export const TUNED_PEERS = { blocked: "NumPy in cache-sized blocks", c: "Fused C loop" } as const;
export const ALL_PEERS = { ...PEERS, ...TUNED_PEERS };
export type PeerName = keyof typeof ALL_PEERS;

export interface PeerWork {
  /** A function in `peers/with_<peer>.py`, or `file.function` for one in `peers/<file>.py`. */
  readonly model: string;
  /** Its keyword arguments, for the first seed. */
  inputs(): Record<string, unknown>;
  /** The peers that can do it, each with the share of the paths that it is timed on. */
  readonly by: Partial<Record<PeerName, number>>;
  /** How far its figures may lie from ours. */
  readonly tolerance: { readonly relative?: number; readonly absolute?: number };
}

export interface Targets {
  /** Times faster than the faster peer. */
  readonly faster?: number;
  /** Times faster than the C loop. */
  readonly fasterThanC?: number;
  readonly ms?: number;
  readonly megabytes?: number;
  /** At most so many times as long as another case. */
  readonly within?: readonly [times: number, name: string];
}

export interface Case {
  readonly name: string;
  readonly about: string;
  /** The calls of one run, all made at once. `options` holds the seed. */
  formulas(options: Spill, seed: number): readonly BenchCall[];
  /** What the peers must agree with. */
  figures?(results: readonly Spill[]): number[];
  /** The standard error that a user would wait for. */
  error?(results: readonly Spill[]): number;
  readonly peers?: PeerWork;
  readonly targets?: Targets;
  /** Every run asks the same, so that the cache answers. */
  readonly repeats?: true;
  /** Times the wait from cancelling the calls until every worker is free. */
  readonly cancels?: true;
  /** Times only the process's first call, with or without the warm-up that the add-in does. */
  readonly first?: "cold" | "warmed";
  /** For work that runs so much different code that the compiler takes seconds over it. */
  readonly warmUpMs?: number;
  readonly inChromium?: true;
  /** Takes the stopwatch's place in Node, for work that is no call, such as a command. */
  time?(quick: boolean): Promise<Timing>;
}

export interface Timing {
  /** The median run's. */
  readonly ms: number;
  readonly runs: number;
  /** The second run of the warm-up, while the compiler is still at work. */
  readonly secondMs?: number;
  /** Of the first timed run. A peer gives null for those that it left out. */
  readonly figures?: readonly (number | null)[];
  /** Set if only part of the work was timed, and the time scaled up. */
  readonly scaled?: boolean;
  readonly megabytes?: number;
  /** The main thread's longest silence. */
  readonly blockedMs?: number;
  /** The variance of pseudo-random paths, which the peers use, over that of ours. */
  readonly varianceRatio?: number;
}

export const FIRST_SEED = 1;
