import { times } from "../../numerics/arrays";
import type { ArchimedeanCopula } from "../copula";

/** The unrotated copula's theta, which is never negative, and which variables are 1 - U of it. */
export function unrotated({ dimension, theta, rotation }: ArchimedeanCopula): {
  readonly theta: number;
  readonly reflected: readonly boolean[];
} {
  const byRotation = (j: number): boolean => rotation === 180 || rotation === (j === 0 ? 90 : 270);
  const bySign = (j: number): boolean => theta < 0 && j === 0;
  return {
    theta: Math.abs(theta),
    reflected: times(dimension, (j) => byRotation(j) !== bySign(j)),
  };
}
