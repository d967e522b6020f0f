import fc from "fast-check";
import { mean, standardDeviation, times } from "../../../src/core/numerics/arrays";
import { normalCdf, normalPdf } from "../../../src/core/numerics/normal";
import { call } from "../../support/call";
import { expectClose } from "../../support/close";
import { firmsDependence, TWO_FIRMS, TWO_FIRMS_OPTIONS } from "../../support/groups";

const FEW = [["paths", 65536]];
const HEADER = [
  "name",
  "parent",
  "assets",
  "liabilities",
  "asset vol",
  "liability vol",
  "tied capital",
];

const discount = async (
  entities: unknown,
  dependence: unknown,
  fields: string[],
  options: unknown = TWO_FIRMS_OPTIONS,
) => [await call("DISCOUNT", entities, dependence, [fields], options)].flat(2) as number[];

describe("one firm", () => {
  test("has the put and fair equity of Gatzert and Schmeiser (2011), to SciPy's digits", async () => {
    expect(await call("DEFAULTPUT", 130, 100, 0.1, 0.1, 0.2)).toBeCloseTo(0.0999983971823, 12);
    expect(await call("FAIREQUITY", 100, 0.1, 0.1, 0.1, 0.2)).toBeCloseTo(30.0999015599, 9);
  });

  test("fair equity gives the put that was asked for", async () => {
    const exponent = (low: number, high: number) =>
      fc.integer({ min: 100 * low, max: 100 * high }).map((x) => 10 ** (x / 100));
    const property = fc.asyncProperty(
      exponent(-3, 12),
      exponent(-12, -0.01),
      exponent(-2, 0.3),
      async (liabilities, share, vol) => {
        const put = share * liabilities;
        const equity = (await call("FAIREQUITY", liabilities, put, vol, 0.1, 0.3)) as number;
        const back = await call(
          "DEFAULTPUT",
          equity + liabilities - put,
          liabilities,
          vol,
          0.1,
          0.3,
        );
        expect((back as number) / put).toBeCloseTo(1, 9);
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 200 });
  });

  test("without risk, the put is the deficit", async () => {
    expect(await call("DEFAULTPUT", 90, 100, 0.1, 0.1, 1)).toBe(10);
    expect(await call("DEFAULTPUT", 0, 100, 0.1, 0.1, 0)).toBe(100);
    expect(await call("FAIREQUITY", 100, 10, 0, 0, 0)).toBe(0);
  });

  test("impossible puts are refused", async () => {
    await expect(call("FAIREQUITY", 100, 0, 0.1, 0.1, 0)).rejects.toMatchObject({ code: "#N/A" });
    await expect(call("FAIREQUITY", 100, 101, 0.1, 0.1, 0)).rejects.toThrow(/defaultPut.*101/);
  });
});

describe("Gatzert and Schmeiser (2011)", () => {
  const equities = [
    "holding: fair equity Sub",
    "parent-subsidiary: fair equity Parent",
    "integrated: fair equity Sub",
  ];

  test("fair equity", async () => {
    expectClose(await discount(TWO_FIRMS, firmsDependence(), equities), [30.1, 19.5, 8], 0, 0.1);
    expectClose(
      await discount(TWO_FIRMS, firmsDependence(0.7), equities),
      [30.1, 30.1, 27.5],
      0,
      0.15,
    );
  });

  test("capital and benefits under fair equity", async () => {
    const pick = (fields: string[]) => discount(TWO_FIRMS, firmsDependence(), fields);
    expectClose(
      await pick(["integrated: capital", "guarantee: capital Sub", "retrocession: capital Sub"]),
      [34.8, 28.2, 25],
      0,
      0.1,
    );
    const benefits = [
      "parent-subsidiary: benefit after discount",
      "guarantee: benefit after discount",
      "integrated: benefit",
    ];
    expectClose(await pick(benefits), [0.081, 0.1021, 0.4085], 0, 0.003);
  });
});

test("for normal firms, the merged put after the release is the sum of the closed-form puts", async () => {
  const entities = [
    HEADER,
    ["B", "A", 60, 45, 0.12, 0, 5],
    ["A", "", 100, 80, 0.1, 0, 5],
    ["C", "A", 50, 45, 0.08, 0, 5],
  ];
  const put = (funds: number, sd: number) =>
    sd * normalPdf(funds / sd) - funds * normalCdf(-funds / sd);
  const [released] = await discount(entities, "independent", ["integrated"], null);
  const sd = Math.hypot(10, 0.12 * (60 - 0.75 * released), 0.08 * (50 - 0.25 * released));
  expect(put(40 - released, sd) / (put(15, 7.2) + put(20, 10) + put(5, 4))).toBeCloseTo(1, 3);
});

test("the release's standard error matches the spread of 40 seeds", async () => {
  const fields = [
    "guarantee",
    "guarantee: standard error",
    "integrated",
    "integrated: standard error",
  ];
  const runs = await Promise.all(
    times(40, (seed) => discount(TWO_FIRMS, firmsDependence(), fields, [...FEW, ["seed", seed]])),
  );
  for (const at of [0, 2]) {
    const ratio =
      mean(runs.map((run) => run[at + 1])) / standardDeviation(runs.map((run) => run[at]));
    expect(Math.max(ratio, 1 / ratio)).toBeLessThan(1.5);
  }
});

test("nothing is released where nothing is shared", async () => {
  const allTied = await call("WITH", TWO_FIRMS, "Sub: tied capital", 1e6);
  expect(await discount(allTied, firmsDependence(), ["guarantee"], FEW)).toEqual([0]);
  expect(
    await discount(TWO_FIRMS.slice(0, 2), firmsDependence(0, 1), ["guarantee", "integrated"], FEW),
  ).toEqual([0, 0]);
});

test("a group that hardly ever defaults is #N/A, with advice", async () => {
  const safe = await call("WITH", TWO_FIRMS, "Parent; Sub: assets", 190);
  await expect(call("DISCOUNT", safe, firmsDependence(), null, FEW)).rejects.toMatchObject({
    code: "#N/A",
    message: expect.stringMatching(/too safe.*Raise the paths/),
  });
});

test("negative fair equity is reported with a note, and assets never go below 0", async () => {
  const withRichSubsidiary = (assets: number) => [
    HEADER,
    ["A", "", 100, 80, 0.1, 0, 0],
    ["B", "A", assets, 10, 0.01, 0, 0],
  ];
  const fields = ["guarantee: fair equity A", "notes"];
  const [equity, notes] = await discount(withRichSubsidiary(50), "independent", fields, FEW);
  expect(equity).toBeLessThan(-15);
  expect(notes).toMatch(/negative under guarantee: fair equity A/);
  await expect(
    discount(withRichSubsidiary(500), "independent", ["guarantee"], FEW),
  ).rejects.toThrow(/even with no assets/);
});
