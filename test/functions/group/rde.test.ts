import fc from "fast-check";
import { mean, standardDeviation, times } from "../../../src/core/numerics/arrays";
import { call } from "../../support/call";
import { expectClose } from "../../support/close";
import { PUBLISHED_DEPENDENCE, publishedEntities, publishedTransfers } from "../../support/groups";

const ES = [
  ["measure", "ES"],
  ["level", 0.987],
];
const FEW = [["paths", 65536]];

async function pick(
  entities: unknown,
  transfers: unknown,
  fields: string[],
  options?: unknown,
  dependence: unknown = PUBLISHED_DEPENDENCE,
) {
  return [await call("RDE", entities, dependence, transfers, [fields], options)].flat(
    2,
  ) as number[];
}

describe("Filipović and Kunz (2008)", () => {
  test.each([
    ["stop loss", 0.95, 0.58, 0.55, 0.05],
    ["stop loss", 0.8, 0.85, 0.82, 0.02],
    ["quota share", 0.95, 0.51, 0.48, 0.37],
    ["quota share", 0.8, 0.75, 0.73, 0.27],
  ])("%s with %d tied", async (type, tied, underEs, underVar, defaults) => {
    const fields = ["realized share", "transfer default probability"];
    const run = (options?: unknown) =>
      pick(publishedEntities(tied), publishedTransfers(type), fields, options);
    expectClose(await run(ES), [underEs, defaults], 0, 0.015);
    expectClose(await run(), [underVar, defaults], 0, 0.015);
  });

  test("capitals, claims and capacity", async () => {
    const run = (type: string, fields: string[]) =>
      pick(publishedEntities(), publishedTransfers(type), fields, ES);
    const each = ["value", "Parent", "Sub 1", "Sub 2"].map(
      (name) => `stand-alone capital: ${name}`,
    );
    expectClose(
      await run("stop loss", [...each, "consolidated capital"]),
      [17.6, 11.2, 2.7, 3.7, 15.4],
      0,
      0.06,
    );
    expectClose(await run("stop loss", ["consolidated RDE"]), [0.124], 0, 0.001);
    const claims = ["expected claims", "sd of claims", "expected capacity"];
    expectClose(await run("stop loss", claims), [0.67, 1.03, 10.26], 0, 0.015);
    expectClose(await run("quota share", claims), [8, 0.79, 10.26], 0, 0.015);
  });
});

test("three tiers, a limit and tied liabilities agree with SciPy on 2^22 points", async () => {
  const entities = [
    [
      "name",
      "parent",
      "assets",
      "liabilities",
      "asset vol",
      "liability vol",
      "tied ratio",
      "tied liability ratio",
    ],
    ["Leaf", "Mid", 30, 20, 0.04, 0.15, "", 0.35],
    ["Top", "", 200, 140, 0.04, 0.05, 0.7, ""],
    ["Mid", "Top", 80, 55, 0.05, 0.08, 0.8, ""],
  ];
  const transfers = [
    ["from", "to", "type", "limit", "share"],
    ["Mid", "Leaf", "stop loss", 5, ""],
    ["Top", "Mid", "quota share", "", 0.1],
    ["Top", "Leaf", "stop loss", "", ""],
  ];
  const fields = ["stand-alone capital", "CRT capital", "CRT capital: Leaf"];
  const dependence = await call("GROUP.CORREL", 3, 0.6, 0.3);
  expectClose(
    await pick(entities, transfers, fields, [["measure", "ES"]], dependence),
    [52.792, 47.663, 6.882],
    0,
    0.05,
  );
});

test("a lone lognormal firm has its closed-form capital, discounted", async () => {
  const firm = [
    [
      "name",
      "assets",
      "liabilities",
      "asset vol",
      "liability vol",
      "asset drift",
      "distribution",
      "tied capital",
    ],
    ["Firm", 130, 100, 0.1, 0, 0.09, "lognormal", 10],
  ];
  const assets = 130 * Math.exp(0.09 - 0.005 - 0.1 * 2.5758293035489);
  const capital = 30 - Math.exp(-0.035) * (assets - 100);
  const copula = await call("COPULA", "gumbel", 2);
  expectClose(
    await pick(firm, null, ["CRT capital"], [["rate", 0.035]], copula),
    [capital],
    0,
    0.1,
  );
});

