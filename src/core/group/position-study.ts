import { Kernel, type Term } from "../kernels/kernel";
import { type KernelSummary, mergeKernel, observeKernel } from "../kernels/kernel-observer";
import type { Study } from "../jobs";
import type { Estimate } from "../measures/estimate";
import { tailMemory } from "../measures/tail-keeper";
import type { TailRisk } from "../measures/tail-risk";
import { sum, times } from "../numerics/arrays";
import { prunableKernel } from "../pruning/prunable";
import { pruning } from "../pruning/pruning";
import { yearEndSheets } from "./balance-sheets";
import { type GroupModel, ownFunds } from "./group";
import { type Arrangement, type Settlement, settleTransfers } from "./waterfall";

/** Each entity alone, all as one, or after an arrangement's waterfall. */
export type Basis = "stand-alone" | "consolidated" | Arrangement;

interface Scene extends Settlement {
  readonly kernel: Kernel;
  /** 1 or 0 for each position. */
  readonly shortfalls: readonly Term[];
  /** `topBeforeClaims` less the top's own funds, so that its variance loses no digits. */
  readonly topGain: Term;
}

const anyOf = ({ kernel }: Scene, events: readonly Term[]): Term =>
  kernel.below(kernel.zero, kernel.add(...events));
const allClaims = ({ kernel, payers }: Scene): Term =>
  kernel.add(...payers.map(({ claims }) => claims));

/** Quantities whose means a question may ask for. Each is a list of values per path. */
const AVERAGES = {
  shortfalls: ({ shortfalls }) => shortfalls,
  anyShortfall: (scene) => [anyOf(scene, scene.shortfalls)],
  /** Whether exactly 1, 2, … positions fall short. */
  shortfallCounts: ({ kernel, shortfalls }) => {
    const count = kernel.add(...shortfalls);
    const atLeast = shortfalls.map((_, fewer) => kernel.below(kernel.constant(fewer), count));
    return atLeast.map((term, at) => kernel.subtract(term, atLeast[at + 1] ?? kernel.zero));
  },
  /** What each position's creditors lose. */
  deficits: ({ kernel, positions }) => positions.map((one) => kernel.excess(kernel.zero, one)),
  transferDefault: (scene) => [
    anyOf(
      scene,
      scene.payers.map(({ defaults }) => defaults),
    ),
  ],
  claims: (scene) => [allClaims(scene)],
  squaredClaims: (scene) => [scene.kernel.multiply(allClaims(scene), allClaims(scene))],
  capacity: ({ kernel, payers }) => [kernel.add(...payers.map(({ capacity }) => capacity))],
  paid: ({ kernel, payers }) => [
    kernel.add(...payers.map(({ claims, capacity }) => kernel.min(claims, capacity))),
  ],
  /** The top's gain, its square, and its product with the claims. */
  topMoments: (scene) => {
    const { kernel, topGain } = scene;
    return [topGain, kernel.multiply(topGain, topGain), kernel.multiply(topGain, allClaims(scene))];
  },
} satisfies Record<string, (scene: Scene) => readonly Term[]>;

export type Average = keyof typeof AVERAGES;

/** These count paths, so leaving out those that add 0 cannot change their rounding. */
const COUNTS = new Set<Average>([
  "shortfalls",
  "anyShortfall",
  "shortfallCounts",
  "transferDefault",
]);

interface PositionQuestion {
  readonly basis: Basis;
  /** Leave it out if no capital is wanted. */
  readonly level?: number;
  readonly averages: readonly Average[];
  /** Assets that each entity pays out today. The rest grow as before, so the scenarios still serve. */
  readonly withdrawals?: readonly number[];
}

export interface PositionFigures {
  /** Of minus each year-end position, undiscounted. Empty without a level. */
  readonly risks: readonly TailRisk[];
  readonly averages: Readonly<Partial<Record<Average, readonly Estimate[]>>>;
}

/** A position that a transfer restores to exactly 0 may miss it by rounding, which is no shortfall. */
const ROUNDING = 1e-14;

function settle(
  kernel: Kernel,
  { basis, withdrawals }: PositionQuestion,
  sheets: GroupModel["sheets"],
): Settlement {
  const liabilities = times(sheets.length, (i) => kernel.column(sheets.length + i));
  const netValues = sheets.map(({ assets }, i) => {
    const netValue = kernel.column(i);
    if (!withdrawals?.[i]) return netValue;
    const yearEndAssets = kernel.add(netValue, liabilities[i]);
    return kernel.subtract(netValue, kernel.scale(withdrawals[i] / assets.value, yearEndAssets));
  });
  if (typeof basis !== "string") return settleTransfers(kernel, basis, netValues, liabilities);
  const positions = basis === "stand-alone" ? netValues : [kernel.add(...netValues)];
  return { positions, payers: [], topBeforeClaims: positions[0] };
}

function compose(
  question: PositionQuestion,
  { sheets }: GroupModel,
): { kernel: Kernel; lengths: number[] } {
  const { level, averages } = question;
  const kernel = new Kernel();
  const settlement = settle(kernel, question, sheets);
  const { positions, topBeforeClaims } = settlement;
  const topGain = kernel.subtract(topBeforeClaims, kernel.constant(ownFunds(sheets[0])));
  const balance = sum(sheets.map(({ assets, liabilities }) => assets.value + liabilities.value));
  const nearlyZero = kernel.constant(-ROUNDING * balance);
  const shortfalls = positions.map((position) => kernel.below(position, nearlyZero));
  const lists = averages.map((name) =>
    AVERAGES[name]({ ...settlement, kernel, shortfalls, topGain }),
  );
  kernel.sums.push(...lists.flat());
  if (level !== undefined) kernel.tails.push(...positions);
  return { kernel, lengths: lists.map(({ length }) => length) };
}

function positionCount(basis: Basis, { sheets }: GroupModel): number {
  return basis === "consolidated" ? 1 : sheets.length;
}

/** Capital, shortfalls and claims of a group's year-end positions under one basis. */
export const groupPositions: Study<GroupModel, PositionQuestion, KernelSummary, PositionFigures> = {
  name: "group positions",
  source: yearEndSheets,
  cost: ({ basis, level = 1, averages }, model) =>
    0.4 *
      (model.sheets.length +
        averages.length +
        (typeof basis === "string" ? 0 : basis.transfers.length)) +
    20 * (1 - level) * positionCount(basis, model),
  memory: ({ basis, level = 1 }, model) => positionCount(basis, model) * tailMemory(level),
  observe: (question, observation, model) =>
    observeKernel(compose(question, model).kernel, question.level ?? 1, observation),
  pruning: pruning(
    ({ level, averages }) => level !== undefined && averages.every((name) => COUNTS.has(name)),
    (question, model) => prunableKernel(compose(question, model).kernel, question.level!),
  ),
  merge(summaries, question, paths, model) {
    const { risks, means } = mergeKernel(summaries, paths, question.level ?? 1);
    const lengths = means.length > 0 ? compose(question, model).lengths : [];
    const averages = question.averages.map((name, index) => [
      name,
      means.splice(0, lengths[index]),
    ]);
    return { risks, averages: Object.fromEntries(averages) };
  },
};
