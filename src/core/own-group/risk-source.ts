import { pathCost } from "../aggregation/risk-model";
import { latentToLoss } from "../copulas/latent-to-loss";
import { copulaSampler } from "../copulas/sampler";
import type { ScenarioSource } from "../jobs";
import { blockColumns } from "../sampling/columns";
import { BLOCK } from "../sampling/sampling";
import { addressOf, scratchRoutine } from "../simd/scratch";
import { type Code, i32, loop, pair, quad, Routine } from "../simd/wasm";
import { type GroupRisks, riskCount, singlesOf } from "./group-risks";
import { Projection, projectionCost } from "./projection";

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
  width(model) {
    if (model.kind === "combined") return model.combinations.length;
    if (model.kind === "given") return 1;
    return Math.ceil(riskCount(model) / (model.kind === "packed" ? 2 : 1));
  },
  cost(model) {
    if (model.kind === "combined")
      return pathCost(model.risks) + projectionCost(model.combinations);
    return model.kind === "given" ? 1 : pathCost(model);
  },
  open(model) {
    if (model.kind === "given") return (_, [column], firstRow) => void (column[0] = firstRow);
    if (model.kind === "combined") {
      const { risks, combinations } = model;
      const [draw, packed] = [groupRisks.open(risks), blockColumns(groupRisks.width(risks))];
      const projection = Projection.of(combinations, risks);
      return (uniforms, block, firstPath) => {
        draw(uniforms, packed, firstPath);
        const sums = projection.apply([...packed], uniforms.count, risks);
        block.forEach((column, at) => column.set(sums[at]));
      };
    }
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
