import { addScaled, blockColumns } from "../sampling/columns";
import type { FactorPaths, MertonFactor, Timeline } from "./factor";

/** The shocks point towards default, so a firm fails where they pass its distance to default. */
export function mertonPaths(factor: MertonFactor, { horizon, steps }: Timeline): FactorPaths {
  const { assets, debt, mu, sigma, correlation, lossOnDefault } = factor;
  const distance =
    (Math.log(assets / debt) + (mu - sigma ** 2 / 2) * horizon) / (sigma * Math.sqrt(horizon));
  const [values] = blockColumns(1);
  return {
    start: () => void values.fill(0),
    step: (shocks, count) => addScaled(values, Math.sqrt((1 - correlation) / steps), shocks, count),
    finish(market, count) {
      addScaled(values, Math.sqrt(correlation), market, count);
      for (let i = 0; i < count; i++) values[i] = values[i] > distance ? lossOnDefault : 0;
      return values;
    },
  };
}
