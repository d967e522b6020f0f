import type { Copula } from "../copulas/copula";

export const MAX_LAGS = 60;

/** One equation of the vector autoregression: f = constant + Σ lags × earlier values + sd × shock. */
export interface VarFactor {
  readonly model: "var";
  readonly constant: number;
  readonly sd: number;
  /** `factor` is a position among all the factors; `lag` counts from 1. */
  readonly lags: readonly {
    readonly factor: number;
    readonly lag: number;
    readonly weight: number;
  }[];
  /** The values so far, the latest first, as far back as any equation looks. */
  readonly history: readonly number[];
  /** Whether the factor is the sum over the steps or the last step's value. */
  readonly cumulative: boolean;
}

export interface GarchParameters {
  readonly mu: number;
  readonly omega: number;
  readonly alpha: number;
  readonly beta: number;
  /** The variance of the first step. */
  readonly startVariance: number;
}

export interface GarchFactor extends GarchParameters {
  readonly model: "garch";
  readonly cumulative: boolean;
}

/** Its value is the share of the price that is lost: 1 - end price / start price. */
export interface HestonFactor {
  readonly model: "heston";
  readonly mu: number;
  readonly kappa: number;
  readonly theta: number;
  readonly sigma: number;
  readonly rho: number;
  readonly startVariance: number;
  /** The longest Euler step, in years. */
  readonly dt: number;
}

/** Its value is `lossOnDefault` if the assets end below the debt, and otherwise 0. */
export interface MertonFactor {
  readonly model: "merton";
  readonly assets: number;
  readonly debt: number;
  readonly mu: number;
  readonly sigma: number;
  /** The share of the assets' variance that comes from the market shock, common to all firms. */
  readonly correlation: number;
  readonly lossOnDefault: number;
}

export type Factor = VarFactor | GarchFactor | HestonFactor | MertonFactor;

export interface Timeline {
  /** In years, for Heston and Merton factors. */
  readonly horizon: number;
  /** Equal steps to the horizon. VAR and GARCH factors move one period in each. */
  readonly steps: number;
}

/** A risk's loss is the constant plus each weight times the product of one or two factors. */
export interface Exposure {
  readonly constant: number;
  readonly terms: readonly { readonly weight: number; readonly factors: readonly number[] }[];
}

export interface FactorModel extends Timeline {
  readonly factors: readonly Factor[];
  /** Ties the factors' shocks within each step. A high uniform raises a factor's value. */
  readonly copula: Copula;
  readonly exposures: readonly Exposure[];
}

/** Fills a column with the standard normals of the next unused dimension. */
export type DrawNormals = (out: Float64Array) => void;

/** One factor on a block of paths. */
export interface FactorPaths {
  start(): void;
  step(shocks: Float64Array, count: number, draw: DrawNormals): void;
  /** The factor's values at the horizon. `market` is the shock that all Merton firms share. */
  finish(market: Float64Array, count: number): Float64Array;
}
