import type { Rows } from "../../../cells/cell";
import { isAbsent } from "../../../cells/grid";
import { readGroupExposures } from "../../../cells/models/own-group/exposures";
import { defineTable } from "../../../cells/table-layout";
import { nameKey } from "../../../cells/text";
import { type Form, withTable } from "../../linked/form";
import { inputOf } from "../../report";
import {
  contentOf,
  entriesIn,
  type FormRow,
  rowsOf,
  type TableKind,
  withText,
} from "../../sheet/tables";
import { nameOf, refersTo } from "../edits";

export const EXPOSURE_TABLE: TableKind = {
  name: "exposures",
  spec: defineTable({
    columns: { name: ["entity", "entity name", "company"] },
    required: ["name"],
    label: "name",
    open: true,
  }),
  usual: ["name"],
  identity: ["name"],
  words: ["name"],
  percentages: [],
};

/** The risks' names, and who bears each if their table says so. */
export interface RiskNames {
  readonly names: readonly string[];
  readonly entities?: readonly string[];
}

/** Whether the cells have a row for each entity, as the pane edits them, or are left out. */
export function hasEntityRows(cells: Rows, { tables }: Form): boolean {
  const isEntity = (row: FormRow): boolean =>
    tables.entities.some((entity) => refersTo(entity, "name", nameOf(row)));
  return isAbsent(inputOf("exposures", cells)) || entriesIn(EXPOSURE_TABLE, cells).some(isEntity);
}

/** The heading under which the table has this risk, which a sheet may spell in its own way. */
function headingOf(rows: readonly FormRow[], risk: string): string {
  const headings = rows.flatMap(({ texts }) => Object.keys(texts));
  return headings.find((heading) => nameKey(heading) === nameKey(risk)) ?? risk;
}

export function exposureText(
  { tables: { exposures = [] } }: Form,
  entity: string,
  risk: string,
): string {
  const row = exposures.find((one) => refersTo(one, "name", entity));
  return row?.texts[headingOf(exposures, risk)] ?? "";
}

export function withExposure(form: Form, entity: string, risk: string, text: string): Form {
  const { exposures = [] } = form.tables;
  if (text === exposureText(form, entity, risk)) return form;
  const hasRow = exposures.some((row) => refersTo(row, "name", entity));
  const rows = hasRow ? exposures : [...exposures, { texts: { name: entity } }];
  const heading = headingOf(exposures, risk);
  const changed = rows.map((row) =>
    refersTo(row, "name", entity) ? withText(row, heading, text) : row,
  );
  return withTable(form, "exposures", changed);
}

/** The entities with an exposure to the risk. Text that is no number counts as one. */
export function bearersOf(form: Form, risk: string): string[] {
  return form.tables.entities
    .map(nameOf)
    .filter((entity) => contentOf(EXPOSURE_TABLE, risk, exposureText(form, entity, risk)));
}

export function risksOf({ tables: { exposures = [] } }: Form, entity: string): string[] {
  const { texts = {} } = exposures.find((row) => refersTo(row, "name", entity)) ?? {};
  return Object.keys(texts).filter(
    (risk) => risk !== "name" && contentOf(EXPOSURE_TABLE, risk, texts[risk]),
  );
}

/** The whole risk goes to this entity, and none of it to any other. */
export function withBearer(form: Form, risk: string, bearer: string): Form {
  return form.tables.entities
    .map(nameOf)
    .reduce((now, entity) => withExposure(now, entity, risk, entity === bearer ? "1" : ""), form);
}

/** Gives each risk that is nobody's to the entity that the functions would, if there is one. */
function withDefaultBearers(form: Form, risks: RiskNames): Form {
  const entities = form.tables.entities.map(nameOf);
  return risks.names.reduce((now, risk, at) => {
    if (bearersOf(now, risk).length > 0) return now;
    try {
      const names = { entities, risks: [risk], bearers: [risks.entities?.[at] ?? ""] };
      const column = readGroupExposures(inputOf("exposures", []), names);
      return withBearer(now, risk, entities[column.findIndex(([share]) => share === 1)]);
    } catch {
      // It stays nobody's, and its field says so.
      return now;
    }
  }, form);
}

function isLeftOut({ tables, ranges }: Form): boolean {
  return !ranges.exposures && (tables.exposures ?? []).length === 0;
}

/** The form with the exposures that it stands for when it has none, as the editors need it. */
export function spelledOut(form: Form, risks: RiskNames): Form {
  return isLeftOut(form) ? withDefaultBearers(form, risks) : form;
}

/** An edit of the spelled-out form. Exposures stay left out for as long as that means the same. */
export function afterEdit(before: Form, edited: Form, risks: RiskNames): Form {
  if (!isLeftOut(before)) return edited;
  const without = withTable(edited, "exposures", []);
  const table = (form: Form): string =>
    JSON.stringify(rowsOf(EXPOSURE_TABLE, form.tables.exposures));
  return table(spelledOut(without, risks)) === table(edited) ? without : edited;
}

/** Exposures to risks that are gone are dropped, and new risks go by their names. */
export function forRisks(form: Form, risks: RiskNames): Form {
  if (isLeftOut(form) || form.ranges.exposures) return form;
  const kept = ["name", ...risks.names].map(nameKey);
  const rows = form.tables.exposures.map(({ source, texts }) => ({
    source,
    texts: Object.fromEntries(
      Object.entries(texts).filter(([risk]) => kept.includes(nameKey(risk))),
    ),
  }));
  return withDefaultBearers(withTable(form, "exposures", rows), risks);
}