test("a copula joins losses, and a matrix joins values", async () => {
  const firm = [
    ["name", "assets", "liabilities", "asset vol", "liability vol", "tied ratio"],
    ["Firm", 100, 50, 0.1, 0.1, 1],
  ];
  const capital = (dependence: unknown) => pick(firm, null, ["CRT capital"], FEW, dependence);
  expectClose(await capital("comonotone"), [15 * 2.57583], 0, 0.05);
  expectClose(await capital(times(2, () => [1, 1])), [5 * 2.57583], 0, 0.05);
});

describe("properties", () => {
  const effects = ["RDE", "consolidated RDE"];

  test("under ES, RDE never exceeds consolidated RDE", async () => {
    const ratio = fc.integer({ min: -50, max: 150 }).map((percent) => percent / 100);
    const type = fc.constantFrom("stop loss", "guarantee", "quota share");
    const property = fc.asyncProperty(ratio, ratio, type, async (subsidiaries, parent, kind) => {
      const [rde, most] = await pick(
        publishedEntities(subsidiaries, parent),
        publishedTransfers(kind),
        effects,
        [...ES, ...FEW],
      );
      expect(rde).toBeLessThanOrEqual(most + 1e-12);
    });
    await fc.assert(property, { seed: 5, numRuns: 40 });
  });

  test("RDE runs from 0, with all capital tied, to consolidated RDE", async () => {
    const run = (entities: unknown) =>
      pick(entities, publishedTransfers("stop loss"), effects, FEW);
    expect((await run(publishedEntities(100, 100)))[0]).toBeCloseTo(0, 12);
    const [rde, most] = await run(publishedEntities(0.95, -100));
    expect(rde).toBeCloseTo(most, 12);
  });

  test("VaR can beat the consolidated view, and a note then recommends ES", async () => {
    const [rde, most, notes] = await pick(
      publishedEntities(0.66, 0.825),
      publishedTransfers("quota share"),
      [...effects, "notes"],
      [["level", 0.987], ...FEW],
    );
    expect(rde).toBeGreaterThan(most + 0.02);
    expect(notes).toMatch(/use ES/);
  });

  test("tied scr ratio is that share of stand-alone capital", async () => {
    const withColumn = (column: string, values: number[]) =>
      publishedEntities().map((row, i) => [...row.slice(0, -1), i ? values[i - 1] : column]);
    const run = (entities: unknown, fields: string[]) =>
      pick(entities, publishedTransfers("stop loss"), fields, FEW);
    const alone = await run(
      publishedEntities(),
      ["Parent", "Sub 1", "Sub 2"].map((name) => `stand-alone capital: ${name}`),
    );
    const byAmount = await run(
      withColumn(
        "tied capital",
        alone.map((capital) => 2 * capital),
      ),
      ["RDE"],
    );
    expect(await run(withColumn("tied scr ratio", [2, 2, 2]), ["RDE"])).toEqual(byAmount);
  });

  test("a guarantee that is always honoured leaves no shortfall", async () => {
    const entities = await call("WITH", publishedEntities(0.5, 0.01), "Sub 2: liability vol", 0.3);
    const fields = ["shortfall probability: Sub 2"];
    expect((await pick(entities, null, fields, FEW))[0]).toBeCloseTo(0.1354, 2);
    expect(await pick(entities, publishedTransfers("guarantee"), fields, FEW)).toEqual([0]);
  });
});

test.each(["VaR", "ES"])(
  "under %s, standard errors match the spread of 40 seeds",
  async (measure) => {
    const rows = ["CRT capital", "RDE", "realized share", "transfer default probability"];
    const fields = rows.flatMap((row) => [row, `${row}: standard error`]);
    const runs = await Promise.all(
      times(40, (seed) =>
        pick(publishedEntities(), publishedTransfers("stop loss"), fields, [
          ["measure", measure],
          ["seed", seed + 1],
          ...FEW,
        ]),
      ),
    );
    rows.forEach((_, i) => {
      const ratio =
        mean(runs.map((run) => run[2 * i + 1])) / standardDeviation(runs.map((run) => run[2 * i]));
      expect(Math.max(ratio, 1 / ratio)).toBeLessThan(1.5);
    });
  },
);
