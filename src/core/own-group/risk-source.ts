import { pathCost, type RiskModel } from "../aggregation/risk-model";
import { latentToLoss } from "../copulas/latent-to-loss";
import { copulaSampler } from "../copulas/sampler";
import type { ScenarioSource } from "../jobs";
import { blockColumns } from "../sampling/columns";
import { BLOCK } from "../sampling/sampling";
import { addressOf, scratchRoutine } from "../simd/scratch";
import { type Code, i32, loop, pair, quad, Routine } from "../simd/wasm";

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

const packing = scratchRoutine(() => {
  const routine = new Routine(["i32", "i32", "f64"]);
  const [from, to, centre] = routine.parameters;
  const offset = routine.local("i32");
  const centres = routine.hoist(pair.twice(centre.get));
  const doubles = i32.add(from.get, i32.add(offset.get, offset.get));
  const half = (at: number): Code => quad.ofPair(pair.subtract(pair.load(at, doubles), centres));
  const store = (at: number): Code =>
    pair.store(
      at,
      i32.add(to.get, offset.get),
      pair.shuffle(half(2 * at), half(2 * at + 16), 0, 2),
    );
  return routine.assemble(loop(offset, 32, i32.of(4 * BLOCK), store(0), store(16)));
});

function pack(
  losses: Float64Array,
  centre: number,
  block: readonly Float64Array[],
  risk: number,
): void {
  const [from, to] = [addressOf(losses), addressOf(block[risk >> 1])];
  if (from !== undefined && to !== undefined) {
    packing()(from, to + 4 * BLOCK * (risk & 1), centre);
    return;
  }
  const singles = singlesOf(block, risk);
  for (let i = 0; i < BLOCK; i++) singles[i] = losses[i] - centre;
}

/** The user's own rows are in memory already, so a block of them only says where it starts. */
export const groupRisks: ScenarioSource<GroupRisks> = {
  name: "a group's risks",
  width: (model) =>
    model.kind === "given" ? 1 : Math.ceil(riskCount(model) / (model.kind === "packed" ? 2 : 1)),
  cost: (model) => (model.kind === "given" ? 1 : pathCost(model)),
  open(model) {
    if (model.kind === "given") return (_, [column], firstRow) => void (column[0] = firstRow);
    const sampler = copulaSampler(model.copula);
    const toLosses = model.marginals.map((one, risk) => latentToLoss(sampler.scales[risk], one));
    const [losses] = blockColumns(1);
    return (uniforms, block) =>
      sampler.draw(uniforms).forEach((latents, risk) => {
        toLosses[risk](latents, model.kind === "packed" ? losses : block[risk], uniforms.count);
        if (model.kind === "packed") pack(losses, model.centres[risk], block, risk);
      });
  },
};
