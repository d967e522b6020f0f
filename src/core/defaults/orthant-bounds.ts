import type { CorrelationMatrix } from "../copulas/copula";
import { sum, times } from "../numerics/arrays";
import { normalMeanExcess } from "../numerics/normal-tail";
import type { Bound, Constraint } from "./orthant-tilt";

/** A variance, loading or limit below this is rounding. */
const NEGLIGIBLE = 1e-12;
/** The search for the tilt takes each constraint's spread to be at least this, or it would stall. */
const SOFTNESS = 0.1;
/** A variable that leaves a constraint less than this share of its loading has all but settled it. */
const SLIGHT = 0.15;

interface Row {
  readonly index: number;
  readonly limit: number;
  readonly loadings: number[];
  /** The variance that the variables so far leave to it, and its mean given theirs. */
  left: number;
  mean: number;
}

function standardised({ limit, mean, left }: Row): number {
  return (limit - mean) / Math.sqrt(left);
}

function trimmed(loadings: number[]): number[] {
  while (Math.abs(loadings[loadings.length - 1]) < NEGLIGIBLE) loadings.pop();
  return loadings;
}

/**
 * Genz's separation of variables (1992), with the most binding constraint first. In a nearly
 * singular matrix, the slight variables that remain are drawn before all others, where they shift
 * the bounds smoothly. Drawn last, each would make a step in the integrand.
 */
export function separate(matrix: CorrelationMatrix, limits: readonly number[]): Constraint[] {
  const rows = limits.map((limit, index): Row => ({
    index,
    limit,
    loadings: [],
    left: 1,
    mean: 0,
  }));
  let open = rows;
  const spreads = rows.map(() => SOFTNESS);
  const [slight, main]: number[][] = [[], []];

  const addVariable = (pivot: Row, expected: number): number => {
    const spread = Math.sqrt(pivot.left);
    open = open.filter((row) => row !== pivot);
    for (const row of open) {
      const shared = sum(pivot.loadings.map((loading, k) => loading * row.loadings[k]));
      const most = Math.sqrt(Math.max(0, row.left));
      const wanted = (matrix[row.index][pivot.index] - shared) / spread;
      const loading = Math.max(-most, Math.min(most, wanted));
      row.loadings.push(loading);
      row.left -= loading ** 2;
      row.mean += loading * expected;
    }
    open = open.filter((row) => row.left >= NEGLIGIBLE);
    return pivot.loadings.push(spread) - 1;
  };

  while (open.length > 0) {
    const pivot = open.reduce((a, b) => (standardised(b) > standardised(a) ? b : a));
    spreads[pivot.index] = Math.max(Math.sqrt(pivot.left), SOFTNESS);
    const variable = addVariable(
      pivot,
      standardised(pivot) + normalMeanExcess(standardised(pivot)),
    );
    main.push(variable);
    const isSettled = (row: Row): boolean => row.left < (SLIGHT * row.loadings[variable]) ** 2;
    for (let row = open.find(isSettled); row; row = open.find(isSettled)) {
      slight.push(addVariable(row, 0));
    }
  }
  return rows.map(({ index, limit, loadings }) => ({
    loadings: trimmed([...slight, ...main].map((variable) => loadings[variable] ?? 0)),
    limit,
    spread: spreads[index],
  }));
}

/** That the floor which one puts on their last variable lies below the other's ceiling. */
function gapBetween(floor: Bound, ceiling: Bound): Bound {
  const last = floor.loadings.length - 1;
  const share = floor.loadings[last] / (floor.loadings[last] - ceiling.loadings[last]);
  const mix = (ofFloor: number, ofCeiling: number): number =>
    (1 - share) * ofFloor + share * ofCeiling;
  return {
    loadings: trimmed(times(last, (k) => mix(floor.loadings[k], ceiling.loadings[k]))),
    limit: mix(floor.limit, ceiling.limit),
  };
}

/**
 * For each variable, the bounds that it is the last to affect; undefined if they cannot all hold.
 * Fourier-Motzkin elimination adds what the later ones imply, so no draw misses a narrow region.
 */
export function boundsByVariable(constraints: readonly Bound[]): Bound[][] | undefined {
  const count = Math.max(...constraints.map(({ loadings }) => loadings.length));
  const stages = times(count, (k) =>
    constraints.filter(({ loadings }) => loadings.length === k + 1),
  );
  for (let k = count - 1; k >= 0; k--) {
    const ceilings = stages[k].filter(({ loadings }) => loadings[k] < 0);
    for (const floor of stages[k].filter(({ loadings }) => loadings[k] > 0)) {
      for (const gap of ceilings.map((ceiling) => gapBetween(floor, ceiling))) {
        if (gap.loadings.length > 0) stages[gap.loadings.length - 1].push(gap);
        else if (gap.limit > -NEGLIGIBLE) return undefined;
      }
    }
  }
  return stages;
}
