/** A loss distribution as plain data. Positive is a loss. */
export type Marginal =
  | { readonly family: "constant"; readonly value: number }
  | { readonly family: "normal"; readonly mean: number; readonly sd: number }
  | { readonly family: "lognormal"; readonly mu: number; readonly sigma: number }
  | { readonly family: "gamma"; readonly shape: number; readonly scale: number }
  | { readonly family: "t"; readonly df: number; readonly location: number; readonly scale: number }
  | { readonly family: "weibull"; readonly shape: number; readonly scale: number }
  | { readonly family: "pareto"; readonly shape: number; readonly scale: number }
  | ({ readonly family: "gpd" } & LocationScaleShape)
  | ({ readonly family: "gev" } & LocationScaleShape)
  | ({ readonly family: "hybrid" } & LocationScaleShape & EmpiricalBody)
  | { readonly family: "empirical"; readonly sorted: Float64Array };

export interface LocationScaleShape {
  readonly location: number;
  readonly scale: number;
  /** Positive is a heavy tail. */
  readonly shape: number;
}

interface EmpiricalBody {
  /** Ascending, equally likely losses, none above the tail's location. */
  readonly body: readonly number[];
  readonly tailProbability: number;
}

export interface Distribution {
  /** Infinity where the mean does not exist. */
  readonly mean: number;
  /** Infinity where the variance does not exist. */
  readonly sd: number;
  /** True where the quantile function has jumps, which no polynomial table can follow. */
  readonly stepped?: boolean;
  /** `lower + upper` is 1. Both are passed because 1 minus a tiny probability loses its digits. */
  quantile(lower: number, upper: number): number;
  cdf(loss: number): number;
  expectedShortfall(level: number): number;
  /** -Infinity outside the support. Absent where there is no density. */
  logDensity?(loss: number): number;
}

type ParameterValues = Readonly<Record<string, number>>;

/** One way to write a family's parameters in a risks table. */
export interface Parameterisation {
  /** Column names, each with the value that it must exceed (`above`) or reach (`from`), if any. */
  readonly parameters: Readonly<
    Record<string, { readonly above?: number; readonly from?: number }>
  >;
  marginal(values: ParameterValues): Marginal;
}

export interface DistributionFamily<Of extends Marginal = Marginal> {
  readonly name: Of["family"];
  readonly synonyms: readonly string[];
  /** Empty for a family that users cannot name in a risks table. */
  readonly parameterisations: readonly Parameterisation[];
  distribution(marginal: Of): Distribution;
  /** Maximum likelihood on ascending values that are not all equal; undefined outside the support. */
  fit?(sorted: Float64Array): Estimated<Of> | undefined;
}

export interface Estimated<Of extends Marginal = Marginal> {
  readonly marginal: Of;
  readonly converged: boolean;
  /** True where a parameter stopped at the end of the range searched. */
  readonly onBoundary: boolean;
}

export type MarginalOf<Name extends Marginal["family"]> = Extract<Marginal, { family: Name }>;
