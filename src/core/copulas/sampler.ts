import { normalCdf } from "../numerics/normal";
import { swapTails, type Tails } from "../numerics/special";
import type { Uniforms } from "../sampling/uniforms";

/** How a sampler's latent variable maps to the copula's uniform. */
export interface LatentScale {
  /** Equal keys mean equal maps. */
  readonly key: string;
  uniformAt(latent: number): Tails;
}

export const NORMAL_SCALE: LatentScale = {
  key: "normal",
  uniformAt: (z) => ({ lower: normalCdf(z), upper: normalCdf(-z) }),
};

/** The scale of 1 - U. */
export function reflectedScale({ key, uniformAt }: LatentScale): LatentScale {
  return { key: `reflected ${key}`, uniformAt: (latent) => swapTails(uniformAt(latent)) };
}

/**
 * Draws a copula on whatever scale is cheapest for it. How it uses its uniforms decides the result
 * that a seed gives, and so must never change.
 */
export interface CopulaSampler {
  /** It reads this many dimensions, from 0 on. */
  readonly dimensions: number;
  readonly scales: readonly LatentScale[];
  /** A column for each variable, valid until the next draw. */
  draw(uniforms: Uniforms): readonly Float64Array[];
}
