import { unrotated } from "../copulas/archimedean/unrotated";
import type { Copula, EllipticalCopula, IndividuatedCopula } from "../copulas/copula";
import { matrixOf } from "../copulas/elliptical/correlations";
import { archimedeanFamily } from "../copulas/families";
import { pairAmong } from "../copulas/pair";
import type { Task } from "../jobs";
import { type Figure, sumOf, valueOf } from "../measures/estimate";
import { sum, times } from "../numerics/arrays";
import { submatrix } from "../numerics/correlation-matrix";
import { factorOutcomes } from "./factor-route";
import { frailtyOutcomes } from "./frailty-route";
import { type MatrixPart, type SetProbability, withRemainder } from "./matrix-route";
import { negativeOutcomes } from "./negative-route";
import { MAX_MATRIX_ENTITIES } from "./orthant-integrand";
import {
  comonotoneOutcomes,
  type Entities,
  independentOutcomes,
  membersOf,
  outcomeCount,
} from "./outcomes";

/** An entity defaults when its uniform under the copula lies in the top part of that size. */
export interface DefaultModel extends Entities {
  readonly copula: Copula;
}

/** Beyond this, t and Gauss agree to more digits than the integration has. */
const GAUSS_FROM_DF = 1e12;
/** With a smaller eigenvalue and few entities, the imaginary factor's integrand decays too slowly. */
const SMALLEST_EIGENVALUE = 0.02;

interface Route {
  readonly method: string;
  /** Rough milliseconds. */
  readonly cost: number;
  /** Work to be shared among the workers first. `outcomes` gets the sets that it gave. */
  readonly parts?: readonly MatrixPart[];
  outcomes(sets: readonly SetProbability[]): readonly Figure[] | Float64Array;
}

function closedForm(outcomes: () => Float64Array): Route {
  return { method: "exact", cost: 0.1, outcomes };
}

function matrixRoute(entities: Entities, matrix: number[][], df?: number): Route | undefined {
  if (matrix.length > MAX_MATRIX_ENTITIES) return undefined;
  return {
    method: "numerical integration, Genz's separation of variables",
    cost: 0.1,
    parts: times(matrix.length + 1, (defaults) => ({
      probabilities: entities.probabilities,
      matrix,
      df,
      defaults,
    })),
    outcomes(sets) {
      const parts = times(outcomeCount(entities), (): Figure[] => []);
      withRemainder(sets).forEach(([set, estimate]) =>
        parts[sum(membersOf(set).map((member) => entities.steps[member]))].push(estimate),
      );
      return parts.map(sumOf);
    },
  };
}

function ellipticalRoute(
  entities: Entities,
  copula: EllipticalCopula,
  kept: readonly number[],
): Route | undefined {
  const df = copula.df !== undefined && copula.df < GAUSS_FROM_DF ? copula.df : undefined;
  const matrix = submatrix(matrixOf(copula), kept);
  const isAll = (expected: (i: number, j: number) => number): boolean =>
    matrix.every((row, i) => row.every((value, j) => i === j || value === expected(i, j)));

  // One correlation up to sign, as in any pair, is one factor with some entities reflected.
  const rho = Math.abs(matrix[0][1]);
  const reflected = matrix[0].map((value) => value < 0);
  const work = kept.length * (df === undefined ? 0.3 : 20);
  const method = "exact, by integration over the common factor";
  if (isAll((i, j) => (reflected[i] === reflected[j] ? rho : -rho))) {
    if (rho === 1) return closedForm(() => comonotoneOutcomes(entities, reflected));
    if (rho === 0 && df === undefined) return closedForm(() => independentOutcomes(entities));
    return { method, cost: work, outcomes: () => factorOutcomes(entities, rho, reflected, df) };
  }
  const decays =
    kept.length > MAX_MATRIX_ENTITIES || 1 - (kept.length - 1) * rho > SMALLEST_EIGENVALUE;
  if (decays && isAll(() => -rho)) {
    return { method, cost: 5 * work, outcomes: () => negativeOutcomes(entities, -rho, df) };
  }
  return matrixRoute(entities, matrix, df);
}

function pairRoute(
  entities: Entities,
  copula: IndividuatedCopula,
  [first, second]: readonly number[],
): Route {
  return {
    method: "exact, by integration over the common shock",
    cost: 20,
    outcomes() {
      const [[p, q], [one, other]] = [entities.probabilities, entities.steps];
      // The copula is the same in both tails.
      const both = pairAmong(copula, first, second)!.cdf(p, q);
      const outcomes = new Float64Array(outcomeCount(entities));
      outcomes[0] += Math.max(0, 1 - p - q + both);
      outcomes[one] += p - both;
      outcomes[other] += q - both;
      outcomes[one + other] += both;
      return outcomes;
    },
  };
}

/** The route for the entities whose fate is in doubt; undefined if only simulation will do. */
function routeFor({ probabilities, steps, copula }: DefaultModel): Route | undefined {
  const kept = probabilities.flatMap((p, i) => (p > 0 && p < 1 ? [i] : []));
  const entities = {
    probabilities: kept.map((i) => probabilities[i]),
    steps: kept.map((i) => steps[i]),
  };
  if (kept.length < 2) return closedForm(() => independentOutcomes(entities));
  if (copula.kind === "elliptical") return ellipticalRoute(entities, copula, kept);
  if (copula.kind === "individuated" && kept.length === 2) return pairRoute(entities, copula, kept);
  if (copula.kind !== "archimedean") return undefined;
  const { theta, reflected } = unrotated(copula);
  const sides = kept.map((i) => reflected[i]);
  return {
    method: "exact, by integration over the frailty",
    cost: 2 + 0.3 * kept.length,
    outcomes: () => frailtyOutcomes(entities, archimedeanFamily(copula.family), theta, sides),
  };
}

/** What must be integrated before `integratedDefaults`; undefined if the model needs simulation. */
export function partsToIntegrate(model: DefaultModel): readonly MatrixPart[] | undefined {
  const route = routeFor(model);
  return route && (route.parts ?? []);
}

function divided(figure: Figure, divisor: number): Figure {
  if (typeof figure === "number") return figure / divisor;
  return {
    value: figure.value / divisor,
    replicates: figure.replicates.map((replicate) => replicate / divisor),
  };
}

export interface DefaultOutcomes {
  readonly method: string;
  /** Indexed by outcome. They sum to 1. */
  readonly probabilities: readonly Figure[];
}

/** For a model that needs no simulation. */
export const integratedDefaults: Task<
  DefaultModel & { readonly sets: readonly SetProbability[] },
  DefaultOutcomes
> = {
  name: "integrated defaults",
  cost: (model) => routeFor(model)!.cost,
  run(model) {
    const route = routeFor(model)!;
    const doubtful = [...route.outcomes(model.sets)];
    const total = sum(doubtful.map(valueOf));
    const certain = sum(model.steps.filter((_, i) => model.probabilities[i] === 1));
    return {
      method: route.method,
      probabilities: times(outcomeCount(model), (k) => divided(doubtful[k - certain] ?? 0, total)),
    };
  },
};
