import { ellipticalScale } from "../copulas/conditional";
import type { Condition } from "../copulas/conditioned/condition";
import { conditionedSampler } from "../copulas/conditioned/sampler";
import type { Copula, EllipticalCopula } from "../copulas/copula";
import type { CopulaSampler } from "../copulas/copula-sampler";
import { ellipticalSampler } from "../copulas/elliptical/sampler";
import { times } from "../numerics/arrays";
import { blockColumns, setAffine } from "../sampling/columns";
import { heldCopula, SAME_LATENT } from "./held-copula";

/** A level nearer 1 than this has too few digits left to draw beyond it. */
const RAREST = 1e-12;

/**
 * How to simulate under several conditions. The paths are drawn given every `at` and the rarest
 * `beyond`, so that they count however rare that is. The other conditions then sift them.
 */
export interface StressPlan {
  /** Of the conditions that the paths are drawn under, given the `at`. 0 if they cannot be met. */
  readonly chance: number;
  readonly sifting: readonly Condition[];
  /** The variables that the `at` conditions leave no room, each with its level. */
  readonly fixed: ReadonlyMap<number, number>;
  /** A variable that the other `at` conditions fix elsewhere than its own does. */
  readonly clash?: number;
  sampler(): CopulaSampler;
}

/** The first is the one of the highest level, whatever the order in which they were given. */
function rarestFirst<One extends Condition>(conditions: readonly One[]): One[] {
  return [...conditions].sort((a, b) => b.level - a.level || a.variable - b.variable);
}

function heldPlan(
  copula: EllipticalCopula,
  held: readonly Condition[],
  beyond: readonly Condition[],
): StressPlan {
  const { centres, spreads, free, residual, clash } = heldCopula(copula, held);
  const scale = ellipticalScale(copula.df);
  const gapTo = ({ variable, level }: Condition): number =>
    scale.latentAt(level, 1 - level) - centres[variable];
  const unmet = beyond.some(
    (one) =>
      spreads[one.variable] === 0 &&
      gapTo(one) > -SAME_LATENT * (1 + Math.abs(centres[one.variable])),
  );
  const [rarest, ...others] = rarestFirst(
    beyond
      .filter(({ variable }) => spreads[variable] > 0)
      .map((given) => {
        const { lower, upper } = ellipticalScale(residual.df).uniformAt(
          gapTo(given) / spreads[given.variable],
        );
        return {
          ...given,
          variable: free.indexOf(given.variable),
          level: lower,
          chance: upper,
          given,
        };
      }),
  );
  const chance = rarest?.chance ?? 1;
  const levelOf = (variable: number): number =>
    held.find((one) => one.variable === variable)?.level ??
    scale.uniformAt(centres[variable]).lower;
  return {
    chance: unmet || chance < RAREST ? 0 : chance,
    sifting: others.map(({ given }) => given),
    fixed: new Map(spreads.flatMap((spread, i) => (spread > 0 ? [] : [[i, levelOf(i)] as const]))),
    clash,
    sampler() {
      const residuals = rarest
        ? conditionedSampler(residual, rarest)
        : free.length > 0
          ? ellipticalSampler(residual)
          : undefined;
      const latents = blockColumns(copula.dimension).map((column, i) => column.fill(centres[i]));
      return {
        dimensions: residuals?.dimensions ?? 0,
        scales: times(copula.dimension, () => scale),
        draw(uniforms) {
          residuals?.draw(uniforms).forEach((draws, k) => {
            const i = free[k];
            setAffine(latents[i], centres[i], spreads[i], draws, uniforms.count);
          });
          return latents;
        },
      };
    },
  };
}

/** There is at least one condition. Only an elliptical copula may have several of the kind `at`. */
export function stressPlan(copula: Copula, conditions: readonly Condition[]): StressPlan {
  const [held, beyond] = (["at", "beyond"] as const).map((wanted) =>
    rarestFirst(conditions.filter(({ kind }) => kind === wanted)),
  );
  if (held.length > 0 && copula.kind === "elliptical") return heldPlan(copula, held, beyond);
  const [first, ...sifting] = [...held, ...beyond];
  return {
    chance: first.kind === "at" ? 1 : 1 - first.level,
    sifting,
    fixed: new Map(held.map(({ variable, level }) => [variable, level])),
    sampler: () => conditionedSampler(copula, first),
  };
}
