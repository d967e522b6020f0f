import { sum } from "../numerics/arrays";
import { complexErfcx } from "../numerics/complex-erfcx";
import { minimise } from "../numerics/minimise";
import { logNormalTail } from "../numerics/normal-tail";
import { integrateAll, knotsAround } from "../numerics/quadrature";
import { log1pExp } from "../numerics/log-arithmetic";
import { type Entities, outcomeCount } from "./outcomes";
import { thresholdGrid } from "./thresholds";

/*
 * With one negative correlation -r, the common factor of the positive case turns imaginary:
 *
 *   P(outcome) = ∫ exp(z² / 2r) g(z) dy / √(2πr),   z = shift + iy,
 *
 * where g is the outcome's probability for independent defaults of Φ((z - c_i) / √(1 + r)). Any
 * shift gives the same integral. The one at the saddle point leaves nothing to cancel, which keeps
 * small probabilities accurate.
 */

const TOLERANCE = 1e-5;
const FURTHEST_SHIFT = 1e4;
const NEGLIGIBLE_SHARE = 1e-8;

interface Problem {
  readonly r: number;
  readonly thresholds: readonly number[];
  readonly steps: readonly number[];
}

interface Saddle {
  readonly shift: number;
  /** Logs of factors on every default and survival, which make the wanted count the likely one. */
  readonly onDefault: number;
  readonly onSurvival: number;
  /** The log of the integrand's height, near enough that of the probability. */
  readonly logHeight: number;
}

/** For each entity, the log of its weighted default and survival probabilities' sum. */
function logMasses({ r, thresholds }: Problem, saddle: Omit<Saddle, "logHeight">): number[] {
  let mass = 0;
  return thresholds.map((threshold, i) => {
    if (threshold === thresholds[i - 1]) return mass;
    const excess = (saddle.shift - threshold) / Math.sqrt(1 + r);
    const fails = saddle.onDefault + logNormalTail(-excess);
    const survives = saddle.onSurvival + logNormalTail(excess);
    return (mass = Math.max(fails, survives) + log1pExp(-Math.abs(fails - survives)));
  });
}

function saddleFor(problem: Problem, count: number): Saddle {
  const all = problem.thresholds.length;
  const at = ([shift, tilt = 0]: readonly number[]): Saddle => {
    const place = {
      shift,
      onDefault: count === 0 ? -Infinity : tilt,
      onSurvival: count === all ? -Infinity : 0,
    };
    const logHeight = shift ** 2 / (2 * problem.r) + sum(logMasses(problem, place)) - count * tilt;
    return { ...place, logHeight };
  };
  // The shift is searched in units of the factor's own spread.
  const unit = Math.sqrt(problem.r);
  const scaled = ([shift, ...tilt]: readonly number[]): Saddle => at([shift * unit, ...tilt]);
  const tilt = count % all === 0 ? [] : [0];
  const found = minimise(
    (point) => Math.max(scaled(point).logHeight, -1e3),
    [0, ...tilt],
    [{ low: -FURTHEST_SHIFT, high: FURTHEST_SHIFT }],
  );
  return scaled(found.at);
}

/** The probabilities of the `wanted` outcomes, over the saddle's height. */
function alongLine(problem: Problem, saddle: Saddle, wanted: readonly number[]): Float64Array {
  const { r, thresholds, steps } = problem;
  const spread = Math.sqrt(1 + r);
  const masses = logMasses(problem, saddle);
  const decay = Math.max(0, 1 / r - steps.length / (1 + r));
  const re = new Float64Array(sum(steps) + 1);
  const im = new Float64Array(re.length);

  const integrand = (y: number, values: Float64Array): void => {
    re.fill(0)[0] = Math.cos((saddle.shift * y) / r);
    im.fill(0)[0] = Math.sin((saddle.shift * y) / r);
    const v = y / spread;
    let [failRe, failIm, surviveRe, surviveIm] = [0, 0, 0, 0];
    for (let i = 0, highest = 0; i < steps.length; highest += steps[i++]) {
      if (thresholds[i] !== thresholds[i - 1]) {
        // Φ(±(u + iv)) exp(-v²/2): the rarer side comes from erfcx, the other as its complement.
        const u = (saddle.shift - thresholds[i]) / spread;
        const scaled = complexErfcx(Math.abs(u) * Math.SQRT1_2, (u < 0 ? -v : v) * Math.SQRT1_2);
        const [cos, sin] = [Math.cos(u * v) / 2, -Math.sin(u * v) / 2];
        const rareRe = scaled.re * cos - scaled.im * sin;
        const rareIm = scaled.re * sin + scaled.im * cos;
        const side = (logFactor: number, isRare: boolean): [number, number] => {
          const size = (isRare ? 1 : -1) * Math.exp(logFactor - masses[i] - (u * u) / 2);
          const whole = isRare ? 0 : Math.exp(logFactor - masses[i] - (v * v) / 2);
          return [whole + size * rareRe, size * rareIm];
        };
        [failRe, failIm] = side(saddle.onDefault, u < 0);
        [surviveRe, surviveIm] = side(saddle.onSurvival, u >= 0);
      }
      for (let k = Math.min(highest, wanted[wanted.length - 1]); k >= 0; k--) {
        const a = re[k];
        const b = im[k];
        re[k + steps[i]] += a * failRe - b * failIm;
        im[k + steps[i]] += a * failIm + b * failRe;
        re[k] = a * surviveRe - b * surviveIm;
        im[k] = a * surviveIm + b * surviveRe;
      }
    }
    const damping = Math.exp((-decay * y * y) / 2) * Math.sqrt(2 / (Math.PI * r));
    wanted.forEach((outcome, at) => (values[at] = damping * re[outcome]));
  };
  const reach = Math.min(8 / Math.sqrt(decay), 20 * (4 + Math.abs(saddle.shift)));
  const knots = knotsAround([{ at: 0, width: 1.5 * Math.sqrt(r) }], 0, reach);
  return integrateAll(integrand, wanted.length, knots, TOLERANCE);
}

/** The outcomes in which 0, 1, 2, ... entities default, each list ascending. */
function outcomesByCount(steps: readonly number[]): number[][] {
  let groups = [[0]];
  for (const step of steps) {
    groups = [...groups, []].map((group, count) => [
      ...new Set([...group, ...(groups[count - 1] ?? []).map((outcome) => outcome + step)]),
    ]);
  }
  return groups;
}

/** Gauss or t with one negative correlation. */
export function negativeOutcomes(entities: Entities, rho: number, df?: number): Float64Array {
  const { probabilities, steps } = entities;
  const r = Math.min(-rho, 1 / (steps.length - 1));
  const outcomes = new Float64Array(outcomeCount(entities));
  const grid = thresholdGrid(probabilities, df);
  outcomesByCount(steps).forEach((wanted, count) => {
    let found = 0;
    for (const { weight, thresholds } of grid) {
      if (weight < NEGLIGIBLE_SHARE * found) break;
      const problem = { r, thresholds, steps };
      const saddle = saddleFor(problem, count);
      const height = weight * Math.exp(saddle.logHeight);
      if (!(height > NEGLIGIBLE_SHARE * found)) continue;
      alongLine(problem, saddle, wanted).forEach((share, at) => {
        outcomes[wanted[at]] += height * Math.max(0, share);
        found += height * Math.max(0, share);
      });
    }
  });
  return outcomes;
}
