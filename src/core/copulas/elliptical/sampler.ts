import { badInput } from "../../failure";
import { times } from "../../numerics/arrays";
import { logGammaQuantile } from "../../numerics/incomplete-gamma";
import { blockColumns, multiplyBy } from "../../sampling/columns";
import type { Uniforms } from "../../sampling/uniforms";
import { normalTable, storedTable } from "../../tables/table-store";
import { UniformTable } from "../../tables/uniform-table";
import type { EllipticalCopula } from "../copula";
import { NORMAL_SCALE, studentScale } from "../latent-scale";
import type { CopulaSampler } from "../copula-sampler";
import { normalMixer } from "./normal-mixer";

/** Below this, t variables overflow a double too often to be simulated. */
const MIN_DF = 0.1;

/** ln √(df / W), for the chi-square quantile W. */
export function logShockSize(df: number, lower: number, upper: number): number {
  return 0.5 * (Math.log(df / 2) - logGammaQuantile(df / 2, lower, upper));
}

/** √(df / W) for a chi-square W. */
export function shockSizeTable(df: number): UniformTable {
  if (df < MIN_DF) {
    throw badInput(`copula: df is ${df}; a simulation needs df of at least ${MIN_DF}.`);
  }
  const size = (lower: number, upper: number): number => Math.exp(logShockSize(df, lower, upper));
  return storedTable(["t shock", df], () => new UniformTable(size, 0));
}

export function mixingCost({
  correlation,
  dimension,
}: Pick<EllipticalCopula, "dimension" | "correlation">): number {
  return typeof correlation === "number" ? 0 : 0.1 * dimension ** 2;
}

/**
 * Dimension 0 moves the sum of the variables. For the t copula, dimension 1 is the chi-square;
 * Gauss skips it, so that both copulas mix the same normals.
 */
export function independentNormals(): (
  uniforms: Uniforms,
  columns: readonly Float64Array[],
) => void {
  const normals = normalTable();
  return (uniforms, columns) =>
    columns.forEach((column, j) => normals.draw(uniforms, j === 0 ? 0 : j + 1, column));
}

export function ellipticalSampler({ dimension, correlation, df }: EllipticalCopula): CopulaSampler {
  const mix = normalMixer(correlation, dimension);
  const drawNormals = independentNormals();
  const shockSizes = df === undefined ? undefined : shockSizeTable(df);
  const scale = df === undefined ? NORMAL_SCALE : studentScale(df);
  const [sizes, ...latents] = blockColumns(dimension + 1);
  return {
    dimensions: dimension + 1,
    scales: times(dimension, () => scale),
    draw(uniforms) {
      const { count } = uniforms;
      drawNormals(uniforms, latents);
      mix(latents, count);
      if (shockSizes) {
        shockSizes.draw(uniforms, 1, sizes);
        for (const column of latents) multiplyBy(column, sizes, count);
      }
      return latents;
    },
  };
}
