import { times } from "../../numerics/arrays";
import type { CorrelationMatrix, EllipticalCopula } from "../copula";

type Correlated = Pick<EllipticalCopula, "dimension" | "correlation">;

export function correlationOf({ correlation }: Correlated, i: number = 0, j: number = 1): number {
  if (i === j) return 1;
  return typeof correlation === "number" ? correlation : correlation[i][j];
}

export function matrixOf(copula: Correlated): CorrelationMatrix {
  return times(copula.dimension, (i) =>
    times(copula.dimension, (j) => correlationOf(copula, i, j)),
  );
}
