import { gammaTails } from "../../numerics/incomplete-gamma";
import { addScaled, blockColumns, multiplyBy } from "../../sampling/columns";
import { RealTable } from "../../tables/real-table";
import { storedTable } from "../../tables/table-store";
import { ellipticalScale } from "../conditional";
import { type Condition, conditionedDraw } from "../conditioned/condition";
import type { IndividuatedCopula } from "../copula";
import type { CopulaSampler } from "../copula-sampler";
import { correlationOf } from "../elliptical/correlations";
import { ellipticalSampler, logShockSize, shockSizeTable } from "../elliptical/sampler";
import { studentScale } from "../latent-scale";

function normalsOf({ dimension, correlation }: IndividuatedCopula): CopulaSampler {
  return ellipticalSampler({ kind: "elliptical", dimension, correlation });
}

/** Each different df, with the variables that have it. */
function groupsOf({ dfs }: IndividuatedCopula): { df: number; members: number[] }[] {
  return [...new Set(dfs)].map((df) => ({
    df,
    members: dfs.flatMap((own, j) => (own === df ? [j] : [])),
  }));
}

/** It uses the dimensions as the plain t copula does, so the two differ smoothly on one seed. */
export function individuatedSampler(copula: IndividuatedCopula): CopulaSampler {
  const normals = normalsOf(copula);
  const groups = groupsOf(copula).map(({ df, members }) => ({
    members,
    table: shockSizeTable(df),
  }));
  const [sizes] = blockColumns(1);
  return {
    dimensions: normals.dimensions,
    scales: copula.dfs.map(studentScale),
    draw(uniforms) {
      const latents = normals.draw(uniforms);
      const bits = uniforms.bits(1);
      for (const { members, table } of groups) {
        table.map(bits, sizes, uniforms.count);
        for (const j of members) multiplyBy(latents[j], sizes, uniforms.count);
      }
      return latents;
    },
  };
}

/** From the log of one df's shock size, times √df so that its spread is near 1, to the log of another's. */
function shockConversion(from: number, to: number): RealTable {
  const convert = (scaled: number): number => {
    const { lower, upper } = gammaTails(
      from / 2,
      Math.log(from / 2) - (2 * scaled) / Math.sqrt(from),
    );
    return logShockSize(to, Math.max(lower, 1e-300), Math.max(upper, 1e-300));
  };
  return storedTable(["t shock", from, to], () => new RealTable(convert, 1));
}

/**
 * Given X_j = x, its chi-square is one with df + 1 over 1 + x² / df. That fixes W, and so every
 * shock size, and Z_j, given which the other normals are drawn.
 */
export function conditionedIndividuated(
  copula: IndividuatedCopula,
  condition: Condition,
): CopulaSampler {
  const { variable } = condition;
  const df = copula.dfs[variable];
  const drawGiven = conditionedDraw(condition, ellipticalScale(df));
  const normals = normalsOf(copula);
  const freeSizes = shockSizeTable(df + 1);
  const groups = groupsOf(copula).map((group) => ({
    ...group,
    table: shockConversion(df, group.df),
  }));
  const [given, gaps, scaledLogs, sizes] = blockColumns(4);
  return {
    dimensions: normals.dimensions + 1,
    scales: copula.dfs.map(studentScale),
    draw(uniforms) {
      const { count } = uniforms;
      drawGiven(uniforms, given);
      const latents = normals.draw({ count, bits: (k) => uniforms.bits(k + 1) });
      freeSizes.map(uniforms.bits(2), sizes, count);
      for (let i = 0; i < count; i++) {
        const size = sizes[i] * Math.sqrt((df + given[i] * given[i]) / (df + 1));
        gaps[i] = given[i] / size - latents[variable][i];
        scaledLogs[i] = Math.sqrt(df) * Math.log(size);
      }
      for (const { members, table } of groups) {
        table.map(scaledLogs, sizes, count);
        for (let i = 0; i < count; i++) sizes[i] = Math.exp(sizes[i]);
        for (const j of members) {
          addScaled(latents[j], correlationOf(copula, j, variable), gaps, count);
          multiplyBy(latents[j], sizes, count);
        }
      }
      latents[variable].set(given);
      return latents;
    },
  };
}
