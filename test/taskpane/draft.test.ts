import { readDraft } from "../../src/taskpane/draft";
import { addEntity, inputsOf, removeEntity, renameEntity } from "../../src/taskpane/group/model";
import { call } from "../support/call";
import stored from "./draft-format-1.json";

test("a stored draft of format 1 loads whole, and still describes its model", async () => {
  const { draft } = readDraft(JSON.stringify(stored));
  expect(draft).toEqual(stored);
  const { entities, dependence, transfers, options } = inputsOf(draft.group.tables);
  const capital = await call(
    "RDE",
    entities,
    dependence,
    transfers,
    "stand-alone capital",
    options,
  );
  // Filipović and Kunz (2008) print 17.6.
  expect(capital).toBeCloseTo(17.6, 1);
});

test.each([
  [JSON.stringify({ ...stored, format: 2 }), "later version"],
  [JSON.stringify(stored).slice(0, -9), "damaged"],
  [JSON.stringify({ ...stored, group: { tables: { entities: 3 } } }), "damaged"],
  ["null", "damaged"],
  [{ format: 1 }, "damaged"],
])("draft %# is not used, and the fault is named", (text, fault) => {
  expect(readDraft(text)).toEqual({ fault: expect.stringContaining(fault) });
});

describe("editing a group keeps it whole", () => {
  const { tables } = stored.group;
  const column = (entries, name) => entries.map(({ texts }) => texts[name]);

  test("subsidiaries and transfers follow a new name", () => {
    const { entities, transfers } = renameEntity(tables, 0, "Holding");
    expect(column(entities, "parent")).toEqual(["", "Holding", "Holding"]);
    expect(column(transfers, "from")).toEqual(["Holding", "Holding"]);
  });

  test("a removed entity takes its transfers along, and a new one gets a free name", () => {
    const smaller = removeEntity(tables, 1);
    expect([column(smaller.transfers, "to"), smaller.dependence.texts.count]).toEqual([
      ["Sub 2"],
      "2",
    ]);
    expect(column(addEntity(smaller).entities, "name")).toEqual(["Parent", "Sub 2", "Sub 3"]);
  });
});
