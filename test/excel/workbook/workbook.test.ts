import { OfficeMockObject } from "office-addin-mock";
import { Area } from "../../../src/sheets/area";
import { Page } from "../../../src/sheets/page";
import { formula, LOOKS } from "../../../src/sheets/sheet";

// The mock needs one enum from this package, whose dependencies Jest cannot load.
jest.mock("office-addin-manifest", () => ({ OfficeApp: { Excel: "excel", Outlook: "outlook" } }));

// office-js-helpers looks for a browser as it loads.
Object.assign(globalThis, { window: globalThis });

/** A mock of Excel whose properties, as in Office.js, can be read only after `load` and `sync`. */
function mockExcel({
  values = [[""]],
  formulas = values,
  empty = false,
  context = {},
  sets = ["1.7"],
  hasSpill = false,
} = {}) {
  const mocks = [];
  const mock = (shape) => mocks[mocks.push(new OfficeMockObject(shape)) - 1];
  const log = [];
  const runs = [];
  const record =
    (name) =>
    (...args) =>
      void log.push([name, ...args.map((one) => one?.label?.() ?? one)]);
  const ranges = [];
  const range = (rowIndex, columnIndex, rowCount, columnCount) => {
    const label = new Area(rowIndex, columnIndex, rowCount, columnCount).relative;
    const made = mock({
      ...{ rowIndex, columnIndex, rowCount, columnCount, values, formulas, hasSpill },
      label: () => label,
      worksheet: { name: "Model" },
      format: { font: {}, fill: { clear: () => undefined } },
      select: record(`select ${label}`),
      getEntireRow: () => ({ insert: record(`insert rows ${label}`) }),
      getEntireColumn: () => ({ insert: record(`insert columns ${label}`) }),
    });
    ranges.push(made);
    return made;
  };
  const chart = mock({
    series: {
      items: [{ delete: record("delete guessed series") }],
      add: (name) => ({
        setXAxisValues: record(`${name} x`),
        setValues: record(`${name} y`),
        format: { fill: { setSolidColor: () => undefined, clear: record(`${name} unfilled`) } },
      }),
    },
    title: {},
    legend: {},
    axes: { categoryAxis: { title: {} }, valueAxis: { title: {} } },
    setPosition: record("position"),
  });
  // The mock knows no collections, whose members' properties are loaded through `items`.
  const asCollection = (list) => {
    const load = list.load.bind(list);
    return Object.assign(list, { load: (path) => load(path.split("/")[0]) });
  };
  asCollection(chart.series);
  const collection = (items) => ({
    getItemOrNullObject: (name) =>
      Object.assign(mock(items[name] ?? { name, formula: "" }), { isNullObject: !(name in items) }),
  });
  const table = {
    name: "Risks",
    getRange: () => mock({ address: "Data!A1:D4" }),
    getDataBodyRange: () => mock({ address: "Data!A2:D4" }),
  };
  const sheet = mock({
    names: collection({ Level: { formula: "=Model!$B$1" } }),
    activate: record("activate"),
    getRangeByIndexes: range,
    getUsedRangeOrNullObject: () => Object.assign(range(1, 2, 3, 4), { isNullObject: empty }),
    charts: { add: (...args) => (record("chart")(...args), chart) },
  });
  const workbook = mock({
    names: collection({ Level: { formula: "=0.9" }, Group: { formula: "=Data!$A$9:$G$12" } }),
    tables: collection({ Risks: table }),
    getSelectedRange: () => range(4, 1, 2, 3),
    worksheets: {
      items: [{ name: "Model" }, { name: "Data" }],
      add: record("add sheet"),
      getItem: (name) => {
        if (name === "Model") return sheet;
        throw Object.assign(new Error("No such item"), { code: "ItemNotFound" });
      },
    },
  });
  asCollection(workbook.worksheets);
  const sync = () => Promise.all(mocks.map((one) => one.sync()));
  Object.assign(globalThis, {
    Excel: {
      run(...args) {
        runs.push(args.slice(0, -1));
        return args.at(-1)({ workbook, sync });
      },
    },
    Office: {
      AsyncResultStatus: { Succeeded: "succeeded" },
      context: {
        host: "Excel",
        requirements: { isSetSupported: (_, version) => sets.includes(version) },
        ...context,
      },
    },
  });
  const at = (address) => ranges.filter((one) => one.label() === address).at(-1);
  return { log, runs, chart, ranges, at };
}

async function open(settings?) {
  const excel = mockExcel(settings);
  const { excelWorkbook } = await import("../../../src/excel/workbook");
  return { ...excel, workbook: excelWorkbook() };
}

