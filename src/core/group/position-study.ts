import { Formula, type Term } from "../formulas/formula";
import { type FormulaSummary, mergeFormula, observeFormula } from "../formulas/formula-observer";
import type { Study } from "../jobs";
import type { Estimate } from "../measures/estimate";
import { tailMemory } from "../measures/tail-keeper";
import type { TailRisk } from "../measures/tail-risk";
import { sum, times } from "../numerics/arrays";
import { yearEndSheets } from "./balance-sheets";
import type { GroupModel } from "./group";
import { type Arrangement, type Settlement, settleTransfers } from "./waterfall";

/** Each entity alone, all as one, or after an arrangement's waterfall. */
export type View = "stand-alone" | "consolidated" | Arrangement;

interface Scene extends Settlement {
  readonly formula: Formula;
  /** 1 or 0 for each position. */
  readonly shortfalls: readonly Term[];
}

const anyOf = ({ formula }: Scene, events: readonly Term[]): Term =>
  formula.below(formula.zero, formula.add(...events));
const allClaims = ({ formula, payers }: Scene): Term =>
  formula.add(...payers.map(({ claims }) => claims));

/** Quantities whose means a question may ask for. Each is a list of values per path. */
const AVERAGES = {
  shortfalls: ({ shortfalls }) => shortfalls,
  anyShortfall: (scene) => [anyOf(scene, scene.shortfalls)],
  /** Whether exactly 1, 2, … positions fall short. */
  shortfallCounts: ({ formula, shortfalls }) => {
    const count = formula.add(...shortfalls);
    const atLeast = shortfalls.map((_, fewer) => formula.below(formula.constant(fewer), count));
    return atLeast.map((term, at) => formula.subtract(term, atLeast[at + 1] ?? formula.zero));
  },
  /** What each position's creditors lose. */
  deficits: ({ formula, positions }) => positions.map((one) => formula.excess(formula.zero, one)),
  transferDefault: (scene) => [
    anyOf(
      scene,
      scene.payers.map(({ capacity, claims }) => scene.formula.below(capacity, claims)),
    ),
  ],
  claims: (scene) => [allClaims(scene)],
  squaredClaims: (scene) => [scene.formula.multiply(allClaims(scene), allClaims(scene))],
  capacity: ({ formula, payers }) => [formula.add(...payers.map(({ capacity }) => capacity))],
} satisfies Record<string, (scene: Scene) => readonly Term[]>;

export type Average = keyof typeof AVERAGES;

interface PositionQuestion {
  readonly view: View;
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
  formula: Formula,
  { view, withdrawals }: PositionQuestion,
  sheets: GroupModel["sheets"],
): Settlement {
  const liabilities = times(sheets.length, (i) => formula.column(sheets.length + i));
  const netValues = sheets.map(({ assets }, i) => {
    const netValue = formula.column(i);
    if (!withdrawals?.[i]) return netValue;
    const yearEndAssets = formula.add(netValue, liabilities[i]);
    return formula.subtract(netValue, formula.scale(withdrawals[i] / assets.value, yearEndAssets));
  });
  if (view === "stand-alone") return { positions: netValues, payers: [] };
  if (view === "consolidated") return { positions: [formula.add(...netValues)], payers: [] };
  return settleTransfers(formula, view, netValues, liabilities);
}

function compose(
  question: PositionQuestion,
  { sheets }: GroupModel,
): { formula: Formula; lengths: number[] } {
  const { level, averages } = question;
  const formula = new Formula();
  const { positions, payers } = settle(formula, question, sheets);
  const balance = sum(sheets.map(({ assets, liabilities }) => assets.value + liabilities.value));
  const nearlyZero = formula.constant(-ROUNDING * balance);
  const shortfalls = positions.map((position) => formula.below(position, nearlyZero));
  const lists = averages.map((name) => AVERAGES[name]({ formula, positions, payers, shortfalls }));
  formula.sums.push(...lists.flat());
  if (level !== undefined) formula.tails.push(...positions);
  return { formula, lengths: lists.map(({ length }) => length) };
}

function positionCount(view: View, { sheets }: GroupModel): number {
  return view === "consolidated" ? 1 : sheets.length;
}

/** Capital, shortfalls and claims of a group's year-end positions under one view. */
export const groupPositions: Study<GroupModel, PositionQuestion, FormulaSummary, PositionFigures> =
  {
    name: "group positions",
    source: yearEndSheets,
    cost: ({ view, level = 1, averages }, model) =>
      0.4 *
        (model.sheets.length +
          averages.length +
          (typeof view === "string" ? 0 : view.transfers.length)) +
      20 * (1 - level) * positionCount(view, model),
    memory: ({ view, level = 1 }, model) => positionCount(view, model) * tailMemory(level),
    observe: (question, observation, model) =>
      observeFormula(compose(question, model).formula, question.level ?? 1, observation),
    merge(summaries, question, paths, model) {
      const { risks, means } = mergeFormula(summaries, paths, question.level ?? 1);
      const { lengths } = compose(question, model);
      const averages = question.averages.map((name, index) => [
        name,
        means.splice(0, lengths[index]),
      ]);
      return { risks, averages: Object.fromEntries(averages) };
    },
  };
