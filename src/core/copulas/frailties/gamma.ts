import { logGammaKernel, logGammaQuantile } from "../../numerics/incomplete-gamma";
import { storedTable } from "../../tables/table-store";
import { UniformTable } from "../../tables/uniform-table";
import type { Frailty } from "./frailty";

export function gammaFrailty(shape: number): Frailty {
  return {
    dimensions: 1,
    law: () => ({
      density: (logV) => Math.exp(logGammaKernel(shape, logV)),
      low: Math.log(shape) - 745 / shape - 39 / Math.sqrt(shape),
      high: Math.log(shape + 39 * Math.sqrt(shape) + 745),
      features: [{ at: Math.log(Math.max(1, shape)), width: 1 / Math.sqrt(1 + shape) }],
    }),
    sampler() {
      const table = storedTable(
        ["log gamma", shape],
        () => new UniformTable((lower, upper) => logGammaQuantile(shape, lower, upper)),
      );
      return (uniforms, logFrailty) => table.draw(uniforms, 0, logFrailty);
    },
  };
}
