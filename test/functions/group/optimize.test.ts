import { times } from "../../../src/core/numerics/arrays";
import { call } from "../../support/call";
import { PUBLISHED_DEPENDENCE, publishedEntities, publishedTransfers } from "../../support/groups";

const ES = [
  ["measure", "ES"],
  ["level", 0.987],
];
const FEW = [...ES, ["paths", 16384]];
const PARENT = "Parent: tied ratio";
const SUBSIDIARIES = "Sub 1; Sub 2: tied ratio";
const RATIOS = [
  [PARENT, 0.4, 1],
  [SUBSIDIARIES, 0.4, 1],
];
const model = (type = "quota share") => [
  publishedEntities(),
  PUBLISHED_DEPENDENCE,
  publishedTransfers(type),
];

const optimize = async (
  variables: unknown[][],
  fields: string[],
  options: unknown = FEW,
  type?: string,
) =>
  [
    await call(
      "RDE.OPTIMIZE",
      ...model(type),
      [["input", "min", "max"], ...variables],
      [fields],
      options,
    ),
  ].flat(2) as number[];

async function grid(field: string, options: unknown, size: number) {
  const ratios = [times(size, (step) => 0.4 + (0.6 * step) / (size - 1))];
  const table = await call(
    "SENSITIVITY",
    "RDE",
    field,
    PARENT,
    ratios,
    SUBSIDIARIES,
    ratios,
    ...model(),
    options,
  );
  return (table as number[][]).slice(1).flatMap((row) => row.slice(1));
}

test("on the published quota share it is no worse than a 41 by 41 grid", async () => {
  const [capital] = await optimize(RATIOS, ["CRT capital"], ES);
  expect(capital).toBeLessThanOrEqual(Math.min(...(await grid("CRT capital", ES, 41))));
});

test("its figures are those of RDE at the start and at the optimum", async () => {
  const rows = ["CRT capital", "RDE", "realized share", "transfer default probability"];
  const [parent, subsidiaries, gain, ...figures] = await optimize(RATIOS, [
    PARENT,
    SUBSIDIARIES,
    "gain",
    ...rows,
  ]);
  const rde = (entities: unknown) => call("RDE", entities, ...model().slice(1), [rows], FEW);
  expect([figures]).toEqual(await rde(publishedEntities(subsidiaries, parent)));
  const start = await optimize(
    RATIOS,
    [...rows, PARENT, SUBSIDIARIES].map((row) => `${row}: start`),
  );
  expect(start).toEqual([await rde(publishedEntities()), 0.8, 0.95].flat(2));
  expect(gain).toBe(start[0] - figures[0]);

  const [freshGain] = await optimize(RATIOS, ["gain on a fresh seed"]);
  expect(freshGain).not.toBe(gain);
  expect(Math.abs(freshGain / gain - 1)).toBeLessThan(0.2);
});

test("under a cap it beats every grid point that respects the cap", async () => {
  const fields = ["CRT capital", "transfer default probability"];
  const [capital, defaults, notes] = await optimize(
    RATIOS,
    [...fields, "notes"],
    [...FEW, ["max default probability", "5%"]],
  );
  const [capitals, chances] = await Promise.all(fields.map((field) => grid(field, FEW, 21)));
  expect(defaults).toBeLessThanOrEqual(0.05);
  expect(capital).toBeLessThanOrEqual(Math.min(...capitals.filter((_, at) => chances[at] <= 0.05)));
  expect(notes).toMatch(/start breaches the cap/);
});

test("with shares and limits free as well, it does at least as well", async () => {
  const more = [
    ["Sub 1: share", 0, 1],
    ["Sub 2: share", 0, 1],
    ["Sub 2: limit", 0, 50],
  ];
  expect((await optimize([...RATIOS, ...more], ["CRT capital"]))[0]).toBeLessThan(
    (await optimize(RATIOS, ["CRT capital"]))[0],
  );
});

test("it reaches the known optimum: a stop loss with the parent's capital all free", async () => {
  const [share] = await optimize([[PARENT, -1, 1]], ["realized share"], FEW, "stop loss");
  expect(share).toBeCloseTo(1, 9);
});

test("an input that makes no difference stays at its start", async () => {
  const entities = await call("WITH", publishedEntities(), PARENT, 0.7);
  const variables = [
    ["input", "min", "max"],
    [PARENT, 0, 1],
  ];
  expect(
    await call("RDE.OPTIMIZE", entities, PUBLISHED_DEPENDENCE, null, variables, PARENT, FEW),
  ).toBe(0.7);
});

test.each([
  [[["Sub 1: share", 0, 2]], FEW, "#VALUE!", /bounds allow 2.*share/],
  [[["Sub 9: share", 0, 1]], FEW, "#VALUE!", /variables, row 2.*matches no input/],
  [[[PARENT, 1, 0.5]], FEW, "#VALUE!", /variables, row 2.*max/],
  [
    [[PARENT, 0.9, 1]],
    [...FEW, ["max default probability", 0.001]],
    "#N/A",
    /lowest was 0\.\d+, at 0\.9/,
  ],
])("it refuses %j", async (variables, options, code, message) => {
  await expect(optimize(variables, ["RDE"], options)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});
