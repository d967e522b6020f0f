import { meansNothing } from "../../cells/grid";
import { nameKey } from "../../cells/text";
import { type Form, withTable } from "../linked/form";
import { type FormRow, withText } from "../sheet/tables";

/** Changes to a group's form that keep its tables in step with one another. */

export function nameOf({ texts }: FormRow): string {
  return texts.name ?? "";
}

export function refersTo(entry: FormRow, column: string, name: string): boolean {
  return nameKey(entry.texts[column] ?? "") === nameKey(name);
}

/** A sheet may say "none" or "-" for the top's parent. */
export function isTop({ texts: { parent = "" } }: FormRow, entities: readonly FormRow[]): boolean {
  if (parent.trim() === "") return true;
  return meansNothing(parent) && !entities.some((one) => refersTo(one, "name", parent));
}

/** The first subsidiary that nothing covers yet, else the first. */
export function nextToCover(form: Form): FormRow | undefined {
  const owned = form.tables.entities.filter((one) => !isTop(one, form.tables.entities));
  const isCovered = (one: FormRow): boolean =>
    form.tables.transfers.some((transfer) => refersTo(transfer, "to", nameOf(one)));
  return owned.find((one) => !isCovered(one)) ?? owned[0];
}

/** The columns that hold an entity's name, by table. */
const NAME_COLUMNS: Readonly<Record<string, readonly string[]>> = {
  entities: ["name", "parent"],
  transfers: ["from", "to"],
  exposures: ["name"],
};

function withEachRow(form: Form, change: (row: FormRow, table: string) => FormRow | []): Form {
  const tables = Object.entries(form.tables).map(([table, rows]) => [
    table,
    rows.flatMap((row) => change(row, table)),
  ]);
  return { ...form, tables: Object.fromEntries(tables) };
}

function redirected(entry: FormRow, column: string, from: string, to: string): FormRow {
  return from !== "" && refersTo(entry, column, from) ? withText(entry, column, to) : entry;
}

export function withRow(form: Form, table: string, at: number, row: FormRow): Form {
  const rows = form.tables[table].map((one, i) => (i === at ? row : one));
  return withTable(form, table, rows);
}

/** A block of four correlations says how many entities it spans. */
export function withEntities(form: Form, entities: readonly FormRow[]): Form {
  const [block] = form.tables.dependence ?? [];
  const next = withTable(form, "entities", entities);
  if (!block) return next;
  return withTable(next, "dependence", [withText(block, "count", String(entities.length))]);
}

/** The entities that this one owns, directly or not. */
export function namesBelow(entities: readonly FormRow[], name: string): string[] {
  const below = new Set<string>([name]);
  for (const owner of below) {
    for (const one of entities) if (owner && refersTo(one, "parent", owner)) below.add(nameOf(one));
  }
  return entities.map(nameOf).filter((one) => one !== name && below.has(one));
}

/** Its subsidiaries, transfers and exposures follow the new name. */
export function renameEntity(form: Form, at: number, name: string): Form {
  const entity = form.tables.entities[at];
  const renamed = withRow(form, "entities", at, withText(entity, "name", name));
  return withEachRow(renamed, (row, table) =>
    (NAME_COLUMNS[table] ?? []).reduce(
      (now, column) => redirected(now, column, nameOf(entity), name),
      row,
    ),
  );
}

/** Its subsidiaries pass to its parent, and its transfers and exposures go with it. */
export function removeEntity(form: Form, at: number): Form {
  const entity = form.tables.entities[at];
  const { name = "", parent = "" } = entity.texts;
  const smaller = withEachRow(form, (row, table) => {
    if (table === "entities") return row === entity ? [] : redirected(row, "parent", name, parent);
    return NAME_COLUMNS[table]?.some((column) => refersTo(row, column, name)) ? [] : row;
  });
  return withEntities(smaller, smaller.tables.entities);
}

/** A copy of the last entity, so that its figures are of the group's own size. */
export function addEntity(form: Form): Form {
  const { entities } = form.tables;
  let count = Math.max(1, entities.length);
  while (entities.some((one) => refersTo(one, "name", `Sub ${count}`))) count++;
  const last = entities.at(-1);
  const parent = !last ? "" : isTop(last, entities) ? nameOf(last) : last.texts.parent;
  const texts = { ...last?.texts, name: `Sub ${count}`, parent, ownership: "" };
  return withEntities(form, [...entities, { texts }]);
}
