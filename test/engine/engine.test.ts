import type { Engine } from "../../src/engine/engine";
import { times } from "../../src/core/numerics/arrays";
import { invoke } from "../../src/functions/invoke";
import { testEngine } from "../support/engine";
import {
  PUBLISHED_DEPENDENCE,
  publishedEntities,
  publishedRisks,
  publishedTransfers,
} from "../support/groups";

const PATHS = 2 ** 18;
const T_COPULA = [
  ["family", "t"],
  ["rho", 0.3],
  ["df", 4],
];
const manyRisks = (count: number) => [
  ["name", "distribution", "mean", "sd"],
  ...times(count, (i) => [`Risk ${i}`, "lognormal", 100, 10 + i]),
];

const aggregate = (engine: Engine, options: unknown[][] = [], signal?: AbortSignal) =>
  invoke(
    engine,
    "AGGREGATE",
    [publishedRisks(), T_COPULA, null, [["paths", PATHS], ...options]],
    signal,
  );

const rde = (engine: Engine, tied = 0.95, paths = PATHS) =>
  invoke(engine, "RDE", [
    publishedEntities(tied),
    PUBLISHED_DEPENDENCE,
    publishedTransfers("quota share"),
    null,
    [
      ["paths", paths],
      ["measure", "ES"],
    ],
  ]);

/** Several seconds of work. */
const longRun = (engine: Engine, signal?: AbortSignal) =>
  invoke(engine, "AGGREGATE", [manyRisks(250), T_COPULA, null, [["paths", 2 ** 24]]], signal);

async function until(condition: () => boolean) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 1));
}

test("results are identical for 1, 2 and 5 workers, alone or in a batch", async () => {
  const grid = (engine: Engine) =>
    Promise.all(times(40, (i) => rde(engine, 0.56 + i / 100, 50_000)));
  const [one, two, five] = await Promise.all(
    [1, 2, 5].map(async (workers) => {
      const { engine } = testEngine(workers);
      const results = [await aggregate(engine), await rde(engine), await grid(engine)] as const;
      engine.clearCache();
      expect(await rde(engine, 0.56 + 7 / 100, 50_000)).toEqual(results[2][7]);
      return results;
    }),
  );
  expect(two).toEqual(one);
  expect(five).toEqual(one);
});

test("a worker killed mid-run is replaced, and the result is the same", async () => {
  const { engine, threads } = testEngine();
  const run = () =>
    invoke(engine, "AGGREGATE", [manyRisks(50), T_COPULA, null, [["paths", 2 ** 20]]]);
  const undisturbed = await run();
  engine.clearCache();
  const disturbed = run();
  await until(() => engine.status().runs[0]?.progress > 0);
  threads.forEach((thread) => thread.terminate());
  expect(await disturbed).toEqual(undisturbed);
  expect(threads.length).toBeGreaterThan(2);
});

test("workers that keep dying give an error, not a hang", async () => {
  const { engine, threads } = testEngine(1);
  const killer = setInterval(() => threads.at(-1)?.terminate(), 5);
  const failure = await longRun(engine).catch((error) => error);
  clearInterval(killer);
  expect(failure).toMatchObject({ code: "#N/A", message: expect.stringMatching(/worker stopped/) });
});

describe("sharing", () => {
  test("equal calls share a run, and a repeat comes from the cache", async () => {
    const { engine } = testEngine();
    await Promise.all([aggregate(engine), aggregate(engine)]);
    await aggregate(engine);
    expect(engine.status()).toMatchObject({ finishedRuns: 1, simulatedPaths: PATHS, runs: [] });
  });

  test("scenarios survive a change of measure, level or tied capital", async () => {
    const { engine } = testEngine(1);
    await aggregate(engine);
    await aggregate(engine, [
      ["measure", "ES"],
      ["level", 0.9],
    ]);
    await rde(engine, 0.95);
    await rde(engine, 0.8);
    expect(engine.status().simulatedPaths).toBe(2 * PATHS);
    engine.clearCache();
    await rde(engine, 0.8);
    expect(engine.status().simulatedPaths).toBe(3 * PATHS);
  });

  test("calls that arrive together simulate once, even if the scenarios overflow the cache", async () => {
    const { engine } = testEngine();
    await Promise.all([0.8, 0.9, 1].map((tied) => rde(engine, tied, 5_000_000)));
    expect(engine.status().simulatedPaths).toBe(5_000_000);
    expect(engine.status().scenarioBytes).toBeLessThanOrEqual(192 * 2 ** 20);
    engine.clearCache();
  });
});

describe("cancellation", () => {
  test("a run goes on for its remaining caller", async () => {
    const { engine } = testEngine();
    const controller = new AbortController();
    const [leaving, staying] = [aggregate(engine, [], controller.signal), aggregate(engine)];
    await until(() => engine.status().runs[0]?.callers === 2);
    controller.abort(new Error("edited"));
    await expect(leaving).rejects.toThrow("edited");
    expect(await staying).toEqual(await aggregate(testEngine().engine));
  });

  test("the last caller's leaving frees the workers and caches nothing", async () => {
    const { engine } = testEngine();
    const controller = new AbortController();
    const run = longRun(engine, controller.signal);
    await until(() => engine.status().busyWorkers === 2);
    controller.abort(new Error("edited"));
    await expect(run).rejects.toThrow("edited");
    await until(() => engine.status().busyWorkers === 0);
    expect(engine.status()).toMatchObject({ runs: [], cachedResults: 0, simulatedPaths: 0 });
  });

  test("a quick call overtakes a long one, which the pane can then cancel", async () => {
    const { engine } = testEngine(1);
    const run = longRun(engine);
    await until(() => engine.status().busyWorkers === 1);
    await rde(engine);
    const [status] = engine.status().runs;
    expect(status.progress).toBeLessThan(1 / 16);
    engine.cancel(status.id);
    await expect(run).rejects.toMatchObject({
      code: "#N/A",
      message: expect.stringMatching(/Cancelled/),
    });
  });
});

test("a tail too large to hold is refused before any work", async () => {
  const { engine, threads } = testEngine();
  const options = [
    ["paths", 2 ** 24],
    ["level", 0.5],
  ];
  const run = invoke(engine, "RDE", [
    publishedEntities(),
    PUBLISHED_DEPENDENCE,
    null,
    null,
    options,
  ]);
  await expect(run).rejects.toThrow(/Reduce the paths or raise the level/);
  expect(threads).toHaveLength(0);
});

test("warming starts every worker, and leaves nothing behind", async () => {
  const { engine, threads } = testEngine(2);
  const answers = jest.fn();
  const warm = engine.warm();
  await until(() => threads.length === 2);
  for (const { endpoint } of threads)
    endpoint.addEventListener("message", ({ data }: MessageEvent) => answers(data.value));
  await warm;
  expect(answers.mock.calls).toEqual(times(2, () => [{ value: expect.any(Number) }]));
  expect(engine.status()).toMatchObject({ busyWorkers: 0, cachedResults: 0, scenarioBytes: 0 });
});
