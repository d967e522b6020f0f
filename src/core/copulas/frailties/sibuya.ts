import { logGamma } from "../../numerics/special";
import { uniformOf } from "../../sampling/uniforms";
import type { Frailty } from "./frailty";

/** Beyond this, (k + (1 - α)/2)^-α / Γ(1 - α) gives P(V > k) to 1e-9. */
const LISTED = 4096;

/** P(V > k) = Π (1 - α/j) over j = 1..k, drawn by inversion. */
export function sibuyaFrailty(alpha: number): Frailty {
  return {
    dimensions: 1,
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
