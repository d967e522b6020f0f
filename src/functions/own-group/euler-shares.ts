import {
  type LevelView,
  shortfallParts,
  valueAtRiskParts,
} from "../../core/aggregation/contributions";
import type { Weighting } from "../../core/aggregation/weighting";
import { derive, type Figure } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import { entityContributions, groupWeighting } from "../../core/own-group/euler-study";
import { REPLICATES } from "../../core/sampling/sampling";
import { isCentred, noteFewScenarios, pilotPaths } from "../common/pilot";
import type { Call } from "../declaration";
import type { Setting } from "./setting";
import { booksWithoutContracts, type Bounds, figureOf } from "./solo";

/** The weights that `ALLOCATE` would use. In a simulation a pilot sets them, unless it failed. */
export function weighPaths(call: Call, setting: Setting, byPilot = true): Promise<Weighting> {
  const { model, measure, sampling } = setting;
  const { level } = measure;
  const isGiven = model.kind === "given";
  const paths = byPilot && !isGiven ? pilotPaths([level], sampling.paths) : sampling.paths;
  const question = {
    books: booksWithoutContracts(setting),
    level,
    estimator: !isGiven ? "regression" : measure.kind === "ES" ? "ties" : "kernel",
    pilot: Math.ceil(paths / REPLICATES),
  } as const;
  return call.simulate(groupWeighting, model, question, sampling);
}

/** Each entity's share of consolidated capital. They add up to it. */
export async function eulerShares(
  call: Call,
  setting: Setting,
  { totalLoss }: Bounds,
  firstWeighting: Weighting,
): Promise<Figure[]> {
  const { group, model, measure, sampling } = setting;
  const books = booksWithoutContracts(setting);
  const meanLoss = sum(books.entities.map((entity) => entity.meanLoss));
  const gross = (loss: Figure): Figure => derive([loss], (value) => value + meanLoss);
  const total = { VaR: gross(totalLoss.VaR), ES: gross(totalLoss.ES) };
  const viewBy = async (weighting: Weighting): Promise<LevelView> => {
    const means = await call.simulate(entityContributions, model, { books, weighting }, sampling);
    return {
      level: measure.level,
      weighting,
      means: means.map((mean) => figureOf(setting, mean)),
      paths: sampling.paths,
      total,
    };
  };
  let view = await viewBy(firstWeighting);
  if (model.kind !== "given" && !isCentred(view)) {
    view = await viewBy(await weighPaths(call, setting, false));
  }
  if (measure.kind === "VaR") noteFewScenarios(call, view, "entities");
  const parts = measure.kind === "ES" ? shortfallParts(view) : valueAtRiskParts(view);
  return parts.map((part, i) =>
    derive([part], (loss) => loss - books.entities[i].meanLoss - group.entities[i].expectedResult),
  );
}
