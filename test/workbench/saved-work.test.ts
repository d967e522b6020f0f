import "fake-indexeddb/auto";
import { IDBFactory } from "fake-indexeddb";
import fc from "fast-check";
import { SavedWork } from "../../src/workbench/saved-work";
import { Database } from "../../src/workbench/storage/database";

const sheets = (...ids: string[]) => ({
  book: {
    sheetOrder: ids,
    sheets: Object.fromEntries(
      ids.map((id) => [id, { name: id, cellData: { 0: { 0: { v: id } } }, rowData: {} }]),
    ),
  },
  activeSheet: ids[0],
});

async function open(live = sheets("a"), items = new Map<string, string>()) {
  const warnings: string[] = [];
  const work = await SavedWork.open({
    localStorage: () => ({
      getItem: (key) => items.get(key),
      removeItem: (key) => items.delete(key),
    }),
    warn: (message) => warnings.push(message),
    showSaved() {},
  });
  work.follow(() => live);
  return { work, warnings };
}

const saved = async () => (await open()).work.snapshot;

beforeEach(() => {
  globalThis.indexedDB = new IDBFactory();
  jest.spyOn(globalThis, "setTimeout");
});

// A save that is still due would otherwise write during a later test.
afterEach(() => {
  for (const { value } of jest.mocked(setTimeout).mock.results) clearTimeout(value);
  jest.restoreAllMocks();
});

test("sheets are saved only once changed, and other tabs notice", async () => {
  const [{ work }, other] = [await open(), await open()];
  work.saveSetting("__proto__", "draft");
  work.viewChanged();
  await work.flush();
  expect(await saved()).toBeUndefined();
  work.changed();
  await work.flush();
  expect(await saved()).toEqual(sheets("a"));
  expect((await open()).work.setting("__proto__")).toBe("draft");
  expect([await work.isBehind(), await other.work.isBehind()]).toEqual([false, true]);
});

test("a tab that is behind neither overwrites the other's work nor loses its own", async () => {
  const [first, second] = [await open(sheets("a")), await open(sheets("b"))];
  for (const { work } of [first, second, second]) {
    work.changed();
    await work.flush();
  }
  expect(await saved()).toEqual(sheets("a"));
  expect(second.warnings).toEqual([expect.stringContaining("another tab")]);
  expect(await second.work.isBehind()).toBe(false);
});

test("any run of edits is read back as it stands", async () => {
  const edit = fc.record({
    sheet: fc.constantFrom("a", "b:1"),
    row: fc.nat(600),
    kind: fc.constantFrom("set", "clear", "insert", "save"),
  });
  const property = fc.asyncProperty(fc.array(edit, { maxLength: 25 }), async (edits) => {
    globalThis.indexedDB = new IDBFactory();
    const live = sheets("a", "b:1");
    const { work } = await open(live);
    work.changed();
    for (const { sheet, row, kind } of edits) {
      const data = live.book.sheets[sheet];
      if (kind === "save") await work.flush();
      if (kind === "set") data.cellData[row] = { 3: { v: row } };
      if (kind === "clear") delete data.cellData[Object.keys(data.cellData)[0]];
      if (kind === "insert") {
        const moved = Object.entries(data.cellData).map(([at, cells]) => [+at + row, cells]);
        data.cellData = Object.fromEntries(moved);
      }
      if (kind !== "save") work.touch(sheet, kind === "set" ? [row] : undefined);
      work.changed();
    }
    await work.flush();
    expect(await saved()).toEqual(live);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("an edit of a long sheet writes one block", async () => {
  const live = sheets("a");
  for (let row = 0; row < 30_000; row++) live.book.sheets.a.cellData[row] = { 0: { v: row } };
  const { work } = await open(live);
  work.changed();
  await work.flush();
  const write = jest.spyOn(Database.prototype, "write");
  work.touch("a", [20_000]);
  work.changed();
  await work.flush();
  expect(write.mock.calls.map(([{ blocks }]) => blocks.size)).toEqual([1]);
});

test("a failed save is shown, and the next makes up for it", async () => {
  const { work, warnings } = await open();
  jest.spyOn(Database.prototype, "write").mockRejectedValueOnce(new Error("QuotaExceededError"));
  work.changed();
  expect(await work.flush()).toBe(false);
  expect(warnings).toEqual([expect.stringContaining("storage is full")]);
  expect(await work.flush()).toBe(true);
  expect(await saved()).toEqual(sheets("a"));
});

test("replacing the work leaves nothing of the old sheets", async () => {
  const live = sheets("a");
  live.book.sheets.a.cellData[900] = { 0: { v: 1 } };
  const { work } = await open(live);
  work.changed();
  await work.flush();
  expect(await work.replace(sheets("a", "b"))).toBe(true);
  work.changed();
  await work.flush();
  expect(await saved()).toEqual(sheets("a", "b"));
});

test.each(["{", "null", '{"format":3,"settings":[]}', '{"format":1,"settings":[],"snapshot":{}}'])(
  "unreadable work (%s) is kept, with a warning",
  async (text) => {
    const items = new Map([["conglo.workbench", text]]);
    const old = await open(undefined, items);
    expect([old.work.snapshot, items.get("conglo.workbench")]).toEqual([undefined, text]);
    expect(old.warnings).toEqual([expect.stringContaining("damaged")]);

    await (await Database.open()).write({ outline: text, blocks: new Map() });
    const setAside = jest.spyOn(Database.prototype, "setAside");
    expect((await open()).warnings).toEqual([expect.stringContaining("from a later version")]);
    expect(setAside).toHaveBeenCalledWith({ outline: text, blocks: new Map() });
  },
);

test("the first format stays in local storage until the database has taken it", async () => {
  const text = JSON.stringify({ format: 1, snapshot: sheets("a"), settings: [["key", "draft"]] });
  const items = new Map([["conglo.workbench", text]]);
  jest.spyOn(Database.prototype, "write").mockRejectedValueOnce(new Error("QuotaExceededError"));
  expect((await open(undefined, items)).work.snapshot).toEqual(sheets("a"));
  expect(items.size).toBe(1);
  await open(undefined, items);
  expect(items.size).toBe(0);
  expect(await saved()).toEqual(sheets("a"));
  expect((await open()).work.setting("key")).toBe("draft");
});
