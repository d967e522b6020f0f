/** Each family's parameters. A family declares its own entry, in its own file. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface FamilyParameters {}

export type FamilyName = keyof FamilyParameters;

export type MarginalOf<Name extends FamilyName> = { readonly family: Name } & Readonly<
  FamilyParameters[Name]
>;

/** A loss distribution as plain data. Positive is a loss. */
export type Marginal = { [Name in FamilyName]: MarginalOf<Name> }[FamilyName];

export interface LocationScaleShape {
  readonly location: number;
  readonly scale: number;
  /** Positive is a heavy tail. */
  readonly shape: number;
}

export interface Distribution {
  /** Infinity where the mean does not exist. */
  readonly mean: number;
  /** Infinity where the variance does not exist. */
  readonly sd: number;
  /** The order from which its moments are infinite; Infinity where none is. */
  readonly tailIndex: number;
  /** True where the quantile function has jumps, which no polynomial table can follow. */
  readonly stepped?: boolean;
  /** For a tabulated distribution, the levels at which VaR and ES have their stated accuracy. */
  readonly accurateLevels?: { readonly low: number; readonly high: number };
  /** `lower + upper` is 1. Both are passed because 1 minus a tiny probability loses its digits. */
  quantile(lower: number, upper: number): number;
  cdf(loss: number): number;
  /** 1 - cdf, with all its digits in the far tail. */
  survival(loss: number): number;
  expectedShortfall(level: number): number;
  /** -Infinity outside the support. Absent where there is no density. */
  logDensity?(loss: number): number;
}

/** What a parameter must exceed (`above`), reach (`from`), stay `below` or not pass (`upTo`). */
export type Bounds = Readonly<Partial<Record<"above" | "from" | "below" | "upTo", number>>>;

/** Refuses a row of a risks table. The message starts with the row's place. */
export type Refuse = (problem: string, column?: string) => never;

/** One way to write a family's parameters in a risks table. */
export interface Parameterisation {
  /** By column name. */
  readonly parameters: Readonly<Record<string, Bounds>>;
  /** For those that may be left blank. */
  readonly defaults?: Readonly<Record<string, number>>;
  /** The values are within their bounds, but may still not go together. */
  marginal(values: Readonly<Record<string, number>>, refuse: Refuse): Marginal;
}

/** A row of a risks table, for a family whose parameters are no fixed set of numbers. */
export interface ParameterRow {
  number(column: string, bounds?: Bounds): number;
  /** The numbers in one cell, separated by semicolons. */
  list(column: string, bounds?: Bounds): number[];
  /** The filled cells under headings such as P99.5, by rising level. */
  percentiles(): { readonly column: string; readonly level: number; readonly loss: number }[];
  readonly refuse: Refuse;
}

export interface DistributionFamily<Of extends Marginal = Marginal> {
  readonly name: Of["family"];
  readonly synonyms: readonly string[];
  /** Users can name the family in a risks table if it has any of these, or `read`. */
  readonly parameterisations: readonly Parameterisation[];
  /** Forms for a row that gives a `capital` and no other measure of spread. */
  readonly fromCapital?: readonly Parameterisation[];
  /** Other headings for its parameters. */
  readonly columnSynonyms?: Readonly<Record<string, readonly string[]>>;
  read?(row: ParameterRow): Marginal;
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
