import { derive, type Estimate, type Figure } from "../../core/measures/estimate";
import type { Measure } from "../../core/measures/measure";
import { dotOfLists, sum } from "../../core/numerics/arrays";
import type { Books } from "../../core/own-group/books";
import { isReinsurance } from "../../core/own-group/group";
import { entityLosses } from "../../core/own-group/loss-study";
import type { Runner } from "../../engine/runner";
import type { Setting } from "./setting";

/** On the user's own rows a figure is exact. */
export function figureOf({ model }: Setting, estimate: Estimate): Figure {
  return model.kind === "given" ? estimate.value : estimate;
}

type Loss = Readonly<Record<Measure["kind"], Figure>>;

async function measureLosses(
  runner: Runner,
  setting: Setting,
  books: Books,
  withTotal: boolean,
): Promise<{ losses: Loss[]; claims: Figure[] }> {
  const { model, measure, sampling } = setting;
  const question = { books, level: measure.level, withTotal };
  const questions =
    setting.isOneOfMany && books.treaties.length > 0
      ? (["tails", "claims"] as const).map((only) => ({ ...question, only }))
      : [question];
  const answers = await runner.simulateAll(entityLosses, model, questions, sampling);
  const [{ risks }, { means }] = [answers[0], answers.at(-1)!];
  return {
    losses: risks.map(({ VaR, ES }) => ({
      VaR: figureOf(setting, VaR),
      ES: figureOf(setting, ES),
    })),
    claims: means.map((mean) => figureOf(setting, mean)),
  };
}

/** The entities with no contract between them: apart, and as one balance sheet. */
export interface Bounds {
  readonly standAlone: readonly Figure[];
  readonly consolidated: Figure;
  /** The entities' unexpected losses, added up. */
  readonly totalLoss: Loss;
}

/** It keeps the contracts' combinations, so that all questions on a block share one projection. */
export function booksWithoutContracts({ books }: Setting): Books {
  return { ...books, treaties: [] };
}

export async function measureBounds(runner: Runner, setting: Setting): Promise<Bounds> {
  const { losses } = await measureLosses(runner, setting, booksWithoutContracts(setting), true);
  const results = setting.group.entities.map(({ expectedResult }) => expectedResult);
  const less = (loss: Loss, result: number): Figure =>
    derive([loss[setting.measure.kind]], (value) => value - result);
  return {
    standAlone: results.map((result, i) => less(losses[i], result)),
    consolidated: less(losses[results.length], sum(results)),
    totalLoss: losses[results.length],
  };
}

/** The entities net of reinsurance, before any support. */
export interface Solo {
  readonly capitals: readonly Figure[];
  /** For each contract; undefined for support, whose claims come later. */
  readonly expectedClaims: readonly (Figure | undefined)[];
  readonly premiums: readonly Figure[];
}

/** For each entity, the premiums that it receives less those that it pays. */
export function netPremiums({ group }: Setting, premiums: readonly Figure[]): Figure[] {
  return group.entities.map((_, i) => {
    const own = [...group.contracts.entries()].filter(([, { from, to }]) => from === i || to === i);
    const signs = own.map(([, { from }]) => (from === i ? 1 : -1));
    return derive(
      own.map(([at]) => premiums[at]),
      (...amounts) => dotOfLists(signs, amounts),
    );
  });
}

export async function measureSolo(runner: Runner, setting: Setting): Promise<Solo> {
  const { entities, contracts } = setting.group;
  const { books } = setting;
  // With no reinsurance this is the question that `measureBounds` asks.
  const { losses, claims } = await measureLosses(
    runner,
    setting,
    books,
    books.treaties.length === 0,
  );
  let treaty = 0;
  const expectedClaims = contracts.map((one) =>
    isReinsurance(one) ? claims[treaty++] : undefined,
  );
  const premiums = contracts.map(({ premium }, at) => premium ?? expectedClaims[at]!);
  const capitals = netPremiums(setting, premiums).map((premium, i) =>
    derive(
      [losses[i][setting.measure.kind], premium],
      (loss, net) => loss - net - entities[i].expectedResult,
    ),
  );
  return { capitals, expectedClaims, premiums };
}
