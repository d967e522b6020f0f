import { badInput } from "../failure";
import type { Task } from "../jobs";
import { definiteRoot } from "../numerics/correlation-root";
import { normalQuantile } from "../numerics/normal";
import { addScaled } from "../sampling/columns";
import { archimedeanLogDensities } from "./archimedean/log-density";
import type { Copula, VineCopula } from "./copula";
import { matrixOf } from "./elliptical/correlations";
import { ellipticalLogDensities, ellipticalScores } from "./elliptical/log-density";
import { atLevels, countOf, gathered, type Points, pointsOf } from "./points";
import { samplingCost } from "./sampler";
import { passUp, pointsOfScores } from "./vines/pair-scores";
import { conditionalKey, treeOf } from "./vines/structure";

export interface CopulaAtPoints {
  readonly copula: Copula;
  /** A column of coordinates from 0 to 1 for each variable. */
  readonly columns: readonly Float64Array[];
}

function vineLogDensities({ edges }: VineCopula, points: Points): Float64Array {
  const normals = atLevels(points, normalQuantile);
  const known = new Map(
    points.columns.map((column, j) => [conditionalKey(j, []), gathered(normals, column)]),
  );
  const total = new Float64Array(countOf(points));
  for (const { first, second, given, copula } of [...edges].sort((a, b) => treeOf(a) - treeOf(b))) {
    const keys = [first, second].map((j) => conditionalKey(j, given));
    const scores = keys.map((key) => known.get(key)!);
    addScaled(total, 1, logDensitiesOf(copula, pointsOfScores(scores)), total.length);
    const [ofFirst, ofSecond] = passUp(copula, scores);
    known.set(conditionalKey(first, [...given, second]), ofFirst);
    known.set(conditionalKey(second, [...given, first]), ofSecond);
  }
  return total;
}

/** At points strictly inside the unit cube. */
export function logDensitiesOf(copula: Copula, points: Points): Float64Array {
  if (copula.kind === "vine") return vineLogDensities(copula, points);
  if (copula.kind === "individuated") {
    throw badInput(
      "copula: with a df for each variable, the t copula has no formula for its density. Give it one df.",
    );
  }
  if (copula.kind === "archimedean") {
    const out = new Float64Array(countOf(points));
    archimedeanLogDensities(copula, points)(copula.theta, out);
    return out;
  }
  const root = definiteRoot(matrixOf(copula));
  if (!root) {
    throw badInput(
      "copula: its correlation matrix is singular, as with a correlation of 1 or -1, so it has no density. COPULA.CDF and simulation take it.",
    );
  }
  return ellipticalLogDensities(ellipticalScores(points)(copula.df), root);
}

/** The density a little way in from any face that a point lies on. */
function densitiesWithin(gap: number, { copula, columns }: CopulaAtPoints): Float64Array {
  const nudged = (level: number): number => level || gap;
  const points = pointsOf(
    columns.map((column) => column.map(nudged)),
    columns.map((column) => column.map((level) => nudged(1 - level))),
  );
  return logDensitiesOf(copula, points).map(Math.exp);
}

/** On a face of the cube it is the limit from inside, and Infinity where that is unbounded. */
export const copulaDensity: Task<CopulaAtPoints, Float64Array> = {
  name: "copula density",
  cost: ({ copula, columns }) => 1 + 3e-5 * columns[0].length * samplingCost(copula),
  run(input) {
    const near = densitiesWithin(1e-15, input);
    if (!input.columns.some((column) => column.includes(0) || column.includes(1))) return near;
    return densitiesWithin(1e-30, input).map((nearer, i) => {
      if (Math.abs(nearer - near[i]) <= 1e-7 * nearer) return nearer;
      return nearer < near[i] ? 0 : Infinity;
    });
  },
};
