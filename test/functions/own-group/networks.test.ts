import { sum, times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose, misses } from "../../support/close";
import { rowsOf } from "../../support/reports";
import {
  figuresOf,
  fourYears,
  type Network,
  randomNetwork,
  ringNetwork,
  tablesOf,
} from "./networks";
import { plainGroup } from "./plain-group";

const FUNCTIONS = ["GROUP.CAPITAL", "GROUP.DEFAULTS", "GROUP.TRANSFERS", "GROUP.REVERSESTRESS"];
const TOLERANCE = { abs: 1e-7, rel: 1e-8 };
const LARGEST = { entities: 50, risks: 250, contracts: 500, rows: 32 };
const SEEDS = times(24, (seed) => seed);

async function missesOf(network: Network, names = FUNCTIONS) {
  const plain = plainGroup(network);
  const found = names.map(async (name) => {
    const fields = Object.keys(plain[name]);
    return misses(await figuresOf(name, network, fields), plain[name], TOLERANCE, name);
  });
  return (await Promise.all(found)).flat();
}

test("the four years come out as they do by hand", async () => {
  const rows = rowsOf(await fourYears());
  expect(rows["solo capital"]).toEqual([90, 0, 10, 22.5, 57.5]);
  expectClose(rows["CRT capital"], [80, 0, 10, 60, 10]);
  expectClose(rows["consolidated capital"], [80, 0, 0, 80, 0], 0, 1e-12);
  expectClose(rows["net transfers"], [0, 0, 19.75, -17.25, -2.5]);
  expect(rows["shortfall probability"]).toEqual([0.25, 0, 0, 0.25, 0.25]);
  expect(rowsOf(await fourYears({}, "GROUP.DEFAULTS")).P2).toEqual([0.25, 0, 0.25]);
  expectClose(
    rowsOf(await fourYears({}, "GROUP.TRANSFERS")).Backstop,
    [0, 0, 11.875, 0, 0.25],
    0,
    1e-12,
  );
  const stress = rowsOf(await fourYears({}, "GROUP.REVERSESTRESS"));
  expect(stress["Motor claims"]).toEqual([140, 0, 1, "", 140, 140]);
  expect(stress.notes[0]).toMatch(/Parent falls short on no path/);
});

describe.each(SEEDS)("random network %d", (seed) => {
  const network = randomNetwork(seed);
  const report = async (changes: Partial<Network>) => {
    const changed = { ...network, ...changes };
    return call("GROUP.CAPITAL", ...tablesOf(changed), null, Object.entries(changed.options));
  };

  test("agrees with the plain model", async () => {
    expect(await missesOf(network)).toEqual([]);
    const dropped = network.transfers[seed % network.transfers.length];
    const transfers = network.transfers.map((one) =>
      one === dropped ? { ...one, share: 0, premium: 0 } : one,
    );
    const saving =
      plainGroup({ ...network, transfers }).crtCapital - plainGroup(network).crtCapital;
    const found = await figuresOf("GROUP.TRANSFERS", network, [dropped.name]);
    expectClose(found[dropped.name], saving, 0, 1e-6);
  });

  test("keeps its money on every path", async () => {
    // Two paths are the fewest that a scenario set may have.
    for (const at of [0, 2, 4]) {
      const scenarios = network.scenarios.slice(at, at + 2);
      const transfers = rowsOf(await report({ scenarios }))["net transfers"].slice(2);
      expect(Math.abs(sum(transfers))).toBeLessThan(1e-9);
    }
    expect(Math.abs(sum(rowsOf(await report({}))["net transfers"].slice(2)))).toBeLessThan(1e-9);
  });

  test("needs at least consolidated capital under ES, whose shares add up", async () => {
    const rows = rowsOf(await report({ options: { ...network.options, measure: "ES" } }));
    expect(rows["trapped capital"][0]).toBeGreaterThan(-1e-9);
    for (const { "consolidated capital": row } of [rows, rowsOf(await report({}))]) {
      expectClose(sum(row.slice(2)), row[0], 1e-9);
    }
  });

  test("is the same to the last digit with the entities' rows reversed", async () => {
    const turned = await report({ entities: [...network.entities].reverse() });
    const figures = (spill) => (spill as unknown[][]).slice(0, 14);
    const back = figures(turned).map((row) => [...row.slice(0, 3), ...row.slice(3).reverse()]);
    expect(back).toEqual(figures(await report({})));
  });
});

