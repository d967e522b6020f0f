import type { Study } from "../jobs";
import { Kernel } from "../kernels/kernel";
import { type KernelSummary, mergeKernel, observeKernel } from "../kernels/kernel-observer";
import type { Estimate } from "../measures/estimate";
import { tailMemory } from "../measures/tail-keeper";
import type { TailRisk } from "../measures/tail-risk";
import type { Books } from "./books";
import { Projection, projectionCost } from "./projection";
import { type GroupRisks, groupRisks } from "./risk-source";
import { netLosses, netResults } from "./year-kernel";

export interface LossQuestion {
  readonly books: Books;
  readonly level: number;
  /** Whether the group's total is wanted too. */
  readonly withTotal: boolean;
}

export interface LossFigures {
  /** Of each entity's unexpected loss, less its claims, plus those against it; then of the total. */
  readonly risks: readonly TailRisk[];
  /** Each treaty's expected claim. */
  readonly means: readonly Estimate[];
}

/** The entities before any capital moves. Own funds and premiums only shift these figures. */
export const entityLosses: Study<GroupRisks, LossQuestion, KernelSummary, LossFigures> = {
  name: "losses of a group's entities",
  source: groupRisks,
  cost: ({ books, level }) =>
    projectionCost(books.combinations) +
    books.treaties.length +
    books.entities.length * (1 + 20 * (1 - level)),
  memory: ({ books, level }) => (books.entities.length + 1) * tailMemory(level),
  observe({ books, level, withTotal }, observation, model) {
    const kernel = new Kernel();
    const losses = netLosses(kernel, books);
    const results = netResults(kernel, losses);
    kernel.tails.push(...results, ...(withTotal ? [kernel.add(...results)] : []));
    kernel.sums.push(...losses.claims);
    const observer = observeKernel(kernel, level, observation);
    const projection = Projection.of(books.combinations, model);
    return {
      ...observer,
      add: (block, count) => observer.add(projection.apply(block, count, model), count),
    };
  },
  merge: (summaries, { level }, paths) => mergeKernel(summaries, paths, level),
};
