import { sum } from "../../numerics/arrays";
import { minimiseOnInterval } from "../../numerics/minimise";
import type { ArchimedeanCopula, EllipticalCopula, FamilyCopula } from "../copula";
import { matrixOf } from "../density";
import { archimedeanFamily } from "../families";
import { archimedeanLogDensities, ellipticalScores } from "../log-density";
import { countOf, type Points } from "../points";
import { fitCorrelations } from "./correlations";
import { descend } from "./descend";
import {
  type CopulaFit,
  ellipticalCopula,
  independentFit,
  SEARCHED_DF,
  searchedTheta,
  type Shape,
} from "./fit";
import { thinned } from "./sample";

/** From this many points, a fit to a fraction of them is the cheapest way to a good start. */
const THINNED_FROM = 800;
const STRIDE = 5;
const USUAL_DF = 8;

function fitArchimedean(shape: Shape, points: Points, near?: ArchimedeanCopula): CopulaFit {
  const dimension = points.columns.length;
  const form = {
    kind: "archimedean",
    dimension,
    family: shape.family,
    rotation: shape.rotation,
  } as const;
  const logDensities = archimedeanLogDensities(form, points);
  const out = new Float64Array(countOf(points));
  const loss = (theta: number): number => {
    logDensities(theta, out);
    return -sum(out);
  };
  const range = searchedTheta(shape.family, dimension);
  const { independentAt } = archimedeanFamily(shape.family);
  const start =
    near?.theta ??
    (out.length >= THINNED_FROM
      ? (fitArchimedean(shape, thinned(points, STRIDE)).copula as ArchimedeanCopula).theta
      : minimiseOnInterval(loss, range, { start: independentAt + 1, tolerance: 0.01 }).at);
  const theta = descend(loss, range, start, (x) => Math.abs(x - independentAt) + 0.02);
  return { shape, copula: { ...form, theta }, logLikelihood: -loss(theta) };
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

function fitElliptical(shape: Shape, points: Points, near?: EllipticalCopula): CopulaFit {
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
export function fitByLikelihood(shape: Shape, points: Points, near?: FamilyCopula): CopulaFit {
  if (shape.family === "independent") return independentFit(shape, points.columns.length);
  return shape.family === "gauss" || shape.family === "t"
    ? fitElliptical(shape, points, near as EllipticalCopula | undefined)
    : fitArchimedean(shape, points, near as ArchimedeanCopula | undefined);
}
