import type { Parameterisation } from "./distribution";

/** (e^(shape x) - 1) / shape, which is x at shape 0. */
export function stretch(shape: number, x: number): number {
  return shape === 0 ? x : Math.expm1(shape * x) / shape;
}

/** The inverse of `stretch`. It is infinite beyond the end of the support. */
export function unstretch(shape: number, y: number): number {
  return shape === 0 ? y : Math.log1p(Math.max(-1, shape * y)) / shape;
}

/** The slope of `unstretch` in the shape. */
export function unstretchSlope(shape: number, y: number): number {
  const t = shape * y;
  if (Math.abs(t) > 0.01) return (t / (1 + t) - Math.log1p(t)) / (shape * shape);
  // The two terms cancel near 0, where their series serves.
  let series = 0;
  for (let k = 9; k >= 2; k--) series = (1 - k) / k - t * series;
  return y * y * series;
}

/** ln (1 + shape y)^(-1 - 1/shape), the factor that the GPD's and the GEV's densities share. */
export function logStandardDensity(shape: number, y: number): number {
  // At a shape of -1 the largest loss fitted lies on the end of the support, give or take rounding.
  if (shape === -1) return y <= 1 + 1e-9 ? 0 : -Infinity;
  if (!(shape * y > -1)) return -Infinity;
  // The rounding of 1 + shape would be the same for every value, and add up over a long sample.
  const straightened = unstretch(shape, y);
  return -straightened - shape * straightened;
}

export function fromLocationScaleShape(family: "gpd" | "gev"): Parameterisation {
  return {
    parameters: { location: {}, scale: { above: 0 }, shape: {} },
    marginal: ({ location, scale, shape }) => ({ family, location, scale, shape }),
  };
}
