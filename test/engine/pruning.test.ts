import fc from "fast-check";
import { times } from "../../src/core/numerics/arrays";
import { RandomBits } from "../../src/core/sampling/random-bits";
import type { Engine } from "../../src/engine/engine";
import { invoke } from "../../src/functions/invoke";
import { testEngine } from "../support/engine";
import { PUBLISHED_DEPENDENCE, publishedEntities, publishedTransfers } from "../support/groups";

const PATHS = 2 ** 16;
const CAPITAL = [["CRT capital", "CRT capital: standard error"]];

type Model = (first: number, second: number) => [name: string, args: unknown[]];

const { engine: alone } = testEngine(1);
const engines = [1, 2].map((workers) => testEngine(workers).engine);

/** Compares a 5 by 5 grid with some of its cells, and gives how many answers were pruned. */
async function compare(engine: Engine, model: Model, random: RandomBits) {
  const calls = times(25, (cell) => model(Math.floor(cell / 5) / 4, (cell % 5) / 4));
  const before = engine.status().prunedAnswers;
  const grid = await Promise.all(calls.map((call) => invoke(engine, ...call)));
  for (const cell of [0, 24, ...times(3, () => random.below(25))]) {
    alone.clearCache();
    expect(grid[cell]).toEqual(await invoke(alone, ...calls[cell]));
  }
  expect(alone.status().prunedAnswers).toBe(0);
  return engine.status().prunedAnswers - before;
}

function chooser(random: RandomBits) {
  return <Item>(...items: Item[]) => items[random.below(items.length)];
}

/** Stop losses, guarantees, tied capital and certain entities all give atoms, so ties abound. */
function randomPaperGroup(random: RandomBits, measure: string): Model {
  const pick = chooser(random);
  const size = pick(2, 3, 4);
  const rows = times(size, (i) => ({
    parent: i === 0 ? "" : `E${random.below(i)}`,
    owned: i === 0 ? "" : pick(1, 1, 0.7),
    vol: pick(0.03, 0.08, 0.08, 0),
    tied: pick(0.1, 0.5, 0.9),
    type: pick("stop loss", "stop loss", "guarantee", "quota share"),
    limit: pick<number | "">("", "", 4),
  }));
  const [distribution, level] = [pick("normal", "lognormal"), pick(0.98, 0.995)];
  const options = Object.entries({
    paths: PATHS,
    measure,
    level,
    capacity: pick("surplus", "own"),
  });
  const field = pick(CAPITAL, [[...CAPITAL[0], "shortfall probability"]]);
  const varies = pick("tied", "share");
  return (first, second) => {
    const entities = rows.map(({ parent, owned, vol, tied }, i) => [
      ...[`E${i}`, parent, owned, i ? 50 : 150, i ? 38 : 100, vol, vol, distribution],
      tied + (i === 0 ? first / 10 : varies === "tied" ? second / 10 : 0),
    ]);
    const transfers = rows.slice(1).map(({ parent, type, limit }, at) => {
      const share =
        (type === "quota share" ? 0.1 : 1) * (varies === "share" ? 0.8 + second / 6 : 1);
      return [parent, `E${at + 1}`, type, share, limit];
    });
    const header =
      "name,parent,ownership,assets,liabilities,asset vol,liability vol,distribution,tied ratio";
    const contracts = [["from", "to", "type", "share", "limit"], ...transfers];
    return ["RDE", [[header.split(","), ...entities], 0.3, contracts, field, options]];
  };
}

/** A quarter of these run on rows of whole numbers, whose ties are everywhere. */
function randomOwnGroup(random: RandomBits, measure: string): Model {
  const pick = chooser(random);
  const names = ["Top", "Life", "Motor", "Re"];
  const risks = pick(true, false, false, false)
    ? [
        names,
        ...times(PATHS + 5, () =>
          names.map(() => random.below(12) + random.below(12) * random.below(4)),
        ),
      ]
    : [["name", "distribution", "mean", "sd"], ...names.map((name) => [name, "lognormal", 30, 8])];
  const copula = risks.length > 5 ? null : 0.3;
  const [owned, funds, absorption] = [pick(1, 0.7), pick(25, 60), pick<number | "">("", 0.2)];
  const [support, payer, premium] = [
    pick("guarantee", "stop loss"),
    pick("Top", "Re"),
    pick<number | "">("", 1),
  ];
  const options = Object.entries({
    paths: PATHS,
    measure,
    level: pick(0.99, 0.995),
    capacity: pick("surplus", "own"),
  });
  return (first, second) => {
    const entities = [
      ["name", "parent", "ownership", "own funds", "tied capital", "loss absorption"],
      ["Top", "", "", 90, 40 + 4 * first, ""],
      ["Life", "Top", owned, funds, 20, absorption],
      ["Motor", "Top", 1, funds, 20, ""],
      ["Re", "Top", 1, 70, 10, ""],
    ];
    const transfers = [
      ["from", "to", "type", "attachment", "limit", "premium"],
      ["Re", "Motor", "excess of loss", 40 + 2 * second, 15, premium],
      [payer, "Life", support, "", "", ""],
    ];
    return ["GROUP.CAPITAL", [entities, risks, copula, null, transfers, CAPITAL, options]];
  };
}

describe.each(["VaR", "ES"])("under %s, a pruned grid equals its cells one by one", (measure) => {
  test.each([
    ["RDE", randomPaperGroup],
    ["GROUP.CAPITAL", randomOwnGroup],
  ])("%s", async (_, randomModel) => {
    const RUNS = 8;
    let prunedGrids = 0;
    const property = fc.asyncProperty(fc.nat(), async (seed) => {
      const random = new RandomBits(measure, seed);
      const pruned = await compare(engines[seed % 2], randomModel(random, measure), random);
      prunedGrids += +(pruned > 0);
    });
    await fc.assert(property, { seed: 17, numRuns: RUNS, endOnFailure: true });
    expect(prunedGrids).toBeGreaterThan(RUNS / 2);
  });
});

test("a search's later trials are pruned, and its answer is that of the whole paths", async () => {
  const { engine } = testEngine(1);
  const options = Object.entries({ paths: PATHS, measure: "ES" });
  const rest = [PUBLISHED_DEPENDENCE, publishedTransfers("stop loss")];
  const capitalAt = (tied: number) =>
    invoke(alone, "RDE", [publishedEntities(tied), ...rest, "CRT capital", options]);
  alone.clearCache();
  const [target] = [await capitalAt(0.55)].flat(2);
  const search = ["RDE", "CRT capital", target, "Sub 1; Sub 2: tied ratio", 0.4, 0.7];
  const [found] = [
    await invoke(engine, "SOLVE", [...search, publishedEntities(), ...rest, options]),
  ].flat(2);
  expect(found).toBeCloseTo(0.55, 6);
  expect(engine.status().prunedAnswers).toBeGreaterThan(0);
});
