import { logSumExp } from "../../numerics/log-arithmetic";
import type { ArchimedeanCopula } from "../copula";
import { archimedeanFamily, isIndependent } from "../families";
import { atLevels, type PerPoint, type Points, reflectedPoints } from "../points";
import type { ArchimedeanFamily } from "./family";
import type { PairSlopes } from "./pair-slopes";
import { unrotated } from "./unrotated";

/** A family's shortcut holds this far from 0 and 1, which is also where a vine clips. */
export const EDGE = 1e-10;

/** c(u) = |ψ^(d)(Σ s_j)| / Π |ψ'(s_j)|, where s_j = ψ⁻¹(u_j). */
function fromDerivatives(family: ArchimedeanFamily, points: Points): PerPoint {
  const { columns } = points;
  const terms = new Float64Array(columns.length);
  return (theta, out) => {
    const logInverses = atLevels(points, (lower, upper) =>
      family.logInverseGenerator(theta, lower, upper),
    );
    const logSlopes = logInverses.map(family.logDerivative(theta, 1));
    const logDerivative = family.logDerivative(theta, columns.length);
    for (let i = 0; i < out.length; i++) {
      let margins = 0;
      for (let j = 0; j < columns.length; j++) {
        terms[j] = logInverses[columns[j][i]];
        margins += logSlopes[columns[j][i]];
      }
      out[i] = logDerivative(logSumExp(terms)) - margins;
    }
  };
}

function allowsShortcut({ lower, upper, columns }: Points): boolean {
  const nearest = 0.99 * EDGE;
  let outside = 0;
  for (let k = 0; k < lower.length; k++) outside += +(lower[k] * upper[k] < nearest);
  return columns.length === 2 && outside === 0;
}

/** The derivatives of the unrotated copula at the points reflected to suit, where the family has them. */
export function pairSlopesOf(
  shape: Omit<ArchimedeanCopula, "theta">,
  points: Points,
): PairSlopes | undefined {
  const { pairSlopes } = archimedeanFamily(shape.family);
  if (!pairSlopes || !allowsShortcut(points)) return undefined;
  return pairSlopes(reflectedPoints(points, unrotated({ ...shape, theta: 1 }).reflected));
}

function unrotatedLogDensities(family: ArchimedeanFamily, points: Points): PerPoint {
  const general = fromDerivatives(family, points);
  const shortcut = allowsShortcut(points) && family.pairLogDensities?.(points);
  // A fit's differences step a little beyond the range that it searches.
  const reach = 1.001 * family.searched.high;
  return (theta, out) => (shortcut && theta <= reach ? shortcut : general)(theta, out);
}

/** The log density at points strictly inside the unit cube, as a function of theta. */
export function archimedeanLogDensities(
  shape: Omit<ArchimedeanCopula, "theta">,
  points: Points,
): PerPoint {
  const family = archimedeanFamily(shape.family);
  const bySign: PerPoint[] = [];
  return (signedTheta, out) => {
    const copula = { ...shape, theta: signedTheta };
    if (isIndependent(copula)) return void out.fill(0);
    const { theta, reflected } = unrotated(copula);
    const side = Number(signedTheta < 0);
    (bySign[side] ??= unrotatedLogDensities(family, reflectedPoints(points, reflected)))(
      theta,
      out,
    );
  };
}
