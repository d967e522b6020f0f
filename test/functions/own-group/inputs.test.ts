import { times } from "../../../src/core/numerics/arrays";
import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import { PUBLISHED_DEPENDENCE, publishedEntities, publishedTransfers } from "../../support/groups";
import { rowsOf } from "../../support/reports";
import { FOUR_YEARS, fourYears } from "./networks";

const { entities, risks, transfers, options } = FOUR_YEARS;
const [LAYER, BACKSTOP] = [1, 2];

const EXPOSURES = [
  [null, "Parent equity", "Motor claims"],
  ["Parent", 1, null],
  ["Motor", null, 1],
  ["Re", null, null],
];

/** With these cells of one row set, under new headings if need be. */
function changed(table: unknown[][], row: number, cells: object) {
  const headings = [...new Set([...table[0], ...Object.keys(cells)])];
  return table.map((old, r) =>
    headings.map((heading: string, c) =>
      r === 0 ? heading : r === row && heading in cells ? cells[heading] : (old[c] ?? null),
    ),
  );
}

const zerosForBlanks = (table: unknown[][]) => table.map((row) => row.map((cell) => cell ?? 0));
const figures = async (changes: object) => ((await fourYears(changes)) as unknown[]).slice(1, 14);

test.each(
  Object.entries({
    "exposures in a table": { exposures: EXPOSURES },
    "exposures under a title, reordered, with totals and a comment": {
      exposures: [
        ["Who bears what", null, null, null, null],
        [null, null, null, null, null],
        ["Legal entity", "MOTOR  claims", "Comment", "parent equity", "Total"],
        ["motor", "100%", "all of it", "-", 1],
        [null, null, null, null, null],
        ["Parent", null, 2024, "1,0", 1],
        ["Total", 1, null, 1, 2],
        ["Source: the risk register", null, null, null, null],
      ],
    },
    "exposures with a row for each risk": {
      exposures: [
        ["risk", "Motor", "Parent"],
        ["Parent equity", null, 1],
        ["Motor claims", 1, null],
      ],
    },
    "older Excel's zeros": {
      entities: zerosForBlanks(
        [...changed(entities, 1, { "absorption limit": null }), []].map((row) =>
          times(7, (c) => row[c]),
        ),
      ),
      exposures: zerosForBlanks(EXPOSURES),
      copula: 0,
      transfers: zerosForBlanks(
        changed(changed(transfers, BACKSTOP, { limit: "none" }), LAYER, {
          on: null,
          premium: "expected",
        }),
      ),
    },
    "other words and numbers as text": {
      entities: [
        ["Group structure, 2025", null, null, null, null],
        ["Own Funds (EUR m)", "Company", "Owned by", "Stake", "Tied amount"],
        ["50", "Parent", "-", null, "40"],
        ["30,0", "Motor", "parent", "60%", 20],
        [10, "Re", "PARENT", null, 10],
        [90, "Total", null, null, 70],
      ],
      transfers: [
        ["Cedent", "Reinsurer", "Type", "Retention", "Cap", "Covers"],
        ["motor", "re", "XoL", "40", "80", " motor claims ;"],
        ["Re", "Parent", "Parental guarantee", null, "unlimited", "all"],
      ],
    },
    "risk names with other marks between the words": {
      risks: [["parent_equity", "Motor-claims"], ...risks.slice(1)],
    },
  }),
)("%s give the same figures", async (_, changes) => {
  expect(await figures(changes)).toEqual(await figures({}));
});

test("a risk goes to its entity column, else to the longest name that starts its own", async () => {
  const report = await fourYears({
    entities: [
      ["name", "parent", "own funds", "tied ratio"],
      ["Re", null, 10, 1],
      ["Re Life", "Re", 10, 1],
      ["Retail", "Re", 10, 1],
    ],
    risks: [
      ["name", "entity", "distribution", "mean", "sd"],
      ["Re Life lapse", null, "normal", 0, 1],
      ["Retail credit", "Re", "normal", 0, 2],
      ["Retail", null, "normal", 0, 4],
    ],
    copula: "independent",
    transfers: null,
    options: Object.entries({ level: 0.841345, paths: 16_384 }),
  });
  expectClose(rowsOf(report)["stand-alone capital"].slice(2), [2, 1, 4], 0.01);
});

