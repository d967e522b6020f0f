import { singleCell } from "../../cells/grid";
import { bindCopula, DEGREES_OF_FREEDOM } from "../../cells/models/copulas/copula";
import {
  familyIn,
  familyLabel,
  hasParameter,
  isElliptical,
} from "../../cells/models/copulas/family";
import { PROBABILITY, readNumber, shiftPoint } from "../../cells/number";
import { numberOption, readOptions } from "../../cells/options";
import { totalLossTail } from "../../core/aggregation/risk-model";
import { standAloneRisks } from "../../core/aggregation/stand-alone";
import { rhoOfTau, tauOfRho, thetaOfTau } from "../../core/copulas/concordance";
import type { Copula, Rotation } from "../../core/copulas/copula";
import { archimedeanFamily } from "../../core/copulas/families";
import { badInput, noSolution } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { derive, type Figure, standardError, valueOf } from "../../core/measures/estimate";
import { sum, times } from "../../core/numerics/arrays";
import { solveFor } from "../common/goal-seek";
import { noteInfiniteVariance, noteThinTail, simulationMethod } from "../common/notes";
import { FIELD, OPTIONS, RISKS } from "../common/parameters";
import { loadRisks } from "../common/risks";
import { SAMPLE_RISKS } from "../common/samples";
import { declare } from "../declaration";
import { countRows } from "../common/count-rows";
import { defaultOutcomes } from "./default-counts";

/** Kendall's tau of Clayton 200,000: no simulation tells it from perfect dependence. */
const NEARLY_ONE = 1 - 1e-5;
/** The search is on Kendall's tau, in which the concentration is nearly linear for every family. */
const TAU_TOLERANCE = 1e-7;
const SLOPE_STEP = 0.01;
/** A concentration may pass 1 under VaR, but 90 surely means 90%. */
const PER_CENT_FROM = 10;

interface Scale {
  readonly low: number;
  readonly high: number;
  parameterAt(tau: number): number;
}

function tauScale(family: string, rotation: Rotation, dimension: number): Scale {
  if (isElliptical(family)) {
    const lowest = -1 / (dimension - 1);
    const parameterAt = (tau: number): number => Math.max(lowest, rhoOfTau(tau));
    return { low: tauOfRho(lowest), high: 1, parameterAt };
  }
  const archimedean = archimedeanFamily(family);
  const opposite = archimedean.bounds(dimension).low < 0 ? NEARLY_ONE : 0;
  const [low, high] = rotation % 180 === 0 ? [-opposite, NEARLY_ONE] : [-NEARLY_ONE, opposite];
  return { low, high, parameterAt: (tau) => thetaOfTau(archimedean, rotation, tau)! };
}

/** Under VaR the concentration may peak before perfect dependence, so look between the ends too. */
async function bracketOf(
  concentrationAt: (tau: number) => Promise<Figure>,
  { low, high }: Scale,
  target: number,
  family: string,
): Promise<{ low: number; high: number }> {
  let figures: Figure[] = [];
  for (const steps of [1, 8]) {
    const taus = times(steps + 1, (i) => low + ((high - low) * i) / steps);
    figures = await Promise.all(taus.map(concentrationAt));
    const misses = figures.map((figure) => valueOf(figure) - target);
    const past = misses.findIndex((miss, i) => i > 0 && miss * misses[i - 1] <= 0);
    if (past > 0) return { low: taus[past - 1], high: taus[past] };
  }
  // A target at an end, such as 100%, may be missed by simulation error alone.
  for (const [tau, figure] of [
    [low, figures[0]],
    [high, figures.at(-1)!],
  ] as const) {
    if (Math.abs(valueOf(figure) - target) <= 4 * standardError(figure) + 1e-9) {
      return { low: tau, high: tau };
    }
  }
  const reached = figures.map(valueOf);
  const [least, most] = [Math.min(...reached), Math.max(...reached)].map((d) => d.toFixed(4));
  throw noSolution(
    `concentration: found ${target}, but for these risks ${family} gives only from ${least} to ${most}.`,
  );
}

