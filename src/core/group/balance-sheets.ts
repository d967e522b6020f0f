import { copulaSampler, samplingCost } from "../copulas/sampler";
import { type ColumnMap, latentToLoss } from "../copulas/latent-to-loss";
import { type LatentScale, reflectedScale } from "../copulas/latent-scale";
import type { Marginal } from "../distributions/distribution";
import type { ScenarioSource } from "../jobs";
import { addScaled } from "../sampling/columns";
import type { BalanceSheet, GroupModel } from "./group";

function yearEndValue(sheet: BalanceSheet, side: "assets" | "liabilities"): Marginal {
  const { value, vol, drift } = sheet[side];
  if (sheet.distribution === "normal" || value === 0) {
    return { family: "normal", mean: value * (1 + drift), sd: value * vol };
  }
  return { family: "lognormal", mu: Math.log(value) + drift - vol ** 2 / 2, sigma: vol };
}

function assetMap(scale: LatentScale, sheet: BalanceSheet): ColumnMap {
  // The copula joins losses, and a loss is a fall in assets.
  return latentToLoss(reflectedScale(scale), yearEndValue(sheet, "assets"));
}

/** Each entity's year-end net value, then each entity's year-end liabilities. */
export const yearEndSheets: ScenarioSource<GroupModel> = {
  name: "year-end balance sheets",
  width: ({ sheets }) => 2 * sheets.length,
  cost: ({ sheets, copula }) => samplingCost(copula) + 4 * sheets.length,
  open({ sheets, copula }) {
    const sampler = copulaSampler(copula);
    const size = sheets.length;
    const maps = [
      ...sheets.map((sheet, i) => assetMap(sampler.scales[i], sheet)),
      ...sheets.map((sheet, i) =>
        latentToLoss(sampler.scales[size + i], yearEndValue(sheet, "liabilities")),
      ),
    ];
    return (uniforms, columns) => {
      sampler.draw(uniforms).forEach((latents, j) => maps[j](latents, columns[j], uniforms.count));
      for (let i = 0; i < size; i++) addScaled(columns[i], -1, columns[size + i], uniforms.count);
    };
  },
};