const entity = (row: number, cells: object) => ({ entities: changed(entities, row, cells) });
const contract = (row: number, cells: object) => ({ transfers: changed(transfers, row, cells) });
const third = (cells: object) => ({
  transfers: changed([...transfers, ["Top", "Parent", "Motor", "XL", 10, null]], 3, cells),
});

test.each<[object, RegExp]>([
  [entity(1, { parent: "Motor" }), /circle \(Parent > Motor > Parent\)/],
  [entity(2, { ownership: 60 }), /row 3 \(Motor\), ownership: found 60/],
  [entity(2, { ownership: 0 }), /row 3 \(Motor\), ownership: found 0.*100%/],
  [entity(2, { "loss absorption": 1.5 }), /row 3 \(Motor\), loss absorption/],
  [entity(2, { "loss absorption": 0.5, "absorption limit": 0 }), /absorption limit: found 0/],
  [entity(2, { "tied liability ratio": 0.1 }), /tied liability ratio/],
  [
    { entities: entities.map((row) => row.slice(0, 4)) },
    /at least one of the columns tied capital/,
  ],
  [{ entities: publishedEntities() }, /lacks own funds/],
  [
    { risks: [["Parent equity", "Motorway tolls"], ...risks.slice(1)] },
    /"Motorway tolls" belongs to no entity/,
  ],
  [{ exposures: EXPOSURES.map((row) => row.slice(0, 2)) }, /"Motor claims" belongs to no entity/],
  [{ exposures: changed(EXPOSURES, 1, { Storm: 1 }) }, /column 4: "Storm" is not among the risks/],
  [{ exposures: [...EXPOSURES, ["Marine", 1, 1]] }, /row 5: "Marine" is not among the entities/],
  [{ exposures: [...EXPOSURES, [null, 1, 2]] }, /row 5: a blank is not among the entities/],
  [{ exposures: [...EXPOSURES, ["motor", 1, 1]] }, /row 5: "motor" appears twice/],
  [
    { exposures: changed(EXPOSURES, 2, { "Motor claims": "all" }) },
    /row 3 \(Motor\), Motor claims/,
  ],
  [
    {
      exposures: [
        [1, 0],
        [0, 1],
        [0, 0],
      ],
    },
    /needs a header row that names the risks/,
  ],
  [
    contract(LAYER, { from: "Motor" }),
    /row 2 \(Layer\): "Motor" cannot have a contract with itself/,
  ],
  [contract(LAYER, { to: "Marine" }), /row 2 \(Layer\), to: "Marine" is not among/],
  [contract(LAYER, { attachment: null }), /row 2 \(Layer\), attachment: .* needs an attachment/],
  [contract(LAYER, { type: "stop loss" }), /only an excess of loss has an attachment/],
  [contract(LAYER, { type: "quota share", attachment: null }), /a quota share needs a share/],
  [contract(LAYER, { limit: 0 }), /row 2 \(Layer\), limit: found 0/],
  [contract(LAYER, { premium: 0 }), /row 2 \(Layer\), premium: found 0/],
  [contract(LAYER, { premium: "none" }), /could mean no premium or the default/],
  [
    contract(LAYER, { on: "Motor claim" }),
    /on: "Motor claim" is neither .* Did you mean "Motor claims"/,
  ],
  [contract(LAYER, { on: ";" }), /names nothing/],
  [contract(LAYER, { on: "Parent equity" }), /is a risk that Motor does not bear/],
  [contract(LAYER, { on: "Layer" }), /is this contract itself/],
  [contract(BACKSTOP, { on: "Motor claims" }), /row 3 \(Backstop\), on: a guarantee covers/],
  [third({ on: "Backstop" }), /is not reinsurance/],
  [third({ from: "Motor", to: "Parent", on: "Layer" }), /is not a contract of Parent/],
  [{ transfers: changed(third({}).transfers, LAYER, { on: "Top" }) }, /comes later/],
  [
    { transfers: [transfers[0], ...times(501, () => [null, ...transfers[1].slice(1)])] },
    /limit is 500/,
  ],
])("bad input %# names its cause", async (changes, message) => {
  await expect(fourYears(changes)).rejects.toMatchObject(failure("#VALUE!", message));
});

