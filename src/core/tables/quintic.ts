export const TERMS = 6;

/** Error allowed, relative to the function's size. It keeps tabulation out of any reported digit. */
const TOLERANCE = 1e-9;

const NODES = Array.from({ length: TERMS }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / TERMS));

/** Even and odd terms apart, which halves the chain of dependent multiplications. */
export function quinticAt(terms: Float64Array, start: number, x: number): number {
  const square = x * x;
  const even = terms[start] + square * (terms[start + 2] + square * terms[start + 4]);
  const odd = terms[start + 1] + square * (terms[start + 3] + square * terms[start + 5]);
  return even + x * odd;
}

/**
 * The coefficients of the quintic that meets `f` at the Chebyshev points of [-radius, radius].
 * Undefined where it cannot follow `f`: at a kink, a pole or an overflow. Errors are measured
 * against |f| + `magnitude`.
 */
export function fitQuintic(
  f: (x: number) => number,
  radius: number,
  magnitude: number,
  tolerance: number = TOLERANCE,
): Float64Array | undefined {
  const points = NODES.map((node) => node * radius);
  const differences = points.map(f);
  for (let order = 1; order < TERMS; order++) {
    for (let i = TERMS - 1; i >= order; i--) {
      differences[i] = (differences[i] - differences[i - 1]) / (points[i] - points[i - order]);
    }
  }
  const terms = new Float64Array(TERMS);
  for (let i = TERMS - 1; i >= 0; i--) {
    for (let power = TERMS - 1; power > 0; power--) {
      terms[power] = terms[power - 1] - points[i] * terms[power];
    }
    terms[0] = differences[i] - points[i] * terms[0];
  }
  const holds = [-radius, radius].every((end) => {
    const exact = f(end);
    const error = Math.abs(quinticAt(terms, 0, end) - exact);
    return Number.isFinite(error) && error <= tolerance * (Math.abs(exact) + magnitude);
  });
  return holds ? terms : undefined;
}
