import { times } from "../../numerics/arrays";
import type { CorrelationMatrix, EllipticalCopula } from "../copula";

export function correlationOf(
  { correlation }: EllipticalCopula,
  i: number = 0,
  j: number = 1,
): number {
  if (i === j) return 1;
  return typeof correlation === "number" ? correlation : correlation[i][j];
}

export function matrixOf(copula: EllipticalCopula): CorrelationMatrix {
  return times(copula.dimension, (i) =>
    times(copula.dimension, (j) => correlationOf(copula, i, j)),
  );
}
