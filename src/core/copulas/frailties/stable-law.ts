import type { Mixture } from "../../numerics/mixture";

/** Beyond this the angle integrand is a spike, and the branch cut's no longer oscillates. */
const TAIL_FROM = 6;
const ANGLE_STEP = 1 / 80;
const CUT_STEP = 0.2;
/** exp(-e^t) underflows from here. */
const VANISHES_AT = 6.7;

/** Kanter's angle function over 1/α - 1, written so that nothing cancels as α nears 1. */
function angleTerm(alpha: number, angle: number, rest: number): number {
  const beta = 1 - alpha;
  const sine = Math.sin(Math.min(angle, rest));
  const logRatio =
    alpha < 0.5
      ? Math.log(Math.sin(alpha * angle) / sine)
      : Math.log1p(
          (-2 * Math.cos(angle - (beta * angle) / 2) * Math.sin((beta * angle) / 2)) / sine,
        );
  const other = Math.sin(Math.min(beta * angle, rest + alpha * angle));
  return (alpha / beta) * logRatio + Math.log(other / sine);
}

/** Zolotarev's integral, by the trapezium rule in w where the angle is π tanh w. */
function bodyDensity(alpha: number): (y: number) => number {
  const terms: number[] = [];
  const weights: number[] = [];
  for (let w = ANGLE_STEP / 2; !(terms.at(-1)! > TAIL_FROM + VANISHES_AT); w += ANGLE_STEP) {
    terms.push(angleTerm(alpha, Math.PI * Math.tanh(w), (2 * Math.PI) / (Math.exp(2 * w) + 1)));
    weights.push(ANGLE_STEP / Math.cosh(w) ** 2);
  }
  const growths = terms.map(Math.exp);
  return (y) => {
    const decay = Math.exp(-y);
    let density = 0;
    for (let i = 0; i < terms.length && terms[i] - y < VANISHES_AT; i++) {
      const rate = growths[i] * decay;
      density += weights[i] * rate * Math.exp(-rate);
    }
    return density;
  };
}

/** The inverse Laplace transform along its branch cut, by the trapezium rule in ln r. */
function tailDensity(alpha: number, y: number): number {
  const beta = 1 - alpha;
  const sine = Math.sin(Math.PI * Math.min(alpha, beta));
  const onePlusCosine = 2 * Math.sin((Math.PI * beta) / 2) ** 2;
  const centre = -Math.log(-Math.expm1(-beta * y));
  let total = 0;
  for (let logR = centre + 4; logR > centre - 28 / (1 + alpha); logR -= CUT_STEP) {
    const r = Math.exp(logR);
    const exponent = -beta * (logR + y);
    const ratio = Math.exp(exponent);
    const damping = ratio * onePlusCosine - Math.expm1(exponent);
    total += r * Math.exp(-r * damping) * Math.sin(r * ratio * sine);
  }
  return (CUT_STEP * total) / Math.PI;
}

/** The law of ln V for a positive stable V. Its body is narrow when α is near 1: y undoes that. */
export function stableLaw(alpha: number): Mixture {
  const width = (1 - alpha) / alpha;
  const body = bodyDensity(alpha);
  const start = Math.log(alpha) / width + Math.log(1 - alpha);
  return {
    density(logV) {
      const y = logV / width;
      return y < TAIL_FROM ? body(y) / width : tailDensity(alpha, y);
    },
    low: width * (start - VANISHES_AT),
    high: 745 / alpha,
    features: [{ at: width * start, width }],
  };
}
