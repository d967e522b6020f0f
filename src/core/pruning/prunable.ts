import type { Observation } from "../jobs";
import type { Kernel } from "../kernels/kernel";
import { type KernelSummary, observeKernel } from "../kernels/kernel-observer";
import type { KeptTail, TailObserver } from "../measures/tail-keeper";

export interface WithTails {
  readonly tails: readonly KeptTail[];
}

/** A question as pruning sees it. docs/engine.md explains the method. */
export interface Prunable<Summary> {
  /**
   * Its tails are the summary's. A path is left out only if all its sums are 0 there, and the
   * observer must then have no use for that path unless one of these tails is low.
   */
  readonly kernel: Kernel;
  readonly level: number;
  /** How a block of the source becomes the kernel's columns, unless they are the same. */
  readonly inputs?: {
    /** Equal keys mean equal columns. */
    readonly key: string;
    of(block: readonly Float64Array[], count: number): readonly Float64Array[];
  };
  /** Takes the kernel's columns, and starts its keepers from the observation's `cutoffs`. */
  observe(observation: Observation): TailObserver<Summary>;
}

/** A question that a kernel answers by itself. Its sums, if any, must be counts of paths. */
export function prunableKernel(kernel: Kernel, level: number): Prunable<KernelSummary> {
  return { kernel, level, observe: (observation) => observeKernel(kernel, level, observation) };
}
