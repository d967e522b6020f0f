import { logGammaQuantile } from "../../numerics/incomplete-gamma";
import { storedTable } from "../../tables/table-store";
import { UniformTable } from "../../tables/uniform-table";
import type { Frailty } from "./frailty";

export function gammaFrailty(shape: number): Frailty {
  return {
    dimensions: 1,
    sampler() {
      const table = storedTable(
        ["log gamma", shape],
        () => new UniformTable((lower, upper) => logGammaQuantile(shape, lower, upper)),
      );
      return (uniforms, logFrailty) => table.map(uniforms.bits(0), logFrailty, uniforms.count);
    },
  };
}
