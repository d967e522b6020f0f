import type { TailKeeper } from "../measures/tail-keeper";

/** Runs a kernel over a block: each tail goes to its keeper, and each sum is added to `totals`. */
export type Evaluator = (
  columns: readonly Float64Array[],
  count: number,
  keepers: readonly Pick<TailKeeper, "cutoff" | "add" | "addSifted">[],
  totals: Float64Array,
) => void;
