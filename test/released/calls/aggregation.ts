import { times } from "../../../src/core/numerics/arrays";
import { publishedRisks } from "../../support/groups";
import { matrixOf } from "../../support/inputs";
import type { PinnedCall } from "../pins";

const RISKS = publishedRisks();
const GUMBEL = { call: ["COPULA", "gumbel", 1.5] };

const options = (...args: unknown[]) => ({ call: ["OPTIONS", "paths", 65_536, ...args] });
const chain = (count: number) =>
  matrixOf(
    times(count, (i) => i),
    (i, j) => 0.7 ** Math.abs(i - j),
  );

export const CALLS: Record<string, PinnedCall> = Object.fromEntries([
  ...[
    ["measure", "VaR"],
    ["measure", "ES"],
    ["method", "kernel"],
    ["method", "HD"],
  ].map((option) => [
    `allocation by ${option[1]}`,
    ["ALLOCATE", RISKS, GUMBEL, null, options(...option)],
  ]),
  ["methods under Gumbel", ["METHODS", RISKS, GUMBEL, null, options()]],
  ["calibrated Gumbel", ["CALIBRATE", RISKS, "gumbel", 0.9, null, options()]],
  ...[4, 8].map((count) => [
    `joint default in a chain of ${count}`,
    ["JOINTDEFAULT", [Array(count).fill(0.02)], chain(count), null, options()],
  ]),
  ["composition under Gumbel", ["COMPOSITION", RISKS, GUMBEL, 0.99, options()]],
  ["simulated under Gumbel", ["SIMULATE", RISKS, GUMBEL, 2]],
  ["resampled scenarios", ["SIMULATE", [["A", "B"], ...times(20, (i) => [i, 0])], "", 4]],
]);