export const calibrate = declare({
  name: "CALIBRATE",
  topic: "Aggregation",
  returns: "report",
  summary:
    "The copula parameter that gives a chosen concentration, and the joint defaults it implies.",
  details: [
    "Concentration is aggregate capital over the sum of stand-alone capitals, as in `AGGREGATE`. Families tuned to the same concentration can differ widely in how often the entities fail together.",
    "Each risk is taken as an entity that defaults with probability 1 less the level.",
  ],
  parameters: [
    RISKS,
    {
      name: "family",
      description: "A copula family with a parameter, such as gauss or survival clayton.",
    },
    { name: "concentration", description: "The concentration wanted, such as 0.9 or 90%." },
    FIELD,
    OPTIONS,
  ],
  fields: {
    parameter: "The copula's theta or rho.",
    P0: "The probability that no entity defaults under that copula.",
    P1: "The probability that exactly one defaults; likewise P2 and so on.",
    "P1: at least": "The probability that this many or more default.",
    any: "The probability that at least one entity defaults.",
    tau: "The copula's Kendall's tau.",
    concentration: "The concentration reached.",
  },
  options: {
    df: "The degrees of freedom, which the t family needs.",
    "default probability": "Each entity's probability of default; 1 less the level by default.",
  },
  sample: [SAMPLE_RISKS, "gumbel", 0.9, null, { call: ["OPTIONS", "paths", 65536] }],
  async compute(args, call) {
    const { names, marginals } = await loadRisks(call, { ...args.risks, reserved: undefined });
    const choice = familyIn(singleCell(args.family), args.family.name);
    const typed = readNumber(args.concentration);
    const target = typed >= PER_CENT_FROM ? shiftPoint(typed, -2) : typed;
    const { measure, sampling, extras, noteUnused } = readOptions(args.options, {
      df: numberOption(DEGREES_OF_FREEDOM),
      "default probability": numberOption(PROBABILITY),
    });
    const { family, rotation } = choice;
    if (!hasParameter(family)) {
      throw badInput(`family: ${family} has no parameter to tune; choose one such as gauss.`);
    }
    if (family === "t" && extras.df === undefined) {
      throw badInput('options: the t family needs its df, as in CONGLO.OPTIONS("df", 4).');
    }
    if (family !== "t") noteUnused("df", `${family} takes none`);
    if (names.length < 2) throw badInput("risks: found 1 risk; a copula needs at least 2.");
    const risks = standAloneRisks(names, marginals, measure);
    const mean = sum(risks.map((risk) => risk.mean));
    const apart = sum(risks.map(({ capital }) => capital));
    if (apart === 0) throw noSolution("Stand-alone capital is 0, so there is no concentration.");

    const scale = tauScale(family, rotation, names.length);
    const df = family === "t" ? extras.df : undefined;
    const copulaAt = (tau: number): Copula =>
      bindCopula(args.family, { ...choice, parameter: scale.parameterAt(tau), df }, names);
    const concentrationAt = async (tau: number): Promise<Figure> => {
      const model = { marginals, copula: copulaAt(tau) };
      const [[total]] = await call.simulate(totalLossTail, model, [measure.level], sampling);
      return derive([total[measure.kind]], (risk) => (risk - mean) / apart);
    };
    const valueAt = async (tau: number): Promise<number> => valueOf(await concentrationAt(tau));
    const ends = await bracketOf(concentrationAt, scale, target, familyLabel(choice));
    if (ends.low === ends.high) call.note("the target lies at the end of this family's range");
    const goal = { ...ends, target, output: "the concentration", input: "Kendall's tau" };
    const tau =
      ends.low === ends.high
        ? ends.low
        : await solveFor(valueAt, { ...goal, tolerance: TAU_TOLERANCE });

    // The concentration's error carries over to the parameter, and so to the defaults, by their slopes.
    const step = SLOPE_STEP * Math.max(0.1, Math.sqrt(1 - Math.abs(tau)));
    const sides = [Math.max(scale.low, tau - step), Math.min(scale.high, tau + step)];
    const [reached, before, after] = await Promise.all([tau, ...sides].map(concentrationAt));
    const carried = (value: number, rise: number): Figure =>
      derive([reached], (d) => {
        const miss = valueOf(reached) - d;
        return value + (miss && (miss * rise) / (valueOf(after) - valueOf(before)));
      });

    const probability = extras["default probability"] ?? 1 - measure.level;
    const entities = { probabilities: names.map(() => probability), steps: names.map(() => 1) };
    const countsAt = async (at: number): Promise<number[]> => {
      const model = { ...entities, copula: copulaAt(at) };
      return (await defaultOutcomes(call, model, sampling)).probabilities.map(valueOf);
    };
    const countable = names.length <= LIMITS.entities;
    if (!countable) call.note(`joint defaults are given for at most ${LIMITS.entities} risks`);
    const [counts, fewer, more] = countable ? await Promise.all([tau, ...sides].map(countsAt)) : [];
    noteThinTail(call, sampling.paths, measure.level);
    noteInfiniteVariance(call, risks, measure);
    const [parameter, lower, higher] = [tau, ...sides].map(scale.parameterAt);
    return {
      unit: "probability",
      columns: ["at least"],
      rows: [
        { label: "parameter", unit: "number", value: carried(parameter, higher - lower) },
        ...(counts ? countRows(counts.map((p, k) => carried(p, more[k] - fewer[k]))) : []),
        { label: "tau", unit: "number", value: carried(tau, sides[1] - sides[0]) },
        { label: "concentration", unit: "ratio", value: reached },
      ],
      method: simulationMethod(sampling),
      measure,
      sampling,
    };
  },
});
