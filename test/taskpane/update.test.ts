import { Area } from "../../src/sheets/area";
import { ENTITY_TABLE, TRANSFER_TABLE } from "../../src/taskpane/group/papers/model";
import { OPTIONS_BLOCK } from "../../src/taskpane/group/kinds";
import { loadedEntries, rowsOf, withText } from "../../src/taskpane/sheet/tables";
import { planUpdate } from "../../src/taskpane/sheet/update";
import { memoryPane } from "./memory-workbook";

const updateTables = async (pane, updates) => (await planUpdate(pane, updates))?.(pane.workbook);

const LINKED = { formula: "=Accounts!B2", value: 92 };

const UNTIDY = [
  ["Our group"],
  [
    "Company",
    "Liabilities",
    "Assets (m)",
    "comment",
    "owner",
    "asset vol",
    "Liab vol",
    "tied ratio",
  ],
  ["Top", 48, LINKED, "audited", null, 0.03, "7%", 0.8],
  ["Life", 2, 11, "estimate", "Top", 0.03, 0.5, 0.95],
  ["Total", 50, 103],
  [],
  ["from", "to", "type", "share"],
  ["Top", "Life", "SL", 1],
  [],
  ["measure", "ES"],
  ["level", 0.987],
];

const PLACES = new Map([
  [ENTITY_TABLE, "A1:H5"],
  [TRANSFER_TABLE, "A7:D9"],
  [OPTIONS_BLOCK, "A10:B11"],
]);

/** Loads a table, and gives the update that `edit` makes of its entries. */
async function editing(pane, kind, edit, address = PLACES.get(kind)) {
  const place = { sheet: "S", area: Area.parse(address) };
  const before = loadedEntries(kind, (await pane.workbook.read("S", place.area)).values);
  return { kind, place, before, after: edit(before) };
}

const setting = (at, column, text) => (entries) =>
  entries.map((entry, i) => (i === at ? withText(entry, column, text) : entry));

test("an untidy table loads as the functions read it", async () => {
  const { before } = await editing(memoryPane(UNTIDY), ENTITY_TABLE, (same) => same);
  expect(rowsOf(ENTITY_TABLE, before)).toEqual([
    [
      "name",
      "parent",
      "assets",
      "liabilities",
      "asset vol",
      "liability vol",
      "tied capital",
      "tied ratio",
    ],
    ["Top", null, 92, 48, 0.03, 0.07, null, 0.8],
    ["Life", "Top", 11, 2, 0.03, 0.5, null, 0.95],
  ]);
});

test("a parent of 0, as a link to a blank cell gives, loads as blank", () => {
  const [{ texts }] = loadedEntries(ENTITY_TABLE, [
    ["name", "parent", "assets", "liabilities", "asset vol", "liability vol", "tied ratio"],
    ["Top", 0, 92, 0, 0.03, 0.07, 0.8],
  ]);
  expect(texts).toMatchObject({ parent: "", liabilities: "0" });
});

test("a misspelt heading is refused, not dropped", () => {
  const rows = [
    ["from", "to", "type", "limt"],
    ["A", "B", "SL", 5],
  ];
  expect(() => loadedEntries(TRANSFER_TABLE, rows)).toThrow('Did you mean "limit"');
});

test("only the changed cell is written; formulas, comments and the sheet's own edits stay", async () => {
  const pane = memoryPane(UNTIDY);
  const update = await editing(pane, ENTITY_TABLE, (entries) =>
    setting(0, "asset vol", "0,03")(setting(0, "tied ratio", "60%")(entries)),
  );
  pane.cells[3][1] = 3;
  expect(await updateTables(pane, [update])).toBe(1);
  expect(pane.contents("A3:H4")).toEqual([
    ["Top", 48, LINKED, "audited", null, 0.03, "7%", 0.6],
    ["Life", 3, 11, "estimate", "Top", 0.03, 0.5, 0.95],
  ]);
  expect(pane.questions).toEqual([]);
});

test("a change finds its row after the sheet has been sorted", async () => {
  const pane = memoryPane(UNTIDY);
  const update = await editing(pane, ENTITY_TABLE, setting(1, "assets", "12"));
  [pane.cells[2], pane.cells[3]] = [pane.cells[3], pane.cells[2]];
  await updateTables(pane, [update]);
  expect(pane.contents("C3:C4")).toEqual([[12], [LINKED]]);
});

test.each([
  ["", LINKED, 3],
  ["Replace", 100, 4],
])(
  "a formula and a cell edited since are asked about; the answer is '%s'",
  async (answer, ...now) => {
    const pane = memoryPane(UNTIDY, answer);
    const update = await editing(pane, ENTITY_TABLE, (entries) =>
      setting(0, "assets", "100")(setting(1, "liabilities", "4")(entries)),
    );
    pane.cells[3][1] = 3;
    await updateTables(pane, [update]);
    expect(pane.questions[0].details).toEqual([
      "S!C3 holds the formula =Accounts!B2",
      "S!B4 has been changed to 3",
    ]);
    expect([pane.cells[2][2], pane.cells[3][1]]).toEqual(now);
  },
);

test("new rows, columns and options are inserted inside their ranges, and overwrite nothing", async () => {
  const pane = memoryPane(UNTIDY);
  const texts = { name: "=1+1", parent: "Top", assets: "5", liabilities: "1" };
  await updateTables(pane, [
    await editing(pane, ENTITY_TABLE, (entries) => [...entries, { texts }]),
    await editing(pane, TRANSFER_TABLE, (entries) => [
      ...entries,
      { texts: { from: "Top", to: "=1+1", type: "guarantee", limit: "0" } },
    ]),
    await editing(pane, OPTIONS_BLOCK, setting(0, "seed", "7")),
  ]);
  expect(pane.contents("A4:F6")).toEqual([
    ["Life", 2, 11, null, "estimate", "Top"],
    ["=1+1", 1, 5, null, null, "Top"],
    ["Total", 50, 103, null, null, null],
  ]);
  expect(pane.contents("A8:E14")).toEqual([
    ["from", "to", "type", "limit", "share"],
    ["Top", "Life", "SL", null, 1],
    ["Top", "=1+1", "guarantee", "0", null],
    [null, null, null, null, null],
    ["measure", "ES", null, null, null],
    ["seed", 7, null, null, null],
    ["level", 0.987, null, null, null],
  ]);
});

test("a removed row is cleared, but for the user's comment", async () => {
  const pane = memoryPane(UNTIDY);
  await updateTables(pane, [await editing(pane, ENTITY_TABLE, ([top]) => [top])]);
  expect(pane.contents("A4:H4")[0].filter((cell) => cell !== null)).toEqual(["estimate"]);
});

test.each([
  ["no longer there", (cells) => (cells[3][0] = "Renamed")],
  ["lost a heading", (cells) => (cells[1][7] = "notes")],
  [
    "spills",
    (cells) => {
      cells[1][0] = { formula: "=J1#", value: "name" };
    },
  ],
])(`nothing at all is written where the refusal says "%s"`, async (reason, change) => {
  const pane = memoryPane(UNTIDY);
  const updates = [
    await editing(pane, OPTIONS_BLOCK, setting(0, "level", "99%")),
    await editing(pane, ENTITY_TABLE, setting(1, "assets", "12")),
  ];
  change(pane.cells);
  const before = pane.contents("A1:H11");
  await expect(updateTables(pane, updates)).rejects.toThrow(reason);
  expect(pane.contents("A1:H11")).toEqual(before);
});
