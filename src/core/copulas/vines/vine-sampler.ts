import { sum, times } from "../../numerics/arrays";
import { blockColumns } from "../../sampling/columns";
import type { Uniforms } from "../../sampling/uniforms";
import { normalTable } from "../../tables/table-store";
import type { ColumnFormula } from "../conditional";
import type { VineCopula } from "../copula";
import { NORMAL_SCALE } from "../latent-scale";
import { conditionalOf } from "../pair";
import type { CopulaSampler } from "../copula-sampler";
import { ScoreConditionals } from "./score-conditional";
import { conditionalKey, stagesOf } from "./structure";

/** Generates one variable for a block of paths, all in normal scores. */
interface Step {
  readonly variable: number;
  /** To be filled with the variable's independent draw before `solve`. */
  readonly innovation: Float64Array;
  /** Holds the variable after `solve`. */
  readonly scores: Float64Array;
  solve(count: number): void;
  /** The inverse of `solve`, in place: from values of the variable to the draws that give them. */
  innovationsOf(scores: Float64Array, count: number): void;
}

/** The inverse Rosenblatt transform, as steps to take in order. The first generates `start`. */
export function vineSteps(vine: VineCopula, start?: number): Step[] {
  const conditionals = new ScoreConditionals();
  const columns = new Map<string, Float64Array>();
  const columnOf = (variable: number, given: readonly number[]): Float64Array => {
    const key = conditionalKey(variable, given);
    if (!columns.has(key)) columns.set(key, blockColumns(1)[0]);
    return columns.get(key)!;
  };
  const needed = new Set(
    vine.edges.flatMap(({ first, second, given }) =>
      [first, second].map((j) => conditionalKey(j, given)),
    ),
  );

  return stagesOf(vine, start).map(({ variable, edges }) => {
    const links = edges.map(({ first, second, given, copula }) => {
      const [side, partner] = first === variable ? [0, second] : [1, first];
      const conditional = conditionalOf(copula, side, 1 - side);
      const passedUp = needed.has(conditionalKey(partner, [...given, variable]));
      let forward: ColumnFormula | undefined;
      return {
        own: columnOf(variable, given),
        partner: columnOf(partner, given),
        residual: columnOf(variable, [...given, partner]),
        inverse: conditionals.inverse(conditional),
        forward: () => (forward ??= conditionals.forward(conditional)),
        passUp: passedUp && {
          formula: conditionals.forward(conditionalOf(copula, 1 - side, side)),
          into: columnOf(partner, [...given, variable]),
        },
      };
    });
    const scores = columnOf(variable, []);
    return {
      variable,
      scores,
      innovation: links.length > 0 ? links[links.length - 1].residual : scores,
      solve(count) {
        for (let tree = links.length - 1; tree >= 0; tree--) {
          const { own, partner, residual, inverse, passUp } = links[tree];
          inverse(residual, partner, own, count);
          if (passUp) passUp.formula(partner, own, passUp.into, count);
        }
      },
      innovationsOf(values, count) {
        for (const { forward, partner } of links) forward()(values, partner, values, count);
      },
    };
  });
}

/** A variable to generate first, with a law of its own for its normal scores. */
interface Start {
  readonly variable: number;
  draw(uniforms: Uniforms, scores: Float64Array): void;
}

/** The k-th variable to be generated reads dimension k. */
export function vineSampler(vine: VineCopula, start?: Start): CopulaSampler {
  const steps = vineSteps(vine, start?.variable);
  const normals = normalTable();
  const latents = [...steps].sort((a, b) => a.variable - b.variable).map(({ scores }) => scores);
  return {
    dimensions: vine.dimension,
    scales: times(vine.dimension, () => NORMAL_SCALE),
    draw(uniforms) {
      steps.forEach(({ innovation, solve }, k) => {
        if (start && k === 0) start.draw(uniforms, innovation);
        else normals.draw(uniforms, k, innovation);
        solve(uniforms.count);
      });
      return latents;
    },
  };
}

/** Rough nanoseconds per path. */
export function vineCost({ dimension, edges }: VineCopula): number {
  const costs = edges.map(({ copula }) =>
    copula.kind === "archimedean" ? 120 : copula.df ? 40 : 10,
  );
  return 5 * dimension + sum(costs);
}
