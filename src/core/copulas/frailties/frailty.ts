import type { Mixture } from "../../numerics/mixture";
import type { Uniforms } from "../../sampling/uniforms";

/** The law of an Archimedean copula's common factor V. */
export interface Frailty {
  /** A draw reads this many dimensions, from 0 on. */
  readonly dimensions: number;
  /** Sets up tables. The function returned fills a column with ln V. */
  sampler(): (uniforms: Uniforms, logFrailty: Float64Array) => void;
  /** The law of ln V. */
  law(): Mixture;
}
