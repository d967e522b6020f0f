import { addScaled, blockColumns } from "../../sampling/columns";
import { logExponentialTable } from "../../tables/table-store";
import { LOG_HAZARD_SCALE } from "../conditional";
import type { ArchimedeanCopula } from "../copula";
import { archimedeanFamily, isIndependent } from "../families";
import { reflectedScale } from "../latent-scale";
import type { CopulaSampler } from "../copula-sampler";
import { generatorScale } from "./generator-scale";
import { unrotated } from "./unrotated";

/** Marshall and Olkin's U = ψ(E / V), left as ln E - ln V. The frailty takes the first dimensions. */
export function archimedeanSampler(copula: ArchimedeanCopula): CopulaSampler {
  const family = archimedeanFamily(copula.family);
  const { theta, reflected } = unrotated(copula);
  const independent = isIndependent(copula);
  const frailty = family.frailty(theta);
  const drawFrailty = independent ? undefined : frailty.sampler();
  const scale = independent ? LOG_HAZARD_SCALE : generatorScale(family, theta);
  const logExponentials = logExponentialTable();
  const [logFrailty, ...latents] = blockColumns(copula.dimension + 1);
  return {
    dimensions: frailty.dimensions + copula.dimension,
    scales: reflected.map((isReflected) => (isReflected ? reflectedScale(scale) : scale)),
    draw(uniforms) {
      drawFrailty?.(uniforms, logFrailty);
      latents.forEach((column, j) => {
        logExponentials.draw(uniforms, frailty.dimensions + j, column);
        addScaled(column, -1, logFrailty, uniforms.count);
      });
      return latents;
    },
  };
}
