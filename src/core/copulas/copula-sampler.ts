import type { Uniforms } from "../sampling/uniforms";
import type { LatentScale } from "./latent-scale";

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
