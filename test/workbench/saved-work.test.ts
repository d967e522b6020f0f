import { SavedWork } from "../../src/workbench/saved-work";

const SNAPSHOT = { book: { sheetOrder: ["a"], sheets: { a: { name: "Mine" } } }, activeSheet: "a" };

function open(items: Map<string, string>, setItem = (key, text) => void items.set(key, text)) {
  const warnings: string[] = [];
  const store = {
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem,
  };
  const work = new SavedWork(
    () => store,
    (message) => warnings.push(message),
  );
  work.follow(() => SNAPSHOT);
  return { work, warnings };
}

test("sheets are saved only once changed, and other tabs notice", () => {
  const items = new Map();
  const [{ work }, other] = [open(items), open(items)];
  work.saveSetting("__proto__", "draft");
  work.flush();
  expect(open(items).work.snapshot).toBeUndefined();
  work.changed();
  work.flush();
  expect(open(items).work.snapshot).toEqual(SNAPSHOT);
  expect(open(items).work.setting("__proto__")).toBe("draft");
  expect([work.isStale, other.work.isStale]).toEqual([false, true]);
});

test.each(["{", "null", '{"format":2,"settings":[]}', '{"format":1,"settings":[],"snapshot":{}}'])(
  "unreadable work (%s) is set aside, with a warning",
  (text) => {
    const items = new Map([["conglo.workbench", text]]);
    const { work, warnings } = open(items);
    expect(work.snapshot).toBeUndefined();
    expect(items.get("conglo.workbench.unreadable")).toBe(text);
    expect(warnings).toEqual([expect.stringContaining("damaged or from a later version")]);
  },
);

test("a full store brings a warning", () => {
  const { work, warnings } = open(new Map(), () => {
    throw new Error("QuotaExceededError");
  });
  work.changed();
  work.flush();
  expect(warnings).toEqual([expect.stringContaining("storage is full")]);
});
