import { readMatrix } from "../../../src/cells/matrix";
import { readEntities } from "../../../src/cells/models/group/entities";
import { readRisks } from "../../../src/cells/models/risks";
import { readTransfers } from "../../../src/cells/models/group/transfers";
import { call } from "../../support/call";
import {
  BLANKS,
  edited,
  ENTITIES,
  framed,
  input,
  MATRIX,
  RISKS,
  TRANSFERS,
  transpose,
  withColumn,
} from "../../support/inputs";

const transfersIn = (rows: unknown) => readTransfers(input(rows), readEntities(input(ENTITIES)));

test("sets several rows of a column, and several addresses", async () => {
  const expected = edited(edited(edited(ENTITIES, 2, 6, 0.5), 3, 6, 0.5), 1, 2, 90);
  const changes = ["sub 1;Sub 2: Tied Ratio", 0.5, "entities: Parent: assets", 90];
  expect(await call("WITH", ENTITIES, ...changes)).toEqual(expected);
});

test.each(BLANKS)("adds a known column to an untidy table, with blanks as %j", async (blank) => {
  const rows = await call("WITH", framed(ENTITIES, blank), "Sub 1: tied capital", 3);
  expect(readEntities(input(rows)).entities.map(({ tied }) => tied.amount)).toEqual([0, 3, 0]);
});

test("a 0 that it sets counts as 0, and one that it finds does not", async () => {
  const rows = await call("WITH", TRANSFERS, "Sub 1: limit", 0, "Sub 2: share", 0);
  expect(transfersIn(rows)).toMatchObject([
    { share: 1, limit: 0 },
    { share: 0, limit: Infinity },
  ]);
  expect(await call("WITH", ENTITIES, "Parent: tied ratio", 0)).toHaveProperty("1.6", 0);
  const found = await call("WITH", edited(TRANSFERS, 1, 3, 0), "Sub 2: share", 0.5);
  expect(() => transfersIn(found)).toThrow(/older Excel/);
});

test("a transfer goes by its name, else by its receiver", async () => {
  const named = withColumn(TRANSFERS, "name", "Cover");
  expect(await call("WITH", named, "Cover; Sub 2: share", 0.5)).toEqual(
    edited(edited(named, 1, 3, 0.5), 2, 3, 0.5).map((row) => row.map((cell) => cell ?? "")),
  );
  await expect(call("WITH", edited(TRANSFERS, 2, 1, "Sub 1"), "Sub 1: share", 0.5)).rejects.toThrow(
    /labels 2 rows/,
  );
});

test("a cv replaces the sd", async () => {
  const rows = await call("WITH", RISKS, "Bank: cv", 0.5);
  expect(readRisks(input(rows)).marginals[0]).toMatchObject({ sd: 500.25 });
});

test("sets both cells of a pair, however the matrix is typed", async () => {
  const expected = edited(edited(MATRIX, 0, 1, 0.25), 1, 0, 0.25);
  expect(await call("WITH", MATRIX, "1: 2", 0.25)).toEqual(expected);
  const forms = [
    [
      [1, 0, 0],
      [0.5, 1, 0],
      [0.1, -0.2, 1],
    ],
    [[100], [50, 100], [10, -20, 100]],
  ];
  for (const form of forms) {
    const rows = await call("WITH", [["Bank", "Life", "Motor"], ...form], "Bank: Life", 0.25);
    expect(readMatrix(input(rows)).values).toEqual(expected);
  }
  const block = await call("COPULA", "t", MATRIX, 4);
  expect(await call("WITH", block, "2: 1", 0.25, "df", 6)).toEqual(
    await call("COPULA", "t", expected, 6),
  );
});

test("sets a block's value, or adds it", async () => {
  const options = [
    ["seed", 7],
    ["level", 0.9],
  ];
  const longer = [...options, ["rate", 0.02]];
  expect(await call("WITH", options, "Seed", 8)).toEqual(edited(options, 0, 1, 8));
  expect(await call("WITH", options, "options: rate", 0.02)).toEqual(longer);
  expect(await call("WITH", transpose(options), "rate", 0.02)).toEqual(longer);
  expect(await call("WITH", options.flat(), "rate", 0.02)).toEqual(longer);
  expect(await call("WITH", "", "capacity", "own")).toEqual([["capacity", "own"]]);
  expect(
    await call(
      "WITH",
      await call("GROUP.CORREL", 3, 0.8, 0.5),
      "asset correlation; liability correlation",
      0.1,
    ),
  ).toEqual(await call("GROUP.CORREL", 3, 0.1, 0.1));
});

test("sets a vector's value, and a cell of any labelled table", async () => {
  expect(
    await call(
      "WITH",
      [
        ["A", 1],
        ["B", 2],
      ],
      "B",
      5,
    ),
  ).toEqual([
    ["A", 1],
    ["B", 5],
  ]);
  expect(await call("WITH", [1, 2, 3], 2, 5)).toEqual([[1, 5, 3]]);
  for (const corner of ["fruit", ""]) {
    const table = [
      [corner, "price", "stock"],
      ["fig", 1, 2],
      ["plum", 3, 4],
    ];
    expect(await call("WITH", table, "plum: price", 9)).toEqual(edited(table, 2, 1, 9));
  }
});

test.each([
  [ENTITIES, "Sub 3: assets", /rows Parent, Sub 1, Sub 2 and columns name, parent/],
  [ENTITIES, "Sub 1; Sub 3: assets", /matches no input/],
  [ENTITIES, "Sub 1: tied ration", /tied ratio/],
  [ENTITIES, "tied ratio", /row: column/],
  [MATRIX, "1: 1", /two of 1, 2, 3/],
  [[["seed", 1]], "colour", /measure, level/],
])("lists the valid addresses: %#", (table, address, message) =>
  expect(call("WITH", table, address, 1)).rejects.toThrow(message),
);