test("a network of the largest size agrees with the plain model", async () => {
  const network = randomNetwork(1, LARGEST);
  for (const entity of network.entities) entity["own funds"] *= 60;
  expect(await missesOf(network, ["GROUP.CAPITAL", "GROUP.DEFAULTS"])).toEqual([]);
}, 60_000);

test("the worth of 500 contracts is refused at once on millions of paths", async () => {
  const [entities, [names], , exposures, transfers] = tablesOf(randomNetwork(1, LARGEST));
  const risks = [
    ["name", "distribution", "mean", "sd"],
    ...names.map((name) => [name, "normal", 0, 1]),
  ];
  const model = [entities, risks, "independent", exposures, transfers];
  await expect(call("GROUP.TRANSFERS", ...model, null, [["paths", 2 ** 22]])).rejects.toMatchObject(
    failure("#VALUE!", /Too much work.*name some contracts/),
  );
});

describe("a circle in which every payer is short", () => {
  const names = ["A", "B", "C"];
  /** Each owes the next `debt`. A's own funds are `gap` below 0, and nobody else has any. */
  const circle = (gap: number, debt: number, more: object[] = [], funds = 0) =>
    ({
      entities: [
        { name: "Top", "own funds": 100, "tied capital": 1 },
        ...names.map((name) => ({
          name,
          parent: "Top",
          "own funds": name === "A" ? -gap : funds,
          "tied capital": 5,
        })),
      ],
      scenarios: times(2, () => ({ Claims: debt, Leak: debt / 1000 })),
      exposures: Object.fromEntries(names.map((name) => [name, { Claims: 1, Leak: 1 }])),
      transfers: [
        ...names.map((from, at) => ({
          name: `Ring ${at}`,
          from,
          to: names[(at + 1) % 3],
          type: "quota share",
          share: 1,
          on: "Claims",
        })),
        ...more,
      ],
      options: { measure: "ES", level: 0.5, capacity: "surplus" },
    }) as unknown as Network;
  const withTop = (network: Network) => ({
    ...network,
    exposures: { Top: {}, ...network.exposures },
  });

  test("clears at once where plain rounds would take a million million", async () => {
    // The cuts go round until A pays nothing. B and C then pay nothing either, and A keeps its gap.
    const fields = ["CRT capital: A", "CRT capital: B", "shortfall probability: C"];
    const found = await figuresOf("GROUP.CAPITAL", circle(1e-6, 1e6), fields);
    expectClose(Object.values(found), [0, 0, 1], 0, 1e-8);
  });

  test.each(SEEDS.slice(0, 12))("in random network %d ends where plain rounds do", async (seed) => {
    expect(await missesOf(ringNetwork(seed, 8, 600), FUNCTIONS.slice(0, 2))).toEqual([]);
  });

  test.each(SEEDS.slice(0, 6))("in random network %d clears debts of a million", async (seed) => {
    const network = ringNetwork(seed, 2000, 1e6);
    const fields = network.entities.map(({ name }) => `net transfers: ${name}`);
    const transfers = Object.values(await figuresOf("GROUP.CAPITAL", network, fields));
    expect(Math.abs(sum(transfers as number[]))).toBeLessThan(1e-6);
  });

  test.each([
    ["a leak", { from: "B", to: "Top", type: "quota share", share: 1, on: "Leak" }],
    [
      "a guarantee that runs out",
      { from: "Top", to: "B", type: "guarantee", share: 0.01, limit: 0.5 },
    ],
    ["a guarantee that stops it", { from: "Top", to: "C", type: "guarantee", share: 0.002 }],
  ])("with %s ends where plain rounds do", async (_, contract) => {
    const network = withTop(circle(0.1, 100, [{ name: "More", ...contract }], 0.01));
    network.exposures.Top = { Leak: 1 };
    expect(await missesOf(network, FUNCTIONS.slice(0, 3))).toEqual([]);
  });
});
