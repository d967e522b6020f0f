import { normalQuantile } from "../numerics/normal";
import { logProbability, type Tails, tailsFromLogLower } from "../numerics/probability";
import { log1pExp, logExpm1 } from "../numerics/log-arithmetic";
import { studentQuantile } from "../numerics/student";
import { type LatentScale, NORMAL_SCALE, reflectedScale, studentScale } from "./latent-scale";

/** A monotone function of a uniform. Equal keys mean equal functions. */
export interface Coordinate {
  readonly key: string;
  latentAt(lower: number, upper: number): number;
}

export type Scale = Coordinate & LatentScale;

/** `out` may be the same array as `values`. */
export type ColumnFormula = (
  values: Float64Array,
  givens: Float64Array,
  out: Float64Array,
  count: number,
) => void;

/**
 * A pair's h-function, h(u | v) = P(U <= u | V = v), in three parts that depend on one number each
 * and a cheap formula that links them. The parts can then be tabulated, and each keeps both tails.
 */
export interface Conditional {
  /** The scale of u. */
  readonly own: Scale;
  /** The scale of v. */
  readonly given: Coordinate;
  /** The scale of h. */
  readonly residual: Scale;
  /** From u and v to h, each on its scale. */
  readonly residuals: ColumnFormula;
  /** From h and v back to u. */
  readonly solve: ColumnFormula;
}

/** ln(-ln u) */
export const LOG_HAZARD_SCALE: Scale = {
  key: "log exponential",
  latentAt: (lower, upper) => Math.log(-logProbability(lower, upper)),
  uniformAt: (latent) => tailsFromLogLower(-Math.exp(latent)),
};

export const SCORE_SCALE: Scale = { ...NORMAL_SCALE, latentAt: normalQuantile };

/** h = (1 + e^(x - y))^-power, for u at x and v at y. */
export function shiftConditional(own: Scale, given: Coordinate, power: number): Conditional {
  return {
    own,
    given,
    residual: {
      key: `logistic ${power}`,
      latentAt: (lower, upper) => logExpm1(-logProbability(lower, upper) / power),
      uniformAt: (latent) => tailsFromLogLower(-power * log1pExp(latent)),
    },
    residuals(values, givens, out, count) {
      for (let i = 0; i < count; i++) out[i] = values[i] - givens[i];
    },
    solve(values, givens, out, count) {
      for (let i = 0; i < count; i++) out[i] = values[i] + givens[i];
    },
  };
}

export function ellipticalScale(df: number | undefined): Scale {
  if (df === undefined) return SCORE_SCALE;
  return { ...studentScale(df), latentAt: (lower, upper) => studentQuantile(df, lower, upper) };
}

/** Given y, x is ρy plus a multiple of a normal, or of a t with one more degree of freedom. */
export function ellipticalConditional(rho: number, df: number | undefined): Conditional {
  const left = (1 - rho) * (1 + rho);
  const [fixed, growth] = df === undefined ? [left, 0] : [(left * df) / (df + 1), left / (df + 1)];
  return {
    own: ellipticalScale(df),
    given: ellipticalScale(df),
    residual: ellipticalScale(df === undefined ? df : df + 1),
    residuals(values, givens, out, count) {
      for (let i = 0; i < count; i++) {
        const y = givens[i];
        out[i] = (values[i] - rho * y) / Math.sqrt(fixed + growth * y * y);
      }
    },
    solve(values, givens, out, count) {
      for (let i = 0; i < count; i++) {
        const y = givens[i];
        out[i] = rho * y + values[i] * Math.sqrt(fixed + growth * y * y);
      }
    },
  };
}

function mirroredCoordinate({ key, latentAt }: Coordinate): Coordinate {
  return { key: `reflected ${key}`, latentAt: (lower, upper) => latentAt(upper, lower) };
}

function mirrored(scale: Scale): Scale {
  return { ...reflectedScale(scale), ...mirroredCoordinate(scale) };
}

/** The h-function after either variable, or both, has been replaced by 1 minus itself. */
export function reflectedConditional(base: Conditional, own: boolean, given: boolean): Conditional {
  return {
    ...base,
    ...(own && { own: mirrored(base.own), residual: mirrored(base.residual) }),
    ...(given && { given: mirroredCoordinate(base.given) }),
  };
}

const value = new Float64Array(1);
const condition = new Float64Array(1);

/** h(u | v), for u and v strictly between 0 and 1. */
export function conditionalCdf(conditional: Conditional, u: Tails, v: Tails): Tails {
  value[0] = conditional.own.latentAt(u.lower, u.upper);
  condition[0] = conditional.given.latentAt(v.lower, v.upper);
  conditional.residuals(value, condition, value, 1);
  return conditional.residual.uniformAt(value[0]);
}

/** The u at which h(u | v) is `level`. */
export function conditionalQuantile(conditional: Conditional, level: Tails, v: Tails): Tails {
  value[0] = conditional.residual.latentAt(level.lower, level.upper);
  condition[0] = conditional.given.latentAt(v.lower, v.upper);
  conditional.solve(value, condition, value, 1);
  return conditional.own.uniformAt(value[0]);
}
