import { LRUCache } from "lru-cache";
import type { Distribution, Marginal } from "../../distributions/distribution";
import { distributionOf } from "../../distributions/families";
import { marginParameters, stepAway } from "../../distributions/fitting/fit";
import { noSolution } from "../../failure";
import { mean, sum, times } from "../../numerics/arrays";
import { definiteRoot } from "../../numerics/correlation-root";
import { type Covariance, covarianceAt, deltaMethod, standardErrors } from "../../numerics/hessian";
import { minimise } from "../../numerics/minimise";
import { findRoot } from "../../numerics/root";
import { addScaled } from "../../sampling/columns";
import type { FamilyChoice } from "../copula";
import { logDensitiesOf } from "../density";
import { matrixOf } from "../elliptical/correlations";
import { type Points, pointsOf } from "../points";
import { type CopulaFit, isOnBoundary, parametersOf, withParameters } from "./fit";
import { fitByLikelihood } from "./likelihood";
import { differences, sandwichErrors, slopesAt } from "./rank-errors";

/** An outlier's probability is taken to be at least this, so that its copula density is finite. */
const RAREST = 1e-30;
const STEP = 1e-5;

export interface FittedMargin {
  readonly marginal: Marginal;
  /** In the order of the marginal's parameters; NaN where there is none. */
  readonly errors: readonly number[];
}

/** Its log-likelihood includes the margins'. */
export interface JointFit extends CopulaFit {
  readonly errors: readonly number[];
  readonly margins: readonly FittedMargin[];
}

interface Transformed {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly logDensities: Float64Array;
}

/** Far out, 1 - F has no digits left, so it is read off the quantile function. */
function upperTail({ quantile }: Distribution, loss: number, lower: number): number {
  if (lower < 1 - 1e-6) return 1 - lower;
  const gap = (log: number): number => quantile(-Math.expm1(log), Math.exp(log)) - loss;
  const [far, near] = [Math.log(RAREST), Math.log(1e-5)];
  return gap(far) > 0 && gap(near) < 0 ? Math.exp(findRoot(gap, far, near)) : RAREST;
}

/** A column under marginals some steps from its own fit. A search moves one column at a time. */
class Margin {
  readonly origin: readonly number[];
  private readonly known = new LRUCache<string, Transformed>({ max: 6 });

  constructor(
    readonly fitted: Marginal,
    private readonly losses: Float64Array,
  ) {
    this.origin = marginParameters(fitted).map(() => 0);
  }

  at(steps: readonly number[] = this.origin): Transformed {
    const key = steps.join();
    if (!this.known.has(key)) {
      const distribution = distributionOf(stepAway(this.fitted, steps));
      const lower = this.losses.map((loss) => Math.max(RAREST, distribution.cdf(loss)));
      this.known.set(key, {
        lower,
        upper: this.losses.map((loss, i) => upperTail(distribution, loss, lower[i])),
        logDensities: this.losses.map((loss) => distribution.logDensity!(loss)),
      });
    }
    return this.known.get(key)!;
  }

  nudged(parameter: number, by: number): Transformed {
    return this.at(this.origin.map((_, k) => (k === parameter ? by : 0)));
  }

  /** `steps` start at `from` among the estimates that the covariance is of. */
  result(estimates: readonly number[], from: number, covariance?: Covariance): FittedMargin {
    const marginalAt = (all: readonly number[]): Marginal =>
      stepAway(this.fitted, all.slice(from, from + this.origin.length));
    const errors = this.origin.map((_, k) =>
      covariance
        ? deltaMethod((all) => marginParameters(marginalAt(all))[k][1], estimates, covariance)
        : NaN,
    );
    return { marginal: marginalAt(estimates), errors };
  }
}

function pointsFrom(columns: readonly Transformed[]): Points {
  return pointsOf(
    columns.map(({ lower }) => lower),
    columns.map(({ upper }) => upper),
  );
}

function marginsLogLikelihood(columns: readonly Transformed[]): number {
  return sum(columns.map(({ logDensities }) => sum(logDensities)));
}

