import { mean, standardDeviation, sum } from "../../numerics/arrays";
import { pairsOf } from "../../numerics/correlation-matrix";
import { definiteRoot } from "../../numerics/correlation-root";
import { nearestCorrelation } from "../../numerics/nearest-correlation";
import { addScaled } from "../../sampling/columns";
import { correlationMatrix } from "../../statistics/correlation";
import { dominatedCounts } from "../../statistics/dominance";
import { type Ranking, rankingOf } from "../../statistics/ranks";
import { rhoOfTau, tauOf, thetaOfTau } from "../concordance";
import type { ArchimedeanCopula, FamilyChoice } from "../copula";
import { ellipticalLogDensities, ellipticalScores } from "../elliptical/log-density";
import { archimedeanFamily } from "../families";
import { levelColumns, type Points } from "../points";
import {
  type CopulaFit,
  ellipticalCopula,
  fitOf,
  independentFit,
  isOnBoundary,
  parametersOf,
  searchedTheta,
} from "./fit";
import { bestDf } from "./likelihood";
import { pseudoLikelihoodErrors } from "./rank-errors";

/** The smallest eigenvalue of a repaired matrix, so that it has a density. */
const FLOOR = 1e-8;

function archimedeanOfTau(
  { family, rotation }: FamilyChoice,
  dimension: number,
  tau: number,
): ArchimedeanCopula {
  const { low, high } = searchedTheta(family, dimension);
  const theta = thetaOfTau(archimedeanFamily(family), rotation, tau);
  const reached = theta !== undefined && theta >= low;
  const end = tau * (rotation % 180 === 0 ? 1 : -1) > 0.5 ? high : low;
  return {
    kind: "archimedean",
    dimension,
    family,
    rotation,
    theta: reached || (theta !== undefined && low < 0) ? theta : end,
  };
}

/** One theta meets the pairs' mean tau. A matrix meets each pair's, unless it has to be repaired. */
export function fitByTau(
  shape: FamilyChoice,
  points: Points,
): CopulaFit & { readonly repaired?: boolean } {
  const dimension = points.columns.length;
  if (shape.family === "independent") return independentFit(shape, dimension);
  const taus = correlationMatrix(levelColumns(points), "kendall");
  if (shape.family !== "gauss" && shape.family !== "t") {
    const tau = mean(pairsOf(dimension).map(([i, j]) => taus[i][j]));
    return fitOf(shape, archimedeanOfTau(shape, dimension, tau), points);
  }
  const rhos = taus.map((row) => row.map(rhoOfTau));
  const repaired = !definiteRoot(rhos);
  const matrix = repaired
    ? nearestCorrelation(rhos).map((row, i) =>
        row.map((rho, j) => (i === j ? 1 : (1 - FLOOR) * rho)),
      )
    : rhos;
  const [scoresAt, root] = [ellipticalScores(points), definiteRoot(matrix)!];
  const logLikelihood = (df?: number): number => sum(ellipticalLogDensities(scoresAt(df), root));
  const df = shape.family === "t" ? bestDf(logLikelihood) : undefined;
  return {
    shape,
    copula: ellipticalCopula(matrix, df),
    logLikelihood: logLikelihood(df),
    repaired,
  };
}

/** A column's ranking upwards and downwards, and for each row the share of rows not tied with it. */
interface BothWays {
  readonly rankings: readonly Ranking[];
  readonly untied: Float64Array;
}

function bothWays(column: Float64Array): BothWays {
  const rankings = [rankingOf(column), rankingOf(column.map((level) => -level))];
  const { groups, starts } = rankings[0];
  return {
    rankings,
    untied: column.map(
      (_, row) => 1 - (starts[groups[row] + 1] - starts[groups[row]]) / column.length,
    ),
  };
}

/**
 * Each row's influence on tau-b, up to a constant (Hoeffding, 1948). Tau-b is the mean of a row's
 * concordance with the others, over the geometric mean of the shares of untied pairs.
 */
function tauInfluences(first: BothWays, second: BothWays): Float64Array {
  const concordances = new Float64Array(first.untied.length);
  first.rankings.forEach((one, i) =>
    second.rankings.forEach((other, j) => {
      const counts = dominatedCounts(one, other);
      for (let row = 0; row < counts.length; row++)
        concordances[row] += ((i === j ? 1 : -1) * counts[row]) / counts.length;
    }),
  );
  const [inFirst, inSecond] = [mean(first.untied), mean(second.untied)];
  const scale = Math.sqrt(inFirst * inSecond);
  const tau = mean(concordances) / scale;
  return concordances.map(
    (own, row) =>
      (2 * own) / scale - tau * (first.untied[row] / inFirst + second.untied[row] / inSecond),
  );
}

/** By the delta method from the sample taus. A df has the error of a pseudo-likelihood fit. */
export function tauErrors(fit: CopulaFit, points: Points): number[] {
  const { copula } = fit;
  const parameters = parametersOf(fit);
  const columns = levelColumns(points).map(bothWays);
  const pairs = pairsOf(copula.dimension);
  const influences = ([i, j]: [number, number]): Float64Array =>
    tauInfluences(columns[i], columns[j]);
  const errorOf = (values: Float64Array): number =>
    standardDeviation(values) / Math.sqrt(values.length);
  if (copula.kind === "elliptical") {
    return parameters.map(({ name, value }, k) =>
      name === "df"
        ? pseudoLikelihoodErrors(fit, points)[k]
        : (Math.PI / 2) * Math.sqrt(1 - value * value) * errorOf(influences(pairs[k])),
    );
  }
  if (isOnBoundary(parameters[0])) return [NaN];
  const pooled = new Float64Array(columns[0].untied.length);
  for (const pair of pairs) addScaled(pooled, 1 / pairs.length, influences(pair), pooled.length);
  const step = 1e-6 * (1 + Math.abs(copula.theta));
  return [
    (errorOf(pooled) * step) /
      Math.abs(tauOf({ ...copula, theta: copula.theta + step }) - tauOf(copula)),
  ];
}
