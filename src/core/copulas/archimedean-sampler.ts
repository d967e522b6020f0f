import { tailsFromLogLower } from "../numerics/special";
import { blockColumns } from "../sampling/columns";
import { logExponentialTable } from "../tables/table-store";
import type { ArchimedeanCopula } from "./copula";
import { archimedeanFamily } from "./families";
import { unrotated } from "./reflections";
import { type CopulaSampler, type LatentScale, reflectedScale } from "./sampler";

/** Nearer than this to independence, the frailty is a constant to working precision. */
const INDEPENDENT_WITHIN = 1e-12;

const INDEPENDENT_SCALE: LatentScale = {
  key: "log exponential",
  uniformAt: (logS) => tailsFromLogLower(-Math.exp(logS)),
};

function subtract(out: Float64Array, values: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) out[i] -= values[i];
}

/** Marshall and Olkin's U = ψ(E / V), left as ln E - ln V. The frailty takes the first dimensions. */
export function archimedeanSampler(copula: ArchimedeanCopula): CopulaSampler {
  const family = archimedeanFamily(copula.family);
  const { theta, reflected } = unrotated(copula);
  const independent = theta - family.independentAt < INDEPENDENT_WITHIN;
  const frailty = family.frailty(theta);
  const drawFrailty = independent ? undefined : frailty.sampler();
  const scale: LatentScale = independent
    ? INDEPENDENT_SCALE
    : { key: `${family.name} ${theta}`, uniformAt: (logS) => family.generator(theta, logS) };
  const logExponentials = logExponentialTable();
  const [logFrailty, ...latents] = blockColumns(copula.dimension + 1);
  return {
    dimensions: frailty.dimensions + copula.dimension,
    scales: reflected.map((isReflected) => (isReflected ? reflectedScale(scale) : scale)),
    draw(uniforms) {
      drawFrailty?.(uniforms, logFrailty);
      latents.forEach((column, j) => {
        logExponentials.map(uniforms.bits(frailty.dimensions + j), column, uniforms.count);
        subtract(column, logFrailty, uniforms.count);
      });
      return latents;
    },
  };
}