/** Inference for margins (Joe and Xu, 1996). The copula's errors allow for the margins' own. */
export function fitByMargins(
  shape: FamilyChoice,
  data: readonly Float64Array[],
  marginals: readonly Marginal[],
  withErrors: boolean,
): JointFit {
  const margins = marginals.map((marginal, j) => new Margin(marginal, data[j]));
  const columns = margins.map((margin) => margin.at());
  const fit = fitByLikelihood(shape, pointsFrom(columns));
  const values = parametersOf(fit).map(({ value }) => value);
  const covariances = margins.map((margin) =>
    withErrors
      ? covarianceAt((steps) => -sum(margin.at(steps).logDensities), margin.origin)
      : undefined,
  );
  const throughMargins = (slopes: Float64Array[], into: Float64Array[]): void =>
    margins.forEach((margin, j) => {
      const own = margin.origin.map((_, k) =>
        differences(
          margin.nudged(k, STEP).logDensities,
          margin.nudged(k, -STEP).logDensities,
          2 * STEP,
        ),
      );
      covariances[j]!.forEach((row, k) => {
        const moved = slopesAt(
          fit,
          pointsFrom(columns.map((column, m) => (m === j ? margin.nudged(k, STEP) : column))),
        )(values);
        into.forEach((out, p) => {
          const effect = (out.length * (mean(moved[p]) - mean(slopes[p]))) / STEP;
          row.forEach((entry, m) => addScaled(out, effect * entry, own[m], out.length));
        });
      });
    });
  return {
    ...fit,
    logLikelihood: fit.logLikelihood + marginsLogLikelihood(columns),
    errors: covariances.every(Boolean)
      ? sandwichErrors(fit, pointsFrom(columns), throughMargins)
      : [],
    margins: margins.map((margin, j) => margin.result(margin.origin, 0, covariances[j])),
  };
}

/** Full maximum likelihood, from the fit by margins. The errors come from the inverse Hessian. */
export function fitJointly(
  shape: FamilyChoice,
  data: readonly Float64Array[],
  marginals: readonly Marginal[],
  withErrors: boolean,
  progress?: (fraction: number) => void,
): JointFit {
  const margins = marginals.map((marginal, j) => new Margin(marginal, data[j]));
  const start = fitByLikelihood(shape, pointsFrom(margins.map((margin) => margin.at())));
  const own = parametersOf(start);
  const offsets = times(
    margins.length,
    (j) => own.length + sum(margins.slice(0, j).map(({ origin }) => origin.length)),
  );
  const columnsAt = (all: readonly number[]): Transformed[] =>
    margins.map((margin, j) => margin.at(all.slice(offsets[j], offsets[j] + margin.origin.length)));
  const logLikelihoodAt = (all: readonly number[]): number => {
    const copula = withParameters(start.copula, all.slice(0, own.length));
    const ofMargins = marginsLogLikelihood(columnsAt(all));
    if (
      !Number.isFinite(ofMargins) ||
      (copula.kind === "elliptical" && !definiteRoot(matrixOf(copula)))
    )
      return -Infinity;
    return ofMargins + sum(logDensitiesOf(copula, pointsFrom(columnsAt(all))));
  };
  const first = [...own.map(({ value }) => value), ...margins.flatMap(({ origin }) => origin)];
  // Measured from its start, the objective does not depend on the data's units.
  const atFirst = logLikelihoodAt(first);
  const box = own.map(({ searched }) => searched);
  const found = minimise(
    (all) => (atFirst - logLikelihoodAt(all)) / data[0].length,
    first,
    box,
    progress,
  );
  if (!found.converged) {
    throw noSolution(
      "data: the joint fit of margins and copula did not converge. Try other margins, or the method ifm.",
    );
  }

  const fit = { shape, copula: withParameters(start.copula, found.at.slice(0, own.length)) };
  const held = parametersOf(fit).map(isOnBoundary);
  // A parameter on its boundary stays there, and a parabola of its own keeps the Hessian regular.
  const loss = (all: readonly number[]): number =>
    sum(held.map((isHeld, k) => (isHeld ? (all[k] - found.at[k]) ** 2 : 0))) -
    logLikelihoodAt(all.map((value, k) => (held[k] ? found.at[k] : value)));
  const covariance = withErrors ? covarianceAt(loss, found.at) : undefined;
  return {
    ...fit,
    logLikelihood: logLikelihoodAt(found.at),
    errors: held.map((isHeld, k) => (isHeld || !covariance ? NaN : standardErrors(covariance)[k])),
    margins: margins.map((margin, j) => margin.result(found.at, offsets[j], covariance)),
  };
}