test("contracts without names go by their beneficiary, and by their place where that repeats", async () => {
  const unnamed = third({}).transfers.map((row) => row.slice(1));
  const report = await fourYears({ transfers: unnamed }, "GROUP.TRANSFERS");
  expect(Object.keys(rowsOf(report)).slice(1, 4)).toEqual(["Motor (1)", "Re", "Motor (3)"]);
});

describe("addresses", () => {
  const FIELDS = [["CRT capital: Motor"], ["net transfers: Re"], ["net transfers: Parent"]];
  const SHORT = transfers.map((row) => row.slice(0, 4)).filter((_, r) => r !== LAYER);
  const IDENTITY = [
    ["name", "Parent equity", "Motor claims"],
    ["Parent", 1, 0],
    ["Motor", 0, 1],
  ];

  test.each<[string, unknown[][], number, string, unknown]>([
    ["entities", entities, 2, "own funds", 45],
    ["entities", entities, 2, "ownership", 0.9],
    ["entities", entities, 2, "loss absorption", 0.5],
    ["entities", entities, 3, "tied scr ratio", 0.5],
    ["exposures", EXPOSURES, 3, "Motor claims", 0.2],
    ["exposures", IDENTITY, 1, "Motor claims", 0.2],
    [
      "exposures",
      IDENTITY.map(([name, ...row], r) => [r ? name : null, ...row]),
      2,
      "Motor claims",
      0.7,
    ],
    ["transfers", transfers, LAYER, "attachment", 25],
    ["transfers", transfers, LAYER, "premium", "0"],
    ["transfers", transfers, LAYER, "share", "0"],
    ["transfers", SHORT, 1, "premium", 3],
  ])("reach %s %#", async (argument, table, row, column, cell) => {
    const address = `${table[row][0]}: ${column}`;
    const value = Number(cell);
    const base = { ...FOUR_YEARS, [argument]: table };
    const typed = { [argument]: changed(table, row, { [column]: cell }), field: FIELDS };
    const expected = ((await fourYears(typed)) as number[][]).flat();
    expect(expected).not.toEqual(
      ((await fourYears({ ...base, field: FIELDS })) as number[][]).flat(),
    );

    const set = await call("WITH", table, address, value);
    expectClose(await fourYears({ [argument]: set, field: FIELDS }), expected);
    const model = [base.entities, risks, null, base.exposures, base.transfers, options];
    const grid = await call(
      "SENSITIVITY",
      "GROUP.CAPITAL",
      FIELDS,
      address,
      value,
      "",
      "",
      ...model,
    );
    expectClose(grid[1].slice(1, 4), expected);
  });

  test("reach a risk that has its entity's name", async () => {
    const named = [["Parent", "Motor"], ...risks.slice(1)];
    const table = [[null, "Parent", "Motor"], ...IDENTITY.slice(1)];
    const exposures = await call("WITH", table, "exposures: Parent: Motor", 0.5);
    expect(exposures.slice(1)).toEqual([
      ["Parent", 1, 0.5],
      ["Motor", 0, 1],
    ]);
    const model = [entities, named, null, table, transfers, options];
    const field = "stand-alone capital: Motor";
    const grid = await call(
      "SENSITIVITY",
      "GROUP.CAPITAL",
      field,
      "Parent: Motor",
      0.5,
      "",
      "",
      ...model,
    );
    expect(grid[1][1]).toBe(80);
  });

  test("reach both sets of columns in a table that serves two functions", async () => {
    const both = changed(entities, 1, { "solo own funds": 78, scr: 10 });
    const set = await call("WITH", both, "Re: scr", 5, "Re: tied capital", 7);
    expect(set[3]).toEqual(["Re", "Parent", 1, 10, 7, null, 5].map((cell) => cell ?? ""));
  });

  test("SOLVE finds the attachment at which the layer costs 15", async () => {
    const model = [entities, risks, null, null, transfers, options];
    const field = "Layer: premium";
    expectClose(
      await call("SOLVE", "GROUP.TRANSFERS", field, 15, "Layer: attachment", 60, 130, ...model),
      80,
      1e-6,
    );
  });

  test("a column that only GROUP's transfers have is no input of RDE", async () => {
    const model = [publishedEntities(), PUBLISHED_DEPENDENCE, publishedTransfers("stop loss")];
    await expect(
      call("SENSITIVITY", "RDE", "RDE", "Sub 1: premium", 1, "", "", ...model),
    ).rejects.toMatchObject(failure("#VALUE!", /matches no input/));
  });
});
