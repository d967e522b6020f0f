import fc from "fast-check";
import { Area } from "../../src/sheets/area";
import { ENTITY_TABLE } from "../../src/taskpane/group/papers/model";
import { mergeRows } from "../../src/taskpane/linked/merge";
import { loadedEntries, withText } from "../../src/taskpane/sheet/tables";
import { planUpdate } from "../../src/taskpane/sheet/update";
import { memoryPane } from "./memory-workbook";

const HEADER = ["name", "assets", "liabilities", "asset vol", "liability vol"];
const ROWS = [HEADER, ["A", 1, 1, 0, 0], ["B", 1, 1, 0, 0], ["C", 1, 1, 0, 0], []];
const PLACE = { sheet: "S", area: Area.parse("A1:E5") };

const read = (pane) => loadedEntries(ENTITY_TABLE, pane.contents("A1:E5"));

const edits = fc.array(
  fc.record({
    onSheet: fc.boolean(),
    row: fc.integer({ min: 0, max: 2 }),
    column: fc.integer({ min: 1, max: 2 }),
  }),
  { maxLength: 8 },
);

test("whatever the order of edits, Update loses none of the sheet's without asking", () =>
  fc.assert(
    fc.asyncProperty(edits, async (steps) => {
      const pane = memoryPane(ROWS);
      let loaded = read(pane);
      let form = loaded;
      const [typed, contested] = [new Map(), new Set()];
      const expected = ROWS.map((row) => [...row]);
      steps.forEach(({ onSheet, row, column }, step) => {
        const [value, cell] = [10 + step, new Area(row + 1, column).relative];
        if (onSheet) {
          pane.cells[row + 1][column] = value;
          if (typed.has(cell)) contested.add(cell);
          else expected[row + 1][column] = value;
          ({ form, loaded } = mergeRows(ENTITY_TABLE, {
            before: loaded,
            edited: form,
            now: read(pane),
          }));
        } else {
          form = form.map((one, at) =>
            at === row ? withText(one, HEADER[column], String(value)) : one,
          );
          typed.set(cell, (expected[row + 1][column] = value));
        }
      });
      const write = await planUpdate(pane, [
        { kind: ENTITY_TABLE, place: PLACE, before: loaded, after: form },
      ]);
      await write(pane.workbook);
      const asked = pane.questions.flatMap(({ details }) =>
        details.map((line) => line.slice(2, 4)),
      );
      expect(new Set(asked)).toEqual(contested);
      expect(pane.cells).toEqual(expected);
    }),
    { seed: 1 },
  ));

test("a change in the pane stays with its row when the sheet renames or sorts it", () => {
  const before = loadedEntries(ENTITY_TABLE, ROWS);
  const edited = [withText(before[0], "assets", "7"), ...before.slice(1)];
  const assets = (rows) =>
    mergeRows(ENTITY_TABLE, { before, edited, now: loadedEntries(ENTITY_TABLE, rows) }).form.map(
      ({ texts }) => `${texts.name} ${texts.assets}`,
    );
  expect(assets([HEADER, ["Z", 1, 1, 0, 0], ROWS[2], ROWS[3]])).toEqual(["Z 7", "B 1", "C 1"]);
  expect(assets([HEADER, ROWS[3], ROWS[2], ROWS[1]])).toEqual(["C 1", "B 1", "A 7"]);
  expect(assets([HEADER, ROWS[2], ROWS[3]])).toEqual(["B 1", "C 1"]);
});

test("removing a row that the sheet has changed since is asked about", async () => {
  const pane = memoryPane(ROWS, "");
  const before = read(pane);
  pane.cells[3][1] = 9;
  const { form, loaded } = mergeRows(ENTITY_TABLE, {
    before,
    edited: before.slice(0, 2),
    now: read(pane),
  });
  await planUpdate(pane, [{ kind: ENTITY_TABLE, place: PLACE, before: loaded, after: form }]);
  expect(pane.questions[0].details).toEqual(["S!B4 has been changed to 9"]);
});

test("numbers stored as text load as their column spells them", () => {
  const rows = loadedEntries(ENTITY_TABLE, [
    HEADER,
    ["A", "1.234", 1, 0, 0],
    ["B", "2.500,5", 1, 0, 0],
  ]);
  expect(rows.map(({ texts }) => texts.assets)).toEqual(["1234", "2500.5"]);
});
