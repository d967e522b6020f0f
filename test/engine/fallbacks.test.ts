import path from "node:path";
import { Worker } from "node:worker_threads";
import { Bug } from "../../src/core/failure";
import { groupPositions } from "../../src/core/group/position-study";
import { mean, times } from "../../src/core/numerics/arrays";
import { asFailure } from "../../src/functions/evaluate";
import { readGroup } from "../../src/functions/group/group-study";
import { invoke } from "../../src/functions/invoke";
import { testEngine } from "../support/engine";
import {
  firmsDependence,
  FOUR_FIRMS,
  PUBLISHED_DEPENDENCE,
  publishedEntities,
  publishedRisks,
  publishedTransfers,
} from "../support/groups";

describe("without WebAssembly, a whole call gives the same bits", () => {
  const { engine: plain } = testEngine(1, path.join(__dirname, "worker-without-wasm.js"));
  const { engine: compiled } = testEngine(1);
  const options = Object.entries({ paths: 40_000, measure: "ES" });
  const published = [publishedEntities(), PUBLISHED_DEPENDENCE, publishedTransfers("stop loss")];
  const ratios = [times(12, (step) => 0.6 + step / 100)];

  test.each<[string, unknown[]]>([
    ["RDE", [...published, null, options]],
    ["STRUCTURES", [FOUR_FIRMS, Object.entries({ family: "t", rho: 0.3, df: 4 }), null, options]],
    ["DISCOUNT", [FOUR_FIRMS, firmsDependence(0.3, 4), "integrated", options]],
    [
      "AGGREGATE",
      [publishedRisks(), Object.entries({ family: "gumbel", theta: 2 }), null, options],
    ],
    [
      "SENSITIVITY",
      ["RDE", "RDE", "Parent: tied ratio", ratios, null, null, ...published, options],
    ],
  ])("%s", async (name, args) => {
    expect(await invoke(plain, name, args)).toEqual(await invoke(compiled, name, args));
    expect(compiled.status().prunedAnswers > 0).toBe(name === "SENSITIVITY");
  });
});

describe("when the first paths set a cut-off too high, the run is repeated", () => {
  const ROWS = 40_000;
  // The worst years come first, so the pilot expects far more of them than there are.
  const losses = times(ROWS, (row) => ROWS - row);
  const risks = [["Firm", "Firm too"], ...losses.map((loss) => [loss, 0])];
  const entities = [
    ["name", "own funds", "tied capital"],
    ["Firm", ROWS, 0],
  ];

  test.each([1, 2])("on %d workers", async (workers) => {
    const sent = jest.spyOn(Worker.prototype, "postMessage");
    const options = Object.entries({ measure: "ES", level: 0.9 });
    const args = [entities, risks, null, null, null, "CRT capital", options];
    const capital = await invoke(testEngine(workers).engine, "GROUP.CAPITAL", args);
    const orders = sent.mock.calls.map(([message]) => message.argumentList[0]?.value);
    sent.mockRestore();
    expect(orders.some((order) => order?.cautious)).toBe(true);
    expect([capital].flat(2)[0]).toBeCloseTo(mean(losses.slice(0, ROWS / 10)) - mean(losses), 8);
  });
});

test("an exception in a worker arrives as a bug, with its cause, and the worker lives on", async () => {
  const { engine, threads } = testEngine(1);
  const input = (name: string, cells) => ({ name, cells, note() {} });
  const sampling = { paths: 1024, seed: "1", sampler: "sobol" } as const;
  const { model } = readGroup(
    input(
      "entities",
      FOUR_FIRMS.map((row) => row.map((cell) => (cell === "" ? null : cell))),
    ),
    input("dependence", [[0.2]]),
    {
      measure: { kind: "VaR", level: 0.9 },
      sampling,
      rate: 0,
    },
  );
  const ask = (average: string) =>
    engine
      .runner("RDE")
      .simulate(
        groupPositions,
        model,
        { basis: "stand-alone", averages: [average as never] },
        sampling,
      );

  const failure = asFailure(await ask("no such average").catch((error) => error), "RDE");
  expect(failure).toBeInstanceOf(Bug);
  expect(failure.message).toMatch(/bug in Conglo.*TypeError/);
  expect((failure.cause as Error).stack).toMatch(/worker\.js/);
  expect((await ask("shortfalls")).averages.shortfalls).toHaveLength(4);
  expect(threads).toHaveLength(1);
});

test("tails that are lost with a worker in mid-merge are drawn again", async () => {
  const args = [publishedRisks(), 0.3, null, [["paths", 2 ** 18]]];
  const expected = await invoke(testEngine(1).engine, "AGGREGATE", args);
  const { postMessage } = Worker.prototype;
  let killed = 0;
  const sent = jest
    .spyOn(Worker.prototype, "postMessage")
    .mockImplementation(function (message, moved) {
      if (message.path[0] !== "merge" || killed++ > 0)
        return postMessage.call(this, message, moved);
      structuredClone(message, { transfer: moved });
      void this.terminate();
    });
  const found = await invoke(testEngine(2).engine, "AGGREGATE", args).finally(() =>
    sent.mockRestore(),
  );
  expect(killed).toBe(2);
  expect(found).toEqual(expected);
});
