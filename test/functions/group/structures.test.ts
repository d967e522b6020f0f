import { sum } from "../../../src/core/numerics/arrays";
import { call } from "../../support/call";
import { expectClose } from "../../support/close";
import { firmsDependence, FOUR_FIRMS, TWO_FIRMS, TWO_FIRMS_OPTIONS } from "../../support/groups";

const FEW = [
  ["paths", 65536],
  ["measure", "ES"],
];
const NAMES = ["Leaf", "Holding", "Mid", "Other"];
const STRUCTURES = ["holding", "parent-subsidiary", "guarantee", "retrocession", "integrated"];

const published = async (correlation: number, fields: string[]) =>
  [
    await call("STRUCTURES", TWO_FIRMS, firmsDependence(correlation), [fields], TWO_FIRMS_OPTIONS),
  ].flat(2);
const tiered = async (fields: string[], options = FEW) =>
  [await call("STRUCTURES", FOUR_FIRMS, firmsDependence(0.3, 4), [fields], options)].flat(
    2,
  ) as number[];

describe("Gatzert and Schmeiser (2011)", () => {
  test.each([
    ["holding", [29.5, 29.5], [0.34, 0.34], 0, [29.5, 29.5], 0],
    ["parent-subsidiary", [14.9, 29.5], [0.02, 0.34], 24.58, [29, 29.5], 0.8],
    ["guarantee", [15.1, 28], [0.02, 0.02], 26.68, [29, 29.4], 0.9],
    ["retrocession", [17, 24.1], [0.02, 0.1], 30.07, [29, 28.9], 1.64],
  ])("%s", async (row, capitals, shortfalls, benefit, correlatedCapitals, correlatedBenefit) => {
    const both = (word: string) => [`${row}: ${word} Parent`, `${row}: ${word} Sub`];
    expectClose(await published(0, both("capital")), capitals, 0, 0.15);
    expectClose(
      await published(0, both("shortfall")),
      shortfalls.map((percent) => percent / 100),
      0,
      1e-4,
    );
    expectClose(await published(0, [`${row}: benefit`]), [benefit / 100], 0, 0.003);
    expectClose(await published(0.7, both("capital")), correlatedCapitals, 0, 0.15);
    expectClose(await published(0.7, [`${row}: benefit`]), [correlatedBenefit / 100], 0, 0.001);
  });

  test.each([
    [0, 36.3, 0.3832],
    [0.7, 56.5, 0.0423],
  ])("integrated at correlation %d", async (correlation, capital, benefit) => {
    expectClose(await published(correlation, ["integrated"]), [capital], 0, 0.2);
    expectClose(await published(correlation, ["integrated: benefit"]), [benefit], 0, 0.003);
  });
});

test.each(STRUCTURES)(
  "under %s, the counts of shortfalls add up to the entities' chances",
  async (row) => {
    const counts = await tiered([1, 2, 3, 4].map((k) => `${row}: P${k}`));
    const chances = await tiered(NAMES.map((name) => `${row}: shortfall ${name}`));
    expect(sum(chances)).toBeGreaterThan(0);
    expect(sum(counts.map((chance, fewer) => chance * (fewer + 1)))).toBeCloseTo(sum(chances), 12);
  },
);

test("in three tiers, each structure is RDE with the matching transfers", async () => {
  const rde = (type: string, share: number, field = "CRT capital") => {
    const transfers = [
      ["from", "to", "type", "share"],
      ...FOUR_FIRMS.slice(1)
        .filter((row) => row[1])
        .map(([to, from]) => [from, to, type, share]),
    ];
    return call("RDE", FOUR_FIRMS, firmsDependence(0.3, 4), transfers, field, [
      ...FEW,
      ["capacity", "own"],
    ]);
  };
  const expected = await Promise.all([
    rde("guarantee", 1, "stand-alone capital"),
    rde("quota share", 0),
    rde("guarantee", 1),
    rde("quota share", 0.2),
    rde("guarantee", 1, "consolidated capital"),
    rde("guarantee", 1, "CRT capital: Leaf"),
  ]);
  expectClose(
    await tiered([...STRUCTURES, "guarantee: capital Leaf"], [...FEW, ["quota", 0.2]]),
    expected as number[],
    0,
    1e-10,
  );
});

test("a wrong field lists all five structures", async () => {
  await expect(tiered(["merged"])).rejects.toThrow(STRUCTURES.join(", "));
});
