import type { Rows } from "../../cells/cell";
import { GROUP_CORRELATION } from "../../cells/group-correlation";
import { ENTITIES } from "../../cells/models/group/entities";
import { TRANSFERS } from "../../cells/models/group/transfers";
import { optionLabels } from "../../cells/options";
import { nameKey } from "../../cells/text";
import type { GroupTables } from "../draft";
import { type FormRow, rowsOf, sameEntries, type TableKind, withText } from "../sheet/tables";

export const ENTITY_TABLE: TableKind = {
  name: "entities",
  spec: ENTITIES,
  usual: [...ENTITIES.required, "parent", "tied capital", "tied ratio"],
  identity: ["name"],
  words: ["name", "parent", "distribution"],
  percentages: Object.keys(ENTITIES.columns).filter((column) => /(vol|drift|ratio)$/.test(column)),
};

export const TRANSFER_TABLE: TableKind = {
  name: "transfers",
  spec: TRANSFERS,
  usual: [...TRANSFERS.required, "share", "limit"],
  identity: ["to", "from", "type", "name"],
  words: ["from", "to", "type", "name"],
  percentages: ["share"],
};

export const CORRELATION_BLOCK: TableKind = {
  name: "dependence",
  spec: GROUP_CORRELATION,
  usual: Object.keys(GROUP_CORRELATION.labels),
  identity: [],
  words: [],
  percentages: [],
};

export const OPTIONS_BLOCK: TableKind = {
  name: "options",
  spec: { labels: optionLabels(["capacity"]) },
  usual: ["measure"],
  identity: [],
  words: ["measure", "sampler", "capacity"],
  percentages: ["level", "rate"],
};

function entity(...texts: string[]): FormRow {
  const columns = [
    "name",
    "parent",
    "assets",
    "liabilities",
    "asset vol",
    "liability vol",
    "tied ratio",
  ];
  return { texts: Object.fromEntries(columns.map((column, at) => [column, texts[at]])) };
}

function stopLoss(from: string, to: string): FormRow {
  return { texts: { from, to, type: "stop loss", share: "100%", limit: "none" } };
}

/** The group of Filipović and Kunz (2008). */
export const STARTER_GROUP: GroupTables = {
  entities: [
    entity("Parent", "", "92", "48", "3%", "7%", "80%"),
    entity("Sub 1", "Parent", "11", "2", "3%", "50%", "95%"),
    entity("Sub 2", "Parent", "24", "18", "3%", "7%", "95%"),
  ],
  transfers: [stopLoss("Parent", "Sub 1"), stopLoss("Parent", "Sub 2")],
  dependence: { texts: { count: "3", "asset correlation": "0.8", "liability correlation": "0.5" } },
  options: { texts: { measure: "ES", level: "98.7%", paths: "1048576", seed: "1" } },
};

export type GroupInputs = Readonly<
  Record<"entities" | "dependence" | "transfers" | "options", Rows>
>;

/** The arguments of RDE. */
export function inputsOf(tables: GroupTables): GroupInputs {
  return {
    entities: rowsOf(ENTITY_TABLE, tables.entities),
    dependence: tables.givenDependence ?? rowsOf(CORRELATION_BLOCK, [tables.dependence]),
    transfers: rowsOf(TRANSFER_TABLE, tables.transfers),
    options: rowsOf(OPTIONS_BLOCK, [tables.options]),
  };
}

export function sameGivenDependence(a: GroupTables, b: GroupTables): boolean {
  return JSON.stringify(a.givenDependence) === JSON.stringify(b.givenDependence);
}

export function sameGroup(a: GroupTables, b: GroupTables): boolean {
  return (
    sameEntries(ENTITY_TABLE, a.entities, b.entities) &&
    sameEntries(TRANSFER_TABLE, a.transfers, b.transfers) &&
    sameEntries(CORRELATION_BLOCK, [a.dependence], [b.dependence]) &&
    sameEntries(OPTIONS_BLOCK, [a.options], [b.options]) &&
    sameGivenDependence(a, b)
  );
}

export function nameOf({ texts }: FormRow): string {
  return texts.name ?? "";
}

function names(entry: FormRow, column: string, name: string): boolean {
  return nameKey(entry.texts[column] ?? "") === nameKey(name);
}

function redirected(entry: FormRow, column: string, from: string, to: string): FormRow {
  return from !== "" && names(entry, column, from) ? withText(entry, column, to) : entry;
}

export function withEntities(tables: GroupTables, entities: FormRow[]): GroupTables {
  const dependence = withText(tables.dependence, "count", String(entities.length));
  return { ...tables, entities, dependence };
}

/** Its subsidiaries and its transfers follow the new name. */
export function renameEntity(tables: GroupTables, at: number, name: string): GroupTables {
  const old = nameOf(tables.entities[at]);
  return {
    ...tables,
    entities: tables.entities.map((one, i) =>
      redirected(i === at ? withText(one, "name", name) : one, "parent", old, name),
    ),
    transfers: tables.transfers.map((one) =>
      redirected(redirected(one, "from", old, name), "to", old, name),
    ),
  };
}

/** Its subsidiaries pass to its parent, and its transfers go with it. */
export function removeEntity(tables: GroupTables, at: number): GroupTables {
  const { name = "", parent = "" } = tables.entities[at].texts;
  const entities = tables.entities
    .filter((_, i) => i !== at)
    .map((one) => redirected(one, "parent", name, parent));
  const transfers = tables.transfers.filter(
    (one) => !names(one, "from", name) && !names(one, "to", name),
  );
  return withEntities({ ...tables, transfers }, entities);
}

/** A copy of the last entity, so that its figures are of the group's own size. */
export function addEntity(tables: GroupTables): GroupTables {
  const { entities } = tables;
  let count = Math.max(1, entities.length);
  while (entities.some((one) => names(one, "name", `Sub ${count}`))) count++;
  const last = entities.at(-1) ?? STARTER_GROUP.entities[0];
  const parent = last.texts.parent || (entities.length > 0 ? nameOf(last) : "");
  return withEntities(tables, [
    ...entities,
    { texts: { ...last.texts, name: `Sub ${count}`, parent } },
  ]);
}

/** A stop loss from its parent for the first subsidiary that has no transfer yet. */
export function addTransfer(tables: GroupTables): GroupTables {
  const { entities, transfers } = tables;
  const owned = entities.filter(({ texts }) => texts.parent);
  const uncovered = owned.find((one) => !transfers.some((t) => names(t, "to", nameOf(one))));
  const { parent = "", name = "" } = (uncovered ?? owned[0])?.texts ?? {};
  // A table without limits should not gain a column only to say that there is none.
  const hasLimits = transfers.some(({ texts }) => texts.limit);
  const added = withText(stopLoss(parent, name), "limit", hasLimits ? "none" : "");
  return { ...tables, transfers: [...transfers, added] };
}
