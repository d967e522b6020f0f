import { type Copula, independence } from "../copulas/copula";
import { pairAmong, pairOf } from "../copulas/pair";
import type { Task } from "../jobs";
import { pseudoObservations } from "../statistics/ranks";
import type { Tail } from "./coefficients";

/** The corner of the unit square beyond one level of each column. */
export interface Corner {
  readonly tail: Tail;
  readonly first: number;
  readonly second: number;
}

interface CornerCount {
  /** Rows beyond both levels. */
  readonly joint: number;
  /** Rows beyond the second column's level. */
  readonly given: number;
}

interface CornerInput {
  readonly columns: readonly Float64Array[];
  readonly corners: readonly Corner[];
}

export const cornerCounts: Task<CornerInput, CornerCount[]> = {
  name: "corner counts",
  cost: ({ columns, corners }) => columns[0].length * (1e-4 + 3e-6 * corners.length),
  run({ columns, corners }, progress) {
    const [u, v] = columns.map(pseudoObservations);
    return corners.map(({ tail, first, second }, done) => {
      const outwards = tail === "upper" ? 1 : -1;
      let joint = 0;
      let given = 0;
      for (let i = 0; i < u.length; i++) {
        const beyond = +(outwards * (v[i] - second) > 0);
        given += beyond;
        joint += beyond & +(outwards * (u[i] - first) > 0);
      }
      progress(done / corners.length);
      return { joint, given };
    });
  },
};

/** The probability of lying beyond one level alone. */
export function tailProbability(tail: Tail, level: number): number {
  return tail === "upper" ? 1 - level : level;
}

/** Each corner's probability under a copula of two variables. */
export const cornerProbabilities: Task<
  { readonly copula: Copula; readonly corners: readonly Corner[] },
  number[]
> = {
  name: "corner probabilities",
  cost: ({ copula, corners }) => (copula.kind === "individuated" ? 10 : 0.3) * corners.length,
  run({ copula, corners }) {
    // A vine that was cut off before its one edge is independence.
    const { cdf, survival } = pairAmong(copula, 0, 1) ?? pairOf(independence(2));
    return corners.map(({ tail, first, second }) =>
      (tail === "upper" ? survival : cdf)(first, second),
    );
  },
};

/** JQEP, CQEP, tail concentration and chi-bar. The last two need equal levels, and are NaN without. */
export function cornerMeasures(
  { tail, first, second }: Corner,
  joint: number,
  given: number = tailProbability(tail, second),
): number[] {
  const single = first === second ? tailProbability(tail, first) : NaN;
  const chiBar = joint > 0 && joint < 1 ? (2 * Math.log(single)) / Math.log(joint) - 1 : NaN;
  return [joint, joint / given, joint / single, chiBar];
}
