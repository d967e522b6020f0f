import { expectations, type Mixture } from "../numerics/mixture";
import { normalCdf, normalPdf } from "../numerics/normal";
import { type Entities, outcomeCount, tallyIndependent } from "./outcomes";
import { gaussThresholds, OUT_OF_REACH, studentThresholds } from "./thresholds";

const GAUSS_TOLERANCE = 1e-7;
/** The integral is double, so it is asked for less. It still comes to about 1e-7. */
const STUDENT_TOLERANCE = 1e-4;

const COMMON_FACTOR: Mixture = {
  density: normalPdf,
  low: -OUT_OF_REACH,
  high: OUT_OF_REACH,
  features: [{ at: 0, width: 1 }],
};

/**
 * Gauss or t with one correlation from 0 to below 1. Each normal is ±√ρ M + √(1 - ρ) Z, so given
 * the common factor M the entities are independent. The sign is minus for a reflected entity.
 */
export function factorOutcomes(
  entities: Entities,
  rho: number,
  reflected: readonly boolean[],
  df?: number,
): Float64Array {
  const { probabilities, steps } = entities;
  const size = outcomeCount(entities);
  const own = Math.sqrt(1 - rho);
  const loadings = probabilities.map((_, i) => (reflected[i] ? -1 : 1) * Math.sqrt(rho));
  const defaults = new Float64Array(steps.length);
  const survivals = new Float64Array(steps.length);

  const gauss = (thresholds: readonly number[], tolerance: number): Float64Array => {
    const given = (factor: number, outcomes: Float64Array): void => {
      for (let i = 0, last = NaN, tail = 0; i < steps.length; i++) {
        const excess = (loadings[i] * factor - thresholds[i]) / own;
        if (excess !== last) tail = normalCdf(-Math.abs((last = excess)));
        defaults[i] = excess < 0 ? tail : 1 - tail;
        survivals[i] = excess < 0 ? 1 - tail : tail;
      }
      tallyIndependent(steps, defaults, survivals, outcomes);
    };
    if (rho === 0) {
      const outcomes = new Float64Array(size);
      given(0, outcomes);
      return outcomes;
    }
    const width = own / Math.sqrt(rho);
    const changes = thresholds.map((threshold, i) => ({ at: threshold / loadings[i], width }));
    return expectations(COMMON_FACTOR, given, size, changes, tolerance);
  };

  if (df === undefined) return gauss(gaussThresholds(probabilities), GAUSS_TOLERANCE);
  const { law, changes, at } = studentThresholds(probabilities, df);
  const given = (x: number, outcomes: Float64Array): void =>
    outcomes.set(gauss(at(x), STUDENT_TOLERANCE));
  return expectations(law, given, size, changes, STUDENT_TOLERANCE);
}
