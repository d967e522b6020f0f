import type { ReportValue, Undefined } from "../../cells/report";
import { grouped } from "../../cells/text";
import { noSolution } from "../../core/failure";
import { type GroupModel, ownFunds } from "../../core/group/group";
import { groupPositions, type Basis } from "../../core/group/position-study";
import { basisOf, type Structure } from "../../core/group/structures";
import { LIMITS } from "../../core/limits";
import { derive, type Figure, sumOf, valueOf } from "../../core/measures/estimate";
import { sum, summingToOne } from "../../core/numerics/arrays";
import { findRootAsync } from "../../core/numerics/root";
import type { Call } from "../declaration";
import type { Comparison } from "./structure-report";

const MIN_PATHS = 100;
/** Both are shares of the most that could be released. */
const TOLERANCE = 1e-12;
const SLOPE_STEP = 1e-6;

/** The equity that leaves the group, and each entity's share of it. */
export interface Release {
  readonly total: Figure;
  readonly shares: readonly number[];
}

/** Each entity's default put on its own, and how many paths it rests on. */
export interface StandAlonePuts {
  readonly puts: readonly Figure[];
  readonly topPaths: number;
  readonly anyPaths: number;
}

/** For valuation, everything grows at the riskless rate. The random numbers stay the same. */
function riskNeutral({ model, rate }: Comparison): GroupModel {
  const sheets = model.sheets.map((sheet) => ({
    ...sheet,
    assets: { ...sheet.assets, drift: rate },
    liabilities: { ...sheet.liabilities, drift: rate },
  }));
  return { ...model, sheets };
}

function discounted(deficit: Figure, { rate }: Comparison): Figure {
  return derive([deficit], (mean) => Math.exp(-rate) * mean);
}

/** Today's value of what the parents pay under a structure's transfers. */
export async function fairPremium(
  call: Call,
  group: Comparison,
  structure: Structure,
): Promise<ReportValue> {
  if (structure !== "guarantee" && structure !== "retrocession") {
    return { undefinedBecause: "only a guarantee or a retrocession has a premium" };
  }
  const basis = basisOf(structure, group.waterfall, group.quota);
  const question = { basis, averages: ["paid"] as const };
  const { averages } = await call.simulate(
    groupPositions,
    riskNeutral(group),
    question,
    group.sampling,
  );
  return discounted(averages.paid![0], group);
}

export async function standAlonePuts(call: Call, group: Comparison): Promise<StandAlonePuts> {
  const { averages } = await call.simulate(
    groupPositions,
    riskNeutral(group),
    { basis: "stand-alone", averages: ["deficits", "shortfalls", "anyShortfall"] },
    group.sampling,
  );
  const paths = ([chance]: readonly Figure[]): number =>
    Math.round(valueOf(chance) * group.sampling.paths);
  return {
    puts: averages.deficits!.map((deficit) => discounted(deficit, group)),
    topPaths: paths(averages.shortfalls!),
    anyPaths: paths(averages.anyShortfall!),
  };
}

function refuseThinPut(contributing: number, who: string, { sampling }: Comparison): void {
  if (contributing >= MIN_PATHS) return;
  throw noSolution(
    `The group is too safe for its discount to be estimated: ${who} defaults in ${contributing} of ${grouped(sampling.paths)} paths, and ${MIN_PATHS} are needed. Raise the paths; the limit is ${grouped(LIMITS.paths)}.`,
  );
}

/** Withdraws assets in these shares until the put of the basis's first position meets the target. */
async function release(
  call: Call,
  group: Comparison,
  basis: Basis,
  shares: readonly number[],
  target: Figure,
): Promise<Figure | undefined> {
  const model = riskNeutral(group);
  const putAfter = async (total: number): Promise<Figure> => {
    const withdrawals = shares.map((share) => share * total);
    const question = { basis, averages: ["deficits"] as const, withdrawals };
    const { averages } = await call.simulate(groupPositions, model, question, group.sampling);
    return discounted(averages.deficits![0], group);
  };
  // A put grows by orders of magnitude; its eighth root is nearly a line, which the search likes.
  const miss = async (total: number): Promise<number> =>
    Math.sqrt(Math.sqrt(Math.sqrt(valueOf(await putAfter(total)) / valueOf(target)))) - 1;

  const most = Math.min(
    ...shares.map((share, i) => (share > 0 ? model.sheets[i].assets.value / share : Infinity)),
  );
  const [atLow, atHigh] = await Promise.all([miss(0), miss(most)]);
  if (atLow > -TOLERANCE) return 0;
  if (atHigh < 0) return undefined;
  const total = await findRootAsync(miss, { low: 0, high: most, atLow, atHigh }, TOLERANCE * most);

  // The error of the root is that of the gap between the two puts, over the put's slope.
  const step = SLOPE_STEP * most;
  const [put, further] = await Promise.all([putAfter(total), putAfter(total + step)]);
  const slope = (valueOf(further) - valueOf(put)) / step;
  const gap = valueOf(put) - valueOf(target);
  return derive([put, target], (reached, aim) => total - (reached - aim - gap) / slope);
}

/** The top entity's creditors gain from its subsidiaries' surplus, so its assets are lowered. */
export async function releaseAtTop(
  call: Call,
  group: Comparison,
  { puts, topPaths }: StandAlonePuts,
): Promise<Release | Undefined> {
  const { name, sheet } = group.entities[0];
  if (sheet.liabilities.value === 0 && topPaths < MIN_PATHS) {
    return { undefinedBecause: `${name} has no liabilities, so it has no default put to match` };
  }
  refuseThinPut(topPaths, `on its own, ${name}`, group);
  const shares = group.entities.map((_, i) => Number(i === 0));
  const total = await release(call, group, group.waterfall, shares, puts[0]);
  return total === undefined
    ? { undefinedBecause: `even with no assets, ${name} is safer in the group than on its own` }
    : { total, shares };
}

/** All creditors gain from a merger; the subsidiaries' assets are lowered, pro rata to own funds. */
export async function releaseOnMerger(
  call: Call,
  group: Comparison,
  { puts, anyPaths }: StandAlonePuts,
): Promise<Release | Undefined> {
  refuseThinPut(anyPaths, "on its own, some entity", group);
  const funds = group.model.sheets.map((sheet, i) => (i === 0 ? 0 : ownFunds(sheet)));
  if (funds.length === 1) return { total: 0, shares: [0] };
  const weights = funds.map((amount) => Math.max(amount, 0));
  if (sum(weights) === 0) return { undefinedBecause: "no subsidiary has own funds to release" };
  if (funds.some((amount) => amount < 0)) {
    call.note("a subsidiary with negative own funds releases nothing when integrated");
  }
  const shares = summingToOne(weights);
  const total = await release(call, group, "consolidated", shares, sumOf(puts));
  return total === undefined
    ? { undefinedBecause: "a subsidiary runs out of assets before the merged put meets its target" }
    : { total, shares };
}
