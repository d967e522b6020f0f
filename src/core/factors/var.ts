import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { addScaled, blockColumns, setAffine } from "../sampling/columns";
import type { Factor, FactorPaths, VarFactor } from "./factor";

/** The equations read one another's past, which each keeps in a ring of columns. */
export function varSystem(
  factors: readonly Factor[],
): (position: number, factor: VarFactor) => FactorPaths {
  const rings = factors.map((factor) =>
    factor.model === "var" ? blockColumns(factor.history.length + 1) : [],
  );
  const at = (position: number, time: number): Float64Array => {
    const ring = rings[position];
    return ring[(time + ring.length) % ring.length];
  };
  return (position, { constant, sd, lags, history, cumulative }) => {
    const [total] = blockColumns(1);
    let time = 0;
    return {
      start() {
        time = 0;
        total.fill(0);
        history.forEach((value, back) => at(position, -back).fill(value));
      },
      step(shocks, count) {
        const values = at(position, ++time);
        setAffine(values, constant, sd, shocks, count);
        for (const { factor, lag, weight } of lags)
          addScaled(values, weight, at(factor, time - lag), count);
        if (cumulative) addScaled(total, 1, values, count);
      },
      finish: () => (cumulative ? total : at(position, time)),
    };
  };
}

/** Where the system would rest without shocks: its long-run mean. A random walk rests at 0. */
export function restingValues(
  equations: readonly (Pick<VarFactor, "constant" | "lags"> | undefined)[],
): number[] {
  const pull = Matrix.eye(equations.length);
  equations.forEach((equation, i) => {
    for (const { factor, weight } of equation?.lags ?? [])
      pull.set(i, factor, pull.get(i, factor) - weight);
  });
  const constants = Matrix.columnVector(equations.map((equation) => equation?.constant ?? 0));
  return new SingularValueDecomposition(pull).solve(constants).to1DArray();
}
