import { derive, type Figure, meanOfSums, valueOf } from "../../core/measures/estimate";
import { sum, times } from "../../core/numerics/arrays";
import { type Terms, waterfallOf } from "../../core/own-group/books";
import { finalPositions, termEffects } from "../../core/own-group/settlement-study";
import type { Tally } from "../../core/own-group/tally";
import { REPLICATES } from "../../core/sampling/sampling";
import type { Runner } from "../../engine/runner";
import type { Setting } from "./setting";
import { figureOf, measureSolo, netPremiums, type Solo } from "./solo";

/** The entities after every transfer. */
export interface YearEnd {
  /** CRT capital. */
  readonly capitals: readonly Figure[];
  /** For each entity, the premiums that it receives less those that it pays. */
  readonly netPremiums: readonly Figure[];
  /** The mean per path of one entry of the tally. Ask only if the year was `tallied`. */
  mean(name: keyof Tally, entry: number): Figure;
}

/** Whether the year can be settled only once solo capital or expected claims are known. */
export function needsSolo({ group }: Setting): boolean {
  return (
    group.entities.some(({ tied }) => tied.ofSoloCapital !== 0) ||
    group.contracts.some(({ premium }) => premium === undefined)
  );
}

function shifted(figure: Figure, shifts: readonly number[]): Figure {
  if (typeof figure === "number" || shifts.length === 0) return figure;
  return { ...figure, replicates: figure.replicates.map((value, r) => value + shifts[r]) };
}

/** `solo` may be left out unless the setting `needsSolo`. */
export async function settleYear(
  runner: Runner,
  setting: Setting,
  solo: Solo | undefined,
  tallied: boolean,
): Promise<YearEnd> {
  const { group, model, measure, sampling } = setting;
  const { entities, contracts } = group;
  const premiums = netPremiums(setting, solo?.premiums ?? contracts.map(({ premium }) => premium!));
  const termsBy = (valueIn: (figure: Figure) => number): Terms => ({
    certain: entities.map((one, i) => one.ownFunds + one.expectedResult + valueIn(premiums[i])),
    tied: entities.map(
      ({ tied, ownFunds }, i) =>
        tied.amount +
        tied.ofOwnFunds * ownFunds +
        tied.ofSoloCapital * valueIn(solo?.capitals[i] ?? 0),
    ),
  });
  const question = {
    books: setting.books,
    waterfall: waterfallOf(group),
    terms: termsBy(valueOf),
    level: measure.level,
    tallied,
  };
  const hasEffects = setting.withErrors && model.kind !== "given" && needsSolo(setting);
  const replicateTerms = times(hasEffects ? REPLICATES : 0, (r) =>
    termsBy((figure) => (typeof figure === "number" ? figure : figure.replicates[r])),
  );
  const [{ risks, tallies }, effects] = await Promise.all([
    runner.simulate(finalPositions, model, question, sampling),
    hasEffects
      ? runner.simulate(termEffects, model, { ...question, replicateTerms }, sampling)
      : [],
  ]);
  return {
    capitals: entities.map(({ ownFunds }, i) => {
      const shifts = effects.map((effect) => effect.risks[i][measure.kind]);
      const loss = shifted(figureOf(setting, risks[i][measure.kind]), shifts);
      return derive([loss], (value) => ownFunds + value);
    }),
    netPremiums: premiums,
    mean(name, entry) {
      const sums = tallies.map((tally) => tally[name][entry]);
      const shifts = effects.map(({ tally }) => tally![name][entry]);
      return shifted(figureOf(setting, meanOfSums(sums, sampling.paths)), shifts);
    },
  };
}

export async function measureYearEnd(
  runner: Runner,
  setting: Setting,
  tallied: boolean,
): Promise<YearEnd> {
  const solo = needsSolo(setting) ? await measureSolo(runner, setting) : undefined;
  return settleYear(runner, setting, solo, tallied);
}

export function anyShortfall(yearEnd: YearEnd): Figure {
  const counts = yearEnd.capitals.map((_, others) => yearEnd.mean("counts", others + 1));
  return derive(counts, (...chances) => Math.min(1, sum(chances)));
}
