import { log1mExp } from "../../numerics/log-arithmetic";
import { blockColumns } from "../../sampling/columns";
import { logExponentialTable, storedTable } from "../../tables/table-store";
import { UniformTable } from "../../tables/uniform-table";
import { countingLaw } from "./counting-law";
import type { Frailty } from "./frailty";

/** Beyond e^36 a double has no room for a fraction, so rounding up changes nothing. */
const WHOLE_FROM = 36;

/**
 * P(V = k) = (1 - e^-θ)^k / (k θ). After Kemp (1981), it is a geometric variable whose rate of
 * decay, -ln(1 - e^(-θU)), is itself drawn.
 */
export function logarithmicFrailty(theta: number): Frailty {
  const logRate = (lower: number): number =>
    theta * lower > WHOLE_FROM ? -theta * lower : Math.log(-log1mExp(-theta * lower));
  return {
    dimensions: 2,
    law() {
      const end = -logRate(1);
      const law = countingLaw((logV) => Math.exp(-Math.exp(logV - end)) / theta, end + 7);
      return { ...law, features: [...law.features, { at: end, width: 1 }] };
    },
    sampler() {
      const logRates = storedTable(["logarithmic", theta], () => new UniformTable(logRate));
      const logExponentials = logExponentialTable();
      const [logE] = blockColumns(1);
      return (uniforms, logFrailty) => {
        logRates.draw(uniforms, 0, logFrailty);
        logExponentials.draw(uniforms, 1, logE);
        for (let i = 0; i < uniforms.count; i++) {
          const logWait = logE[i] - logFrailty[i];
          if (logWait <= 0) logFrailty[i] = 0;
          else
            logFrailty[i] = logWait > WHOLE_FROM ? logWait : Math.log(Math.ceil(Math.exp(logWait)));
        }
      };
    },
  };
}
