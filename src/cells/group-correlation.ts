import type { CorrelationMatrix } from "../core/copulas/copula";
import { LIMITS } from "../core/limits";
import { times } from "../core/numerics/arrays";
import { defineBlock } from "./block";
import type { Rows, Spill } from "./cell";
import type { Entries } from "./entries";
import { findKeyword } from "./keyword";
import { CORRELATION } from "./number";

export const GROUP_CORRELATION = defineBlock({
  labels: {
    count: ["entities"],
    "asset correlation": ["assets correlation"],
    "liability correlation": ["liabilities correlation"],
    "own correlation": ["own"],
    "cross correlation": ["cross"],
  },
});

type Label = keyof typeof GROUP_CORRELATION.labels;

/** The correlations of a group's values, when all its entities are alike. */
export type GroupCorrelation = Readonly<Record<Label, number>>;

export const ENTITY_COUNT = { from: 1, upTo: LIMITS.entities, whole: true } as const;

export function holdsGroupCorrelation(cells: Rows): boolean {
  const isLabel = (cell: Rows[0][0]): boolean =>
    typeof cell === "string" &&
    /correlation/i.test(cell) &&
    findKeyword(cell, GROUP_CORRELATION.labels) !== undefined;
  return (
    cells.some((row) => row.some(isLabel)) &&
    cells.some((row) =>
      row.some((cell) => typeof cell === "string" && /^(?:count|entities)$/i.test(cell)),
    )
  );
}

export function groupCorrelationIn(block: Entries<Label>): GroupCorrelation {
  return {
    count: block.number("count", ENTITY_COUNT),
    "asset correlation": block.number("asset correlation", CORRELATION),
    "liability correlation": block.number("liability correlation", CORRELATION),
    "own correlation": block.number("own correlation", CORRELATION, 0),
    "cross correlation": block.number("cross correlation", CORRELATION, 0),
  };
}

export function groupCorrelationBlock(group: GroupCorrelation): Spill {
  return Object.entries(group);
}

/** The entities' assets come first, then their liabilities. */
export function groupMatrix(group: GroupCorrelation): CorrelationMatrix {
  const { count } = group;
  return times(2 * count, (i) =>
    times(2 * count, (j) => {
      if (i === j) return 1;
      if (i < count && j < count) return group["asset correlation"];
      if (i >= count && j >= count) return group["liability correlation"];
      return group[i % count === j % count ? "own correlation" : "cross correlation"];
    }),
  );
}
