import { logGamma, logGammaRatio } from "../../numerics/log-gamma";
import { uniformOf } from "../../sampling/uniforms";
import { countingLaw } from "./counting-law";
import type { Frailty } from "./frailty";

/** Beyond this, (k + (1 - α)/2)^-α / Γ(1 - α) gives P(V > k) to 1e-9. */
const LISTED = 4096;

/** v P(V = v) = α Γ(v - α) / (Γ(v) Γ(1 - α)) */
function scaledMass(alpha: number, logV: number): number {
  const logRatio = logV > 40 ? -alpha * logV : logGammaRatio(Math.exp(logV), -alpha);
  return alpha * Math.exp(logRatio - logGamma(1 - alpha));
}

/** P(V > k) = Π (1 - α/j) over j = 1..k, drawn by inversion. */
export function sibuyaFrailty(alpha: number): Frailty {
  return {
    dimensions: 1,
    law: () => countingLaw((logV) => scaledMass(alpha, logV), 745 / alpha),
    sampler() {
      const survival = new Float64Array(LISTED + 1).fill(1);
      for (let k = 1; k <= LISTED; k++) survival[k] = survival[k - 1] * (1 - alpha / k);
      const logs = survival.map((_, k) => Math.log(k));
      const logConstant = logGamma(1 - alpha);

      const logQuantile = (upper: number): number => {
        if (upper >= survival[1]) return 0;
        const logGuess = -(Math.log(upper) + logConstant) / alpha;
        if (logGuess > 36) return logGuess;
        let k = Math.max(1, Math.ceil(Math.exp(logGuess) - (1 - alpha) / 2));
        if (k >= LISTED) return Math.log(k);
        while (survival[k] > upper) k++;
        while (survival[k - 1] <= upper) k--;
        return logs[k];
      };
      return (uniforms, logFrailty) => {
        const bits = uniforms.bits(0);
        for (let i = 0; i < uniforms.count; i++) logFrailty[i] = logQuantile(uniformOf(~bits[i]));
      };
    },
  };
}