test("the selection, the used area and the sheets' names are loaded before they are read", async () => {
  const { workbook } = await open();
  expect(await workbook.selection()).toEqual({ sheet: "Model", area: Area.parse("B5:D6") });
  expect(await workbook.usedArea("Model")).toEqual(Area.parse("C2:F4"));
  expect(await workbook.sheetNames()).toEqual(["Model", "Data"]);
  expect(await (await open({ empty: true })).workbook.usedArea("Model")).toBeUndefined();
});

test.each([
  ["Level", "Model!$B$1"],
  ["Group", "Data!$A$9:$G$12"],
  ["Risks[#All]", "Data!A1:D4"],
  ["Risks", "Data!A2:D4"],
  ["Unknown", undefined],
])("the name %s stands for %s", async (name, definition) => {
  const { workbook } = await open();
  expect(await workbook.definitionOf("Model", name)).toBe(definition);
});

test("reading tells a formula from text that looks like one, and a blank from 0", async () => {
  const { workbook } = await open({
    values: [[2, "=1+1", "", 0, true]],
    formulas: [["=1+1", "=1+1", "", 0, true]],
  });
  expect(await workbook.read("Model", Area.parse("A1:E1"))).toEqual({
    values: [[2, "=1+1", null, 0, true]],
    formulas: [["=1+1", null, null, null, null]],
    spilled: false,
  });
});

test("a value with nothing entered for it is part of a spill", async () => {
  const { workbook } = await open({ values: [["theta", 2]], formulas: [["", ""]] });
  expect((await workbook.read("Model", Area.parse("A2:B2"))).spilled).toBe(true);
});

test.each([true, false])("where Excel has hasSpill, its %s is believed", async (hasSpill) => {
  const cells = { values: [[2]], formulas: [[hasSpill ? 2 : ""]] };
  const { workbook } = await open({ ...cells, hasSpill, sets: ["1.7", "1.12"] });
  expect((await workbook.read("Model", Area.parse("A2"))).spilled).toBe(hasSpill);
});

test.each([
  [["1.7", "1.20"], [{ mergeUndoGroup: true }]],
  [["1.7"], []],
])("under ExcelApi %j, the writes of one step share a batch with %j", async (sets, options) => {
  const { workbook, runs, log } = await open({ sets });
  await workbook.asOneStep(async (step) => {
    await step.addSheet("Group");
    await step.asOneStep((inner) => inner.insert("Model", "rows", 4, 2));
  });
  expect([runs, log.length]).toEqual([[options], 2]);
});

test("local drafts are kept apart by partition and by document", async () => {
  const store = (items = new Map()) => ({
    getItem: (key) => items.get(key),
    setItem: (key, text) => items.set(key, text),
  });
  Object.assign(globalThis, { localStorage: store(), sessionStorage: store() });
  const at = async (partitionKey, url) =>
    (await open({ context: { partitionKey, document: { url } } })).workbook;
  (await at("p", "C:/a.xlsx")).saveLocal("draft", "mine");
  expect((await at("p", "C:/b.xlsx")).loadLocal("draft")).toBeUndefined();
  expect((await at("q", "C:/a.xlsx")).loadLocal("draft")).toBeUndefined();
  expect((await at("p", "C:/a.xlsx")).loadLocal("draft")).toBe("mine");
  (await at("p", "")).saveLocal("draft", "unsaved");
  globalThis.sessionStorage = store();
  expect((await at("p", "")).loadLocal("draft")).toBeUndefined();
});

test.each(["=1+1", "1-2", "TRUE", "+44", "@x", "007", "Mar 1", "'quoted"])(
  "the text %s is entered as text",
  async (text) => {
    const { workbook, at } = await open();
    const page = new Page();
    page.table("", [[text]]);
    await workbook.write("Model", { blocks: page.content().blocks });
    await workbook.edit("Model", [{ row: 1, column: 1, content: text }]);
    expect(at("B2").formulas).toEqual([[`'${text}`]]);
    expect(at("A1").formulas).toEqual([[`'${text}`]]);
  },
);

test("writing sets contents, formats, looks and widths", async () => {
  const { workbook, ranges, at } = await open();
  const page = new Page();
  const rows = [
    ["name", "a", "b"],
    ["=x", 0.5, null],
    ["y", 2, 3],
    ["z", formula("=B2"), formula("=C3")],
  ];
  page.table("", rows, { formats: "0%" });
  await workbook.write("Model", page.content());
  expect(at("A1:C4").formulas).toEqual([
    ["'name", "'a", "'b"],
    ["'=x", 0.5, ""],
    ["'y", 2, 3],
    ["'z", "=B2", "=C3"],
  ]);
  expect(ranges[0].numberFormat[1]).toEqual(["General", "0%", "0%"]);
  expect(at("B2:C3").format.fill.color).toBe(LOOKS.input.fill);
  expect(at("B4:C4").format.fill.color).toBe(LOOKS.result.fill);
  expect(at("B1:C1").format.horizontalAlignment).toBe("Right");
  expect(ranges.map((one) => one.format.columnWidth).filter(Boolean)).toEqual([150, 82.5, 82.5]);
});

