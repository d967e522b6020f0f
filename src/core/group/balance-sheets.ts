import { mixingMatrix } from "../copulas/elliptical/normal-mixer";
import { independentNormals } from "../copulas/elliptical/sampler";
import { copulaSampler, samplingCost } from "../copulas/sampler";
import { type ColumnMap, latentToLoss } from "../copulas/latent-to-loss";
import { type LatentScale, reflectedScale } from "../copulas/latent-scale";
import type { Marginal } from "../distributions/distribution";
import type { ScenarioSource } from "../jobs";
import { affineMap } from "../sampling/affine-map";
import { addScaled, blockColumns } from "../sampling/columns";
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

/** Up to this many entities, one full matrix is quicker than the mixer's steps. */
const MAX_FOR_ONE_MATRIX = 10;

/** Normal values under a Gauss copula are all one affine map of the independent normals. */
function normalSheets({
  sheets,
  copula,
  netValuesOnly,
}: GroupModel): ReturnType<ScenarioSource<GroupModel>["open"]> | undefined {
  const isGauss = copula.kind === "elliptical" && copula.df === undefined;
  const isNormal = sheets.every(({ distribution }) => distribution === "normal");
  if (!isGauss || !isNormal || sheets.length > MAX_FOR_ONE_MATRIX) return undefined;
  const size = sheets.length;
  const mixing = mixingMatrix(copula.correlation, 2 * size);
  const meanOf = ({ value, drift }: BalanceSheet["assets"]): number => value * (1 + drift);
  const owed = sheets.map(({ liabilities: { value, vol } }, i) =>
    mixing[size + i].map((weight) => value * vol * weight),
  );
  const net = sheets.map(({ assets: { value, vol } }, i) =>
    mixing[i].map((weight, k) => -value * vol * weight - owed[i][k]),
  );
  const map = affineMap(netValuesOnly ? net : [...net, ...owed], [
    ...sheets.map(({ assets, liabilities }) => meanOf(assets) - meanOf(liabilities)),
    ...sheets.map(({ liabilities }) => meanOf(liabilities)),
  ]);
  const drawNormals = independentNormals();
  const normals = blockColumns(2 * size);
  return (uniforms, columns) => {
    drawNormals(uniforms, normals);
    map(normals, columns, uniforms.count);
  };
}

/** Each entity's year-end net value, then each entity's year-end liabilities. */
export const yearEndSheets: ScenarioSource<GroupModel> = {
  name: "year-end balance sheets",
  width: ({ sheets, netValuesOnly }) => (netValuesOnly ? 1 : 2) * sheets.length,
  cost: ({ sheets, copula }) => samplingCost(copula) + 4 * sheets.length,
  open(model) {
    const direct = normalSheets(model);
    if (direct) return direct;
    const { sheets, copula, netValuesOnly } = model;
    const sampler = copulaSampler(copula);
    const size = sheets.length;
    const maps = [
      ...sheets.map((sheet, i) => assetMap(sampler.scales[i], sheet)),
      ...sheets.map((sheet, i) =>
        latentToLoss(sampler.scales[size + i], yearEndValue(sheet, "liabilities")),
      ),
    ];
    const unkept = blockColumns(netValuesOnly ? size : 0);
    return (uniforms, kept) => {
      const columns = [...kept, ...unkept];
      sampler.draw(uniforms).forEach((latents, j) => maps[j](latents, columns[j], uniforms.count));
      for (let i = 0; i < size; i++) addScaled(columns[i], -1, columns[size + i], uniforms.count);
    };
  },
};
