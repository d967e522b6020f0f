import { type Feature, type Integrand, integrateAll, knotsAround } from "./quadrature";

/** A law on the real line, in the form that integrating against it needs. */
export interface Mixture {
  readonly atoms?: readonly { readonly at: number; readonly mass: number }[];
  density(x: number): number;
  /** Outside these ends the density is 0, or too small for a double. */
  readonly low: number;
  readonly high: number;
  readonly features: readonly Feature[];
}

/** The means of `size` functions, which change quickly only at their `features`. */
export function expectations(
  law: Mixture,
  f: Integrand,
  size: number,
  features: readonly Feature[],
  tolerance: number,
): Float64Array {
  const weighted: Integrand = (x, values) => {
    const density = law.density(x);
    if (!(density > 0)) return void values.fill(0);
    f(x, values);
    for (let k = 0; k < size; k++) values[k] *= density;
  };
  const knots = knotsAround([...law.features, ...features], law.low, law.high);
  const means = integrateAll(weighted, size, knots, tolerance);
  const values = new Float64Array(size);
  for (const { at, mass } of law.atoms ?? []) {
    f(at, values);
    for (let k = 0; k < size; k++) means[k] += mass * values[k];
  }
  return means;
}