test("an edit clears a cell with empty text, and leaves its look alone", async () => {
  const { workbook, at } = await open();
  await workbook.edit("Model", [{ row: 2, column: 1, content: null }]);
  expect(at("B3").formulas).toEqual([[""]]);
  expect([at("B3").numberFormat, at("B3").format.font.color]).toEqual([undefined, undefined]);
});

test("sheets, rows and columns are added where asked", async () => {
  const { workbook, log } = await open();
  await workbook.addSheet("Group");
  await workbook.insert("Model", "rows", 4, 2);
  await workbook.insert("Model", "columns", 2, 1);
  await workbook.select("Model", Area.parse("B2"));
  expect(log).toEqual([
    ["add sheet", "Group"],
    ["insert rows A5:A6", "Down"],
    ["insert columns C1", "Right"],
    ["activate"],
    ["select B2"],
  ]);
});

test("a chart has one series for each column, whatever Excel guessed", async () => {
  const { workbook, log, chart } = await open();
  await workbook.addChart("Model", {
    title: "RDE",
    xTitle: "tied ratio",
    data: Area.parse("A10:C15"),
    seriesNames: ["low", "high"],
    over: Area.parse("E10:J25"),
  });
  expect(log).toEqual([
    ["chart", "XYScatterLines", "B11:B15", "Columns"],
    ["delete guessed series"],
    ["low x", "A11:A15"],
    ["low y", "B11:B15"],
    ["high x", "A11:A15"],
    ["high y", "C11:C15"],
    ["position", "E10", "J25"],
  ]);
  expect([chart.title.text, chart.axes.categoryAxis.title.text]).toEqual(["RDE", "tied ratio"]);
});

describe("a chart of bars", () => {
  const wording = { title: "RDE", xTitle: "RDE", over: Area.parse("A20:F35") };
  const waterfall = {
    ...wording,
    kind: "waterfall",
    data: Area.parse("F1:N5"),
    seriesNames: ["RDE"],
  };

  test("is a tornado with its widest bar on top", async () => {
    const { workbook, log, chart } = await open();
    await workbook.addChart("Model", {
      ...wording,
      kind: "tornado",
      data: Area.parse("H1:J4"),
      seriesNames: ["low", "high"],
    });
    expect(log[0][1]).toBe("BarClustered");
    expect(log).toContainEqual(["high y", "J2:J4"]);
    expect(chart.axes.categoryAxis.reversePlotOrder).toBe(true);
  });

  test("is a native waterfall where Excel has one", async () => {
    const { workbook, log } = await open({ sets: ["1.7", "1.9"] });
    await workbook.addChart("Model", waterfall);
    expect(log).toEqual([
      ["chart", "Waterfall", "F1:G4", "Columns"],
      ["position", "A20", "F35"],
    ]);
  });

  test("is stacked on an unfilled series where it has none", async () => {
    const { workbook, log } = await open();
    await workbook.addChart("Model", waterfall);
    expect(log[0][1]).toBe("ColumnStacked");
    expect(log).toEqual(
      expect.arrayContaining([["gap y", "I2:I5"], ["fall below 0 y", "N2:N5"], ["gap unfilled"]]),
    );
  });
});

test("settings are saved with the document, and a failure to save is reported", async () => {
  const stored = new Map();
  const results = [{ status: "succeeded" }, { status: "failed", error: { message: "Read-only" } }];
  const settings = Object.assign(stored, { saveAsync: (done) => done(results.shift()) });
  const { workbook } = await open({ context: { document: { settings } } });
  await workbook.saveSetting("draft", "{}");
  expect(workbook.loadSetting("draft")).toBe("{}");
  await expect(workbook.saveSetting("draft", "[]")).rejects.toThrow("Read-only");
});

test("a refusal says what to do", async () => {
  const { workbook } = await open();
  await expect(workbook.usedArea("Gone")).rejects.toThrow("renamed or deleted");
});

test("an Excel without the requirement set is told so, and not called", async () => {
  const requirements = { isSetSupported: (set, version) => `${set} ${version}` !== "ExcelApi 1.7" };
  const { workbook, log } = await open({ context: { requirements } });
  await expect(workbook.addSheet("Group")).rejects.toThrow("newer Excel");
  expect(log).toEqual([]);
});

test.each([
  [{ isDarkTheme: true }, true],
  [{ bodyBackgroundColor: "#262626" }, true],
  [{ bodyBackgroundColor: "#E6E6E6" }, false],
  [undefined, undefined],
])("the theme %j is dark: %s", async (officeTheme, dark) => {
  const { workbook } = await open({ context: { officeTheme, platform: "Mac" } });
  expect([workbook.isDark(), workbook.host]).toEqual([dark, "Excel on Mac"]);
});
