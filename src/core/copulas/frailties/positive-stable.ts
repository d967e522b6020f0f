import { addScaled, blockColumns } from "../../sampling/columns";
import { logExponentialTable, storedTable } from "../../tables/table-store";
import { UniformTable } from "../../tables/uniform-table";
import type { Frailty } from "./frailty";
import { stableLaw } from "./stable-law";

/** ln of sin(αQ) sin((1 - α)Q)^(1/α - 1) / sin(Q)^(1/α), at the angle Q = π lower. */
function logAngular(alpha: number, lower: number, upper: number): number {
  const logSine = (share: number): number =>
    Math.log(Math.sin(Math.PI * Math.min(share * lower, 1 - share + share * upper)));
  return logSine(alpha) + (1 / alpha - 1) * logSine(1 - alpha) - logSine(1) / alpha;
}

/** The law with Laplace transform exp(-s^α), by Kanter's angle and exponential (1975). */
export function positiveStableFrailty(alpha: number): Frailty {
  return {
    dimensions: 2,
    law: () => stableLaw(alpha),
    sampler() {
      const angular = storedTable(
        ["positive stable", alpha],
        () => new UniformTable((lower, upper) => logAngular(alpha, lower, upper)),
      );
      const logExponentials = logExponentialTable();
      const [logE] = blockColumns(1);
      return (uniforms, logFrailty) => {
        angular.draw(uniforms, 0, logFrailty);
        logExponentials.draw(uniforms, 1, logE);
        addScaled(logFrailty, 1 - 1 / alpha, logE, uniforms.count);
      };
    },
  };
}
