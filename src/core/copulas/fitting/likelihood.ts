import { sum } from "../../numerics/arrays";
import { minimiseOnInterval } from "../../numerics/minimise-line";
import type { Interval } from "../../numerics/minimum";
import { archimedeanLogDensities, pairSlopesOf } from "../archimedean/log-density";
import type { PairSlopes } from "../archimedean/pair-slopes";
import type { ArchimedeanCopula, EllipticalCopula, FamilyChoice, FamilyCopula } from "../copula";
import { matrixOf } from "../elliptical/correlations";
import { ellipticalScores } from "../elliptical/log-density";
import { archimedeanFamily, isIndependent } from "../families";
import { countOf, type Points } from "../points";
import { fitCorrelations } from "./correlations";
import { descend } from "./descend";
import {
  type CopulaFit,
  ellipticalCopula,
  independentFit,
  SEARCHED_DF,
  searchedTheta,
} from "./fit";
import { thinned } from "./sample";

/** From this many points, a fit to a fraction of them is the cheapest way to a good start. */
const THINNED_FROM = 800;
const STRIDE = 5;
const USUAL_DF = 8;
const MAX_STEPS = 25;

interface Peak {
  readonly theta: number;
  readonly logLikelihood: number;
}

/** Newton's method on exact derivatives, to about a millionth of theta. Undefined where it fails. */
function climb(curveAt: PairSlopes, { low, high }: Interval, start: number): Peak | undefined {
  let theta = start;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const { logLikelihood, slope, bend } = curveAt(theta);
    if ((theta === low && slope <= 0) || (theta === high && slope >= 0))
      return { theta, logLikelihood };
    if (!(bend < 0)) return undefined;
    const step = -slope / bend;
    const next = Math.max(low, Math.min(high, theta + step));
    if (next === theta + step && Math.abs(step) < 1e-3 * (theta - low) + 1e-9) {
      return { theta: next, logLikelihood: logLikelihood + (slope * step) / 2 };
    }
    // The likelihood bends sharply near independence, so one step goes only most of the way there.
    theta = next === low && theta - low > 0.01 ? low + (theta - low) / 8 : next;
  }
  return undefined;
}

function searchTheta(form: Omit<ArchimedeanCopula, "theta">, points: Points, near?: number): Peak {
  const range = searchedTheta(form.family, form.dimension);
  const { independentAt } = archimedeanFamily(form.family);
  const start =
    near ??
    (countOf(points) >= THINNED_FROM
      ? searchTheta(form, thinned(points, STRIDE)).theta
      : undefined);
  const slopes = pairSlopesOf(form, points);
  const peak = slopes && climb(slopes, range, start ?? independentAt + 0.5);
  if (peak) return peak;

  const logDensities = archimedeanLogDensities(form, points);
  const out = new Float64Array(countOf(points));
  const loss = (theta: number): number => {
    logDensities(theta, out);
    return -sum(out);
  };
  const from =
    start ?? minimiseOnInterval(loss, range, { start: independentAt + 1, tolerance: 0.01 }).at;
  const theta = descend(loss, range, from, (x) => Math.abs(x - independentAt) + 0.02);
  return { theta, logLikelihood: -loss(theta) };
}

function fitArchimedean(shape: FamilyChoice, points: Points, near?: ArchimedeanCopula): CopulaFit {
  const form = {
    kind: "archimedean",
    dimension: points.columns.length,
    family: shape.family,
    rotation: shape.rotation,
  } as const;
  const { theta, logLikelihood } = searchTheta(form, points, near?.theta);
  const copula = { ...form, theta };
  return { shape, copula, logLikelihood: isIndependent(copula) ? 0 : logLikelihood };
}

/** The df of highest likelihood. The search runs over 1 / df, in which that is nearly a parabola. */
export function bestDf(logLikelihood: (df: number) => number, near: number = USUAL_DF): number {
  const range = { low: 1 / SEARCHED_DF.high, high: 1 / SEARCHED_DF.low };
  return (
    1 /
    descend(
      (inverse) => -logLikelihood(1 / inverse),
      range,
      1 / near,
      () => 1,
    )
  );
}

function fitElliptical(shape: FamilyChoice, points: Points, near?: EllipticalCopula): CopulaFit {
  const scoresAt = ellipticalScores(points);
  let latest = fitCorrelations(scoresAt(undefined), near && matrixOf(near));
  const profile = (df: number): number =>
    (latest = fitCorrelations(scoresAt(df), latest.matrix)).logLikelihood;
  const df = shape.family === "t" ? bestDf(profile, near?.df) : undefined;
  if (df !== undefined) profile(df);
  return {
    shape,
    copula: ellipticalCopula(latest.matrix, df),
    logLikelihood: latest.logLikelihood,
  };
}

/** Maximises Σ ln c over the points. `near` is a copula of the same shape to start from. */
export function fitByLikelihood(
  shape: FamilyChoice,
  points: Points,
  near?: FamilyCopula,
): CopulaFit {
  if (shape.family === "independent") return independentFit(shape, points.columns.length);
  return shape.family === "gauss" || shape.family === "t"
    ? fitElliptical(shape, points, near as EllipticalCopula | undefined)
    : fitArchimedean(shape, points, near as ArchimedeanCopula | undefined);
}
