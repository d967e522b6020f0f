import { riskLosses, type RiskModel } from "../aggregation/risk-model";
import type { ScenarioSource } from "../jobs";
import { blockColumns, setAffine } from "../sampling/columns";
import { BLOCK } from "../sampling/sampling";

/** A group's risks. No input of the group itself is part of them, so none draws them anew. */
export type GroupRisks =
  | { readonly kind: "given"; readonly scenarios: readonly Float64Array[] }
  | ({ readonly kind: "drawn" } & RiskModel)
  /** Each loss less its centre, in single precision: two risks share a column. */
  | ({ readonly kind: "packed"; readonly centres: readonly number[] } & RiskModel);

/** Beyond this many losses, doubles would crowd the scenario cache. Results depend on it, by 1e-7. */
const MOST_DOUBLES = 2 ** 24;

export function drawnRisks(model: RiskModel, means: readonly number[], paths: number): GroupRisks {
  const { marginals, copula } = model;
  return means.length * paths > MOST_DOUBLES
    ? { kind: "packed", marginals, copula, centres: means }
    : { kind: "drawn", marginals, copula };
}

export function riskCount(model: GroupRisks): number {
  return (model.kind === "given" ? model.scenarios : model.marginals).length;
}

/** What `loadRisk` leaves out of each risk's loss. */
export function riskCentres(model: GroupRisks): readonly number[] {
  return model.kind === "packed" ? model.centres : new Array<number>(riskCount(model)).fill(0);
}

function singlesOf(block: readonly Float64Array[], risk: number): Float32Array {
  const { buffer, byteOffset } = block[risk >> 1];
  return new Float32Array(buffer, byteOffset + 4 * BLOCK * (risk & 1), BLOCK);
}

/** Copies a risk's losses out of a block of the source. */
export function loadRisk(
  model: GroupRisks,
  block: readonly Float64Array[],
  risk: number,
  out: Float64Array,
  count: number,
): void {
  if (model.kind === "given") {
    const [[firstRow]] = block;
    out.set(model.scenarios[risk].subarray(firstRow, firstRow + count));
  } else {
    out.set(model.kind === "packed" ? singlesOf(block, risk) : block[risk]);
  }
}

/** The user's own rows are in memory already, so a block of them only says where it starts. */
export const groupRisks: ScenarioSource<GroupRisks> = {
  name: "a group's risks",
  width: (model) =>
    model.kind === "given" ? 1 : Math.ceil(riskCount(model) / (model.kind === "packed" ? 2 : 1)),
  cost: (model) => (model.kind === "given" ? 1 : riskLosses.cost(model)),
  open(model) {
    if (model.kind === "given") return (_, [column], firstRow) => void (column[0] = firstRow);
    const draw = riskLosses.open(model);
    if (model.kind === "drawn") {
      const total = blockColumns(1);
      return (uniforms, block, first) => draw(uniforms, [...block, ...total], first);
    }
    const losses = blockColumns(riskLosses.width(model));
    return (uniforms, block, first) => {
      draw(uniforms, losses, first);
      model.centres.forEach((centre, risk) => {
        setAffine(losses[risk], -centre, 1, losses[risk], uniforms.count);
        singlesOf(block, risk).set(losses[risk]);
      });
    };
  },
};
