import { COPULA_DRAFT } from "../../src/taskpane/copula/draft";
import { DraftStore } from "../../src/taskpane/drafts/store";
import { addEntity, removeEntity, renameEntity } from "../../src/taskpane/group/edits";
import { PAPERS_GROUP } from "../../src/taskpane/group/papers/model";
import { inputsOf } from "../../src/taskpane/linked/read";
import { VIEW_DRAFT } from "../../src/taskpane/views/names";
import { call } from "../support/call";
import stored from "./draft-format-1.json";

const GROUP = PAPERS_GROUP.draft;

function settings(inDocument = {}, onDevice = {}) {
  const [document, local] = [{ ...inDocument }, { ...onDevice }];
  const open = () =>
    new DraftStore({
      loadSetting: (key) => document[key],
      saveSetting: async (key, text) => void (document[key] = text),
      loadLocal: (key) => local[key],
      saveLocal: (key, text) => void (local[key] = text),
    });
  return { document, local, open };
}

const firstRelease = (draft) => settings({ "conglo.draft": JSON.stringify(draft) }).open();

test("the first release's draft opens whole, and still describes its model", async () => {
  const drafts = firstRelease(stored);
  expect(drafts.get(VIEW_DRAFT).draft).toBe(stored.view);
  expect(drafts.get(COPULA_DRAFT).draft).toEqual(stored.copula);
  const { form, link } = drafts.get(GROUP).draft;
  const asStored = ({ tables }) => ({
    ...tables,
    dependence: tables.dependence[0],
    options: tables.options[0],
  });
  expect({
    tables: asStored(form),
    link: { sheet: link.call.sheet, args: link.call.args, loaded: asStored(link.loaded) },
  }).toEqual(stored.group);
  const { entities, dependence, transfers, options } = inputsOf(PAPERS_GROUP, form, {});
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

test("one damaged draft blocks no other", () => {
  const drafts = firstRelease({ ...stored, group: { tables: { entities: 3 } } });
  expect(drafts.get(GROUP).fault).toContain("damaged");
  expect(drafts.get(COPULA_DRAFT)).toMatchObject({ draft: stored.copula, fault: undefined });
});

test.each([
  [JSON.stringify({ format: 2 }), "later version"],
  ['{"format":1,"savedAt":1,"dra', "damaged"],
  [
    JSON.stringify({ format: 1, savedAt: 1, draft: { form: { tables: {}, ranges: {} } } }),
    "damaged",
  ],
  ["null", "damaged"],
  [{ format: 1 }, "damaged"],
])(
  "draft %# is named as faulty, and is not saved over until it is replaced",
  async (text, fault) => {
    const before = { "conglo.draft.papers-group": text };
    const { document, local, open } = settings(before);
    const drafts = open();
    expect(drafts.get(GROUP).fault).toContain(fault);
    drafts.set(GROUP, GROUP.fresh);
    await drafts.saveToDocument(GROUP);
    expect([document, local]).toEqual([before, {}]);
    await drafts.replaceStored(GROUP);
    expect(open().get(GROUP).fault).toBeUndefined();
  },
);

test("a change stays on the device, and the later of two drafts is the one that opens", async () => {
  const mine = settings();
  mine.open().set(COPULA_DRAFT, { ...COPULA_DRAFT.fresh, df: "5" });
  expect([mine.document, mine.open().get(COPULA_DRAFT).draft.df]).toEqual([{}, "5"]);
  const colleague = settings({}, mine.local);
  await colleague.open().saveToDocument(COPULA_DRAFT, { ...COPULA_DRAFT.fresh, df: "6" });
  expect(settings(colleague.document, mine.local).open().get(COPULA_DRAFT).draft.df).toBe("6");
});

describe("editing a group keeps it whole", () => {
  const { form } = GROUP.fresh;
  const column = (entries, name) => entries.map(({ texts }) => texts[name]);

  test("subsidiaries and transfers follow a new name", () => {
    const { entities, transfers } = renameEntity(form, 0, "Holding").tables;
    expect(column(entities, "parent")).toEqual(["", "Holding", "Holding"]);
    expect(column(transfers, "from")).toEqual(["Holding", "Holding"]);
  });

  test("a removed entity takes its transfers along, and a new one gets a free name", () => {
    const smaller = removeEntity(form, 1);
    const { transfers, dependence } = smaller.tables;
    expect([column(transfers, "to"), column(dependence, "count")]).toEqual([["Sub 2"], ["2"]]);
    expect(column(addEntity(smaller).tables.entities, "name")).toEqual([
      "Parent",
      "Sub 2",
      "Sub 3",
    ]);
  });
});
