import type { RiskModel } from "../aggregation/risk-model";
import { BLOCK } from "../sampling/sampling";

/** A weighted sum of some risks' losses. */
export interface Combination {
  readonly risks: readonly number[];
  readonly weights: readonly number[];
}

/** Each loss less its centre, in single precision: two risks share a column. */
export interface PackedRisks extends RiskModel {
  readonly kind: "packed";
  readonly centres: readonly number[];
}

/** A group's risks, in the form in which they are kept between questions. */
export type GroupRisks =
  | { readonly kind: "given"; readonly scenarios: readonly Float64Array[] }
  | ({ readonly kind: "drawn" } & RiskModel)
  | PackedRisks
  /** Only these sums of them. It is the one form that a change of exposures draws anew. */
  | {
      readonly kind: "combined";
      readonly risks: PackedRisks;
      readonly combinations: readonly Combination[];
    };

/** Beyond this many losses, doubles would crowd the scenario cache. Results depend on it, by 1e-7. */
const MAX_DOUBLES = 2 ** 24;
/** As many singles as that cache holds. No result depends on it. */
const MAX_SINGLES = 40 * 2 ** 20;

export function drawnRisks(model: RiskModel, means: readonly number[], paths: number): GroupRisks {
  const { marginals, copula } = model;
  return means.length * paths > MAX_DOUBLES
    ? { kind: "packed", marginals, copula, centres: means }
    : { kind: "drawn", marginals, copula };
}

/** The combinations alone, where the risks are too many to keep and these take less room. */
export function combinedIfLarge(
  risks: GroupRisks,
  combinations: readonly Combination[],
  paths: number,
): GroupRisks {
  const count = riskCount(risks);
  return risks.kind === "packed" && count * paths > MAX_SINGLES && 2 * combinations.length < count
    ? { kind: "combined", risks, combinations }
    : risks;
}

/** Those that a block holds one by one. */
export function riskCount(model: GroupRisks): number {
  if (model.kind === "combined") return 0;
  return (model.kind === "given" ? model.scenarios : model.marginals).length;
}

export function singlesOf(block: readonly Float64Array[], risk: number): Float32Array {
  const { buffer, byteOffset } = block[risk >> 1];
  return new Float32Array(buffer, byteOffset + 4 * BLOCK * (risk & 1), BLOCK);
}

/** The columns that hold a block's losses. */
export function lossesIn(
  model: GroupRisks,
  block: readonly Float64Array[],
  count: number,
): readonly Float64Array[] {
  if (model.kind !== "given") return block;
  const firstRow = block[0][0];
  return model.scenarios.map((losses) => losses.subarray(firstRow, firstRow + count));
}
