import { blockColumns, setAffine } from "../sampling/columns";
import type { FactorPaths, HestonFactor, Timeline } from "./factor";

export function eulerStepsPerStep({ dt }: HestonFactor, { horizon, steps }: Timeline): number {
  return Math.max(1, Math.ceil(horizon / steps / dt - 1e-9));
}

/**
 * Euler's scheme with full truncation. A step's shock fixes how far the price's Brownian motion
 * falls over the step, and a Brownian bridge spreads that over the Euler steps within it.
 */
export function hestonPaths(factor: HestonFactor, timeline: Timeline): FactorPaths {
  const { mu, kappa, theta, sigma, rho, startVariance } = factor;
  const parts = eulerStepsPerStep(factor, timeline);
  const dt = timeline.horizon / timeline.steps / parts;
  const unshared = Math.sqrt(1 - rho * rho);
  const [logPrices, variances, remaining, bridge, own] = blockColumns(5);

  function advance(left: number, count: number): void {
    const share = 1 / left;
    const freedom = Math.sqrt(1 - share);
    for (let i = 0; i < count; i++) {
      const z = share * remaining[i] + freedom * bridge[i];
      const variance = 0.5 * (variances[i] + Math.abs(variances[i]));
      const move = Math.sqrt(variance * dt);
      remaining[i] -= z;
      logPrices[i] += (mu - 0.5 * variance) * dt + move * z;
      variances[i] +=
        kappa * (theta - variance) * dt + sigma * move * (rho * z + unshared * own[i]);
    }
  }

  return {
    start() {
      logPrices.fill(0);
      variances.fill(startVariance);
    },
    step(shocks, count, draw) {
      setAffine(remaining, 0, -Math.sqrt(parts), shocks, count);
      for (let left = parts; left > 0; left--) {
        if (left > 1) draw(bridge);
        draw(own);
        advance(left, count);
      }
    },
    finish(_, count) {
      for (let i = 0; i < count; i++) logPrices[i] = -Math.expm1(logPrices[i]);
      return logPrices;
    },
  };
}
