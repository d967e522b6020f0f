import { normalCdf } from "../numerics/normal";
import { swapTails, type Tails } from "../numerics/probability";
import { studentCdf } from "../numerics/student";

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

export function studentScale(df: number): LatentScale {
  return {
    key: `t ${df}`,
    uniformAt(t) {
      const tail = studentCdf(df, -Math.abs(t));
      return t < 0 ? { lower: tail, upper: 1 - tail } : { lower: 1 - tail, upper: tail };
    },
  };
}

/** The scale of 1 - U. */
export function reflectedScale({ key, uniformAt }: LatentScale): LatentScale {
  return { key: `reflected ${key}`, uniformAt: (latent) => swapTails(uniformAt(latent)) };
}
