import type { Study } from "../jobs";
import { Kernel } from "../kernels/kernel";
import { type KernelSummary, mergeKernel, observeKernel } from "../kernels/kernel-observer";
import type { Estimate } from "../measures/estimate";
import { tailMemory } from "../measures/tail-keeper";
import type { TailRisk } from "../measures/tail-risk";
import { prunableKernel } from "../pruning/prunable";
import { pruning } from "../pruning/pruning";
import type { Books } from "./books";
import { Projection, projectionCost } from "./projection";
import type { GroupRisks } from "./group-risks";
import { groupRisks } from "./risk-source";
import { netLosses, netResults } from "./year-kernel";

export interface LossQuestion {
  readonly books: Books;
  readonly level: number;
  /** Whether the group's total is wanted too. */
  readonly withTotal: boolean;
  /** A grid asks for the two apart, since the tails alone can be pruned. */
  readonly only?: "tails" | "claims";
}

export interface LossFigures {
  /** Of each entity's unexpected loss, less its claims, plus those against it; then of the total. */
  readonly risks: readonly TailRisk[];
  /** Each treaty's expected claim. */
  readonly means: readonly Estimate[];
}

function lossKernel({ books, withTotal, only }: LossQuestion): Kernel {
  const kernel = new Kernel();
  const losses = netLosses(kernel, books);
  const results = netResults(kernel, losses);
  if (only !== "claims")
    kernel.tails.push(...results, ...(withTotal ? [kernel.add(...results)] : []));
  if (only !== "tails") kernel.sums.push(...losses.claims);
  return kernel;
}

/** The entities before any capital moves. Own funds and premiums only shift these figures. */
export const entityLosses: Study<GroupRisks, LossQuestion, KernelSummary, LossFigures> = {
  name: "losses of a group's entities",
  source: groupRisks,
  cost: ({ books, level, only }) =>
    projectionCost(books.combinations) +
    books.treaties.length +
    (only === "claims" ? 0 : books.entities.length) * (1 + 20 * (1 - level)),
  memory: ({ books, level, only }) =>
    (only === "claims" ? 0 : books.entities.length + 1) * tailMemory(level),
  observe(question, observation, model) {
    const observer = observeKernel(lossKernel(question), question.level, observation);
    const projection = Projection.of(question.books.combinations, model);
    return {
      ...observer,
      add: (block, count) => observer.add(projection.apply(block, count, model), count),
    };
  },
  pruning: pruning(
    ({ books, only }) => only === "tails" || books.treaties.length === 0,
    (question, model) => ({
      ...prunableKernel(lossKernel(question), question.level),
      inputs: Projection.of(question.books.combinations, model).asInputs(model),
    }),
  ),
  merge: (summaries, { level }, paths) => mergeKernel(summaries, paths, level),
};
