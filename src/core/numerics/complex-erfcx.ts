import { sum, times } from "./arrays";

interface Complex {
  readonly re: number;
  readonly im: number;
}

const TERMS = 28;
const SCALE = Math.sqrt(TERMS / Math.SQRT2);

let coefficients: number[] | undefined;

/** The Fourier coefficients of (L² + t²) exp(-t²) in the angle 2 atan(t / L), from the first on. */
function fourierCoefficients(): number[] {
  const points = 2 * TERMS;
  const angles = times(2 * points - 1, (k) => (Math.PI * (k + 1 - points)) / points);
  const heights = angles
    .map((angle) => (SCALE * Math.tan(angle / 2)) ** 2)
    .map((square) => (SCALE ** 2 + square) * Math.exp(-square));
  return times(
    TERMS,
    (n) => sum(angles.map((angle, k) => heights[k] * Math.cos((n + 1) * angle))) / (2 * points),
  );
}

/** exp(z²) erfc(z) for z = x + iy with x >= 0, by Weideman's rational series (1994). */
export function complexErfcx(x: number, y: number): Complex {
  coefficients ??= fourierCoefficients();
  const norm = (SCALE + x) ** 2 + y * y;
  const inverseRe = (SCALE + x) / norm;
  const inverseIm = -y / norm;
  const ratioRe = 2 * SCALE * inverseRe - 1;
  const ratioIm = 2 * SCALE * inverseIm;
  let re = 0;
  let im = 0;
  for (let n = TERMS - 1; n >= 0; n--) {
    const next = re * ratioRe - im * ratioIm + coefficients[n];
    im = re * ratioIm + im * ratioRe;
    re = next;
  }
  const innerRe = 2 * (re * inverseRe - im * inverseIm) + 1 / Math.sqrt(Math.PI);
  const innerIm = 2 * (re * inverseIm + im * inverseRe);
  return {
    re: innerRe * inverseRe - innerIm * inverseIm,
    im: innerRe * inverseIm + innerIm * inverseRe,
  };
}
