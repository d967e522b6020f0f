const STEPS = 128;
const REACH = 16;

const POWERS = Float64Array.from({ length: 2 * REACH * STEPS }, (_, step) =>
  Math.exp((step + 0.5) / STEPS - REACH),
);

const LINEAR = 1 / STEPS;
const QUADRATIC = LINEAR ** 2 / 2;
const CUBIC = LINEAR ** 3 / 6;

/**
 * out += scale * exp(slope * values) * weights, with the exponential good to 1e-11. One table serves
 * every scale and slope, so a model with hundreds of lognormal terms needs no set-up.
 */
export function addExponential(
  out: Float64Array,
  scale: number,
  slope: number,
  values: Float64Array,
  weights: Float64Array,
  count: number,
): void {
  const powers = POWERS;
  const stride = slope * STEPS;
  const [linear, quadratic, cubic] = [scale * LINEAR, scale * QUADRATIC, scale * CUBIC];
  for (let i = 0; i < count; i++) {
    const position = stride * values[i] + REACH * STEPS;
    if (position >= 0 && position < 2 * REACH * STEPS) {
      const step = position | 0;
      const x = position - step - 0.5;
      out[i] += powers[step] * weights[i] * (scale + x * (linear + x * (quadratic + x * cubic)));
    } else {
      out[i] += scale * Math.exp(slope * values[i]) * weights[i];
    }
  }
}
