import { planBatch } from "../../src/engine/batch-plan";
import { ScenarioCache } from "../../src/engine/worker/scenario-cache";

const BUDGET = 2 ** 24;

function cacheOf(keys: string[], isCheap: boolean) {
  const cache = new ScenarioCache();
  for (const key of keys) {
    if (!cache.get(key, 0)) cache.set(key, 0, cache.reserve(key, 32, BUDGET)!, isCheap);
  }
  return [...new Set(keys)].filter((key) => cache.get(key, 0));
}

test("of cheap scenarios that were asked for once, the last two stay", () => {
  expect(cacheOf(["a", "b", "c", "d"], true)).toEqual(["c", "d"]);
});

test("scenarios stay if they are dear, were read again, or had to be drawn again", () => {
  expect(cacheOf(["a", "b", "c", "d"], false)).toEqual(["a", "b", "c", "d"]);
  expect(cacheOf(["a", "a", "b", "c", "d"], true)).toContain("a");
  expect(cacheOf(["a", "b", "c", "a", "d", "e", "f"], true)).toContain("a");
});

test("a grid's later batches go to the workers whole, however small they are", () => {
  const questions = Array(6).fill({ ms: 3, bytes: 0 });
  const cuts = (askedMs: number) =>
    planBatch(questions, { ms: 40, bytes: BUDGET }, askedMs, 2, BUDGET).map((pass) => pass.cuts);
  expect(cuts(18)).toEqual([[0, 8, 16]]);
  expect(cuts(200)).toEqual([
    [0, 16],
    [0, 16],
  ]);
});
