import type { Task } from "../jobs";
import { sharedColumn } from "../sampling/given-scenarios";
import { correlationMatrix, type CorrelationMethod } from "./correlation";
import { pseudoObservations } from "./ranks";

interface CorrelationInput {
  readonly columns: readonly Float64Array[];
  readonly method: CorrelationMethod;
}

export const sampleCorrelation: Task<CorrelationInput, number[][]> = {
  name: "sample correlation",
  cost: ({ columns, method }) =>
    columns[0].length *
    columns.length *
    (3e-5 + columns.length * (method === "kendall" ? 1.5e-5 : 1e-6)),
  run: ({ columns, method }, progress) => correlationMatrix(columns, method, progress),
};

export const sampleRanks: Task<readonly Float64Array[], Float64Array[]> = {
  name: "sample ranks",
  cost: (columns) => 5e-5 * columns[0].length * columns.length,
  run: (columns) => columns.map(pseudoObservations),
};

export const sortedSample: Task<Float64Array, Float64Array> = {
  name: "sorted sample",
  cost: ({ length }) => 1e-4 * length,
  run(values) {
    const sorted = sharedColumn(values.length);
    sorted.set(values.slice().sort());
    return sorted;
  },
};
