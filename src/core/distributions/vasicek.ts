import { normalCdf, normalPdf, normalQuantile } from "../numerics/normal";
import { integrate, knotsAround } from "../numerics/quadrature";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { shareOfRange } from "./range";

declare module "./distribution" {
  interface FamilyParameters {
    vasicek: { exposure: number; pd: number; lgd: number; rho: number };
  }
}

/** No normal variable lies farther out, to working precision. */
const REACH = 38;

const SHARE = { from: 0, upTo: 1 };

/** A large loan book: exposure × lgd × Φ((Φ⁻¹(pd) + √rho Z) / √(1 - rho)), for a normal factor Z. */
export const vasicek: DistributionFamily<MarginalOf<"vasicek">> = {
  name: "vasicek",
  synonyms: ["vašíček", "asrf"],
  columnSynonyms: {
    exposure: ["ead", "exposure at default"],
    pd: ["probability of default", "default probability"],
    lgd: ["loss given default"],
    rho: ["ρ", "asset correlation"],
  },
  parameterisations: [
    {
      parameters: { exposure: { from: 0 }, pd: SHARE, lgd: SHARE, rho: { from: 0, below: 1 } },
      marginal: ({ exposure, pd, lgd, rho }) =>
        [exposure, pd, 1 - pd, lgd, rho].includes(0)
          ? { family: "constant", value: exposure * lgd * pd }
          : { family: "vasicek", exposure, pd, lgd, rho },
    },
  ],
  distribution({ exposure, pd, lgd, rho }) {
    const most = exposure * lgd;
    const [threshold, common, own] = [normalQuantile(pd), Math.sqrt(rho), Math.sqrt(1 - rho)];
    const defaultRate = (z: number): number => normalCdf((threshold + common * z) / own);
    const scoreOf = (loss: number): number =>
      normalQuantile(shareOfRange(loss, 0, most), shareOfRange(loss, most, 0));
    const factorAt = (loss: number): number => (own * scoreOf(loss) - threshold) / common;
    const features = [
      { at: 0, width: 1 },
      { at: -threshold / common, width: own / common },
    ];
    const beyond = (from: number, of: (rate: number) => number): number =>
      integrate(
        (z) => of(defaultRate(z)) * normalPdf(z),
        knotsAround(features, Math.max(from, -REACH), REACH),
      );
    return {
      mean: most * pd,
      sd: most * Math.sqrt(beyond(-REACH, (rate) => (rate - pd) ** 2)),
      tailIndex: Infinity,
      quantile: (lower, upper) => most * defaultRate(normalQuantile(lower, upper)),
      cdf: (loss) => normalCdf(factorAt(loss)),
      survival: (loss) => normalCdf(-factorAt(loss)),
      expectedShortfall: (level) =>
        (most * beyond(normalQuantile(level), (rate) => rate)) / (1 - level),
      logDensity: (loss) =>
        loss > 0 && loss < most
          ? Math.log(own / (common * most)) + (scoreOf(loss) ** 2 - factorAt(loss) ** 2) / 2
          : -Infinity,
    };
  },
};
