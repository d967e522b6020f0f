import { times } from "../../numerics/arrays";
import type { Mixture } from "../../numerics/mixture";
import { normalCdf } from "../../numerics/normal";

const HANDOVER = 20;
const SOFTNESS = 1.5;
const REACH = 8 * SOFTNESS;

/**
 * The law of ln V for a frailty on 1, 2, 3, ..., whose tail may be far too long to sum. Small values
 * stay atoms and large ones become a density. As the hand-over is smooth, Poisson's summation
 * formula puts the error at rounding level for any smooth function of V.
 *
 * `scaledMass` is v P(V = v), continued to real v and given ln v. It is 0 beyond `high`.
 */
export function countingLaw(scaledMass: (logV: number) => number, high: number): Mixture {
  return {
    atoms: times(HANDOVER + REACH, (index) => {
      const v = index + 1;
      const mass = (scaledMass(Math.log(v)) / v) * normalCdf((HANDOVER - v) / SOFTNESS);
      return { at: Math.log(v), mass };
    }),
    density: (logV) => scaledMass(logV) * normalCdf((Math.exp(logV) - HANDOVER) / SOFTNESS),
    low: Math.log(HANDOVER - REACH),
    high: Math.max(high, Math.log(HANDOVER + REACH)),
    features: [{ at: Math.log(HANDOVER), width: SOFTNESS / HANDOVER }],
  };
}
