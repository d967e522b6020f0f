import { lossAtLogOdds } from "../distributions/compound";
import type { Marginal, MarginalOf } from "../distributions/distribution";
import { distributionOf } from "../distributions/families";
import { setAffine } from "../sampling/columns";
import { RealTable } from "../tables/real-table";
import { storedTable } from "../tables/table-store";
import { type LatentScale, NORMAL_SCALE, reflectedScale } from "./latent-scale";

/** On these scales a normal loss is a straight line, and needs no table. */
const NORMAL_SIGNS = new Map([
  [NORMAL_SCALE.key, 1],
  [reflectedScale(NORMAL_SCALE).key, -1],
]);

/** `latents` and `out` must be different arrays. */
export type ColumnMap = (latents: Float64Array, out: Float64Array, count: number) => void;

/** Takes a sampler's latent column to the copula's uniforms. */
export function latentToUniform(scale: LatentScale): ColumnMap {
  const table = storedTable(
    [scale.key, "uniform"],
    () => new RealTable((latent) => scale.uniformAt(latent).lower, 0),
  );
  return (latents, out, count) => table.map(latents, out, count);
}

/** A compound's own table is good to a little under this, so a closer fit would chase its corners. */
const COMPOUND_TOLERANCE = 4e-5;

/** Where a piece holds an atom, each draw is looked up, and the table of log odds keeps that quick. */
function latentToCompound(scale: LatentScale, marginal: MarginalOf<"compound">): ColumnMap {
  const table = storedTable([scale.key, marginal.key], () => {
    const logOddsAt = (latent: number): number => {
      const { lower, upper } = scale.uniformAt(latent);
      return Math.min(700, Math.log(lower / upper));
    };
    const logOdds = storedTable([scale.key, "log odds"], () => new RealTable(logOddsAt, 1));
    return new RealTable(
      (latent) => lossAtLogOdds(marginal, logOdds.at(latent)),
      0,
      COMPOUND_TOLERANCE,
    );
  });
  return (latents, out, count) => table.map(latents, out, count);
}

/** Takes a sampler's latent column to losses with the given distribution. */
export function latentToLoss(scale: LatentScale, marginal: Marginal): ColumnMap {
  const sign = NORMAL_SIGNS.get(scale.key);
  if (sign && marginal.family === "normal") {
    const { mean, sd } = marginal;
    return (latents, out, count) => setAffine(out, mean, sign * sd, latents, count);
  }
  if (marginal.family === "compound") return latentToCompound(scale, marginal);
  const { quantile, stepped } = distributionOf(marginal);
  if (stepped) {
    const toUniform = latentToUniform(scale);
    return (latents, out, count) => {
      toUniform(latents, out, count);
      for (let i = 0; i < count; i++) {
        // The table's rounding must not reach 1, where an unbounded tail is infinite.
        const lower = Math.min(out[i], 1 - 2 ** -34);
        out[i] = quantile(lower, 1 - lower);
      }
    };
  }
  const table = storedTable([scale.key, marginal], () => {
    const lossAt = (latent: number): number => {
      const { lower, upper } = scale.uniformAt(latent);
      return quantile(lower, upper);
    };
    return new RealTable(lossAt, quantile(0.99, 0.01) - quantile(0.01, 0.99));
  });
  return (latents, out, count) => table.map(latents, out, count);
}
