import * as v from "valibot";
import { GROUP_CORRELATION, holdsGroupCorrelation } from "../../../cells/group-correlation";
import { findKeyword } from "../../../cells/keyword";
import { familyRow } from "../../../cells/models/copulas/layout";
import { ENTITIES } from "../../../cells/models/group/entities";
import { TRANSFER_TYPES, TRANSFERS } from "../../../cells/models/group/transfers";
import { PROBABILITY, RATE } from "../../../cells/number";
import type { Rows } from "../../../cells/cell";
import { FORM_ROW, ROWS } from "../../drafts/schemas";
import { draftWith, type Form, type ModelDraft } from "../../linked/form";
import { type FormRow, holdsTable, loadedEntries, type TableKind } from "../../sheet/tables";
import { nameOf, namesBelow, nextToCover, withEntities } from "../edits";
import { LIMIT_FIELD } from "../fields";
import { formRows, type GroupModel, OPTION_FIELDS, OPTIONS_BLOCK, TIED_FIELDS } from "../kinds";

export const ENTITY_TABLE: TableKind = {
  name: "entities",
  spec: ENTITIES,
  usual: [...ENTITIES.required, "parent", "tied capital", "tied ratio"],
  identity: ["name"],
  words: ["name", "parent", "distribution"],
  percentages: [
    ...["asset vol", "liability vol", "asset drift", "liability drift", "ownership"],
    ...["tied ratio", "tied scr ratio", "tied liability ratio"],
  ],
};

export const TRANSFER_TABLE: TableKind = {
  name: "transfers",
  spec: TRANSFERS,
  usual: [...TRANSFERS.required, "share", "limit"],
  identity: ["to", "from", "type", "name"],
  words: ["from", "to", "type", "name"],
  percentages: ["share"],
  blanks: { limit: "none" },
};

export const CORRELATION_BLOCK: TableKind = {
  name: "dependence",
  spec: GROUP_CORRELATION,
  usual: Object.keys(GROUP_CORRELATION.labels),
  identity: [],
  words: [],
  percentages: [],
};

export function areFourCorrelations(cells: Rows): boolean {
  return holdsGroupCorrelation(cells) && familyRow(cells) < 0;
}

/** The group of Filipović and Kunz (2008). */
const STARTER: Form = {
  tables: {
    entities: formRows(
      ["name", "parent", "assets", "liabilities", "asset vol", "liability vol", "tied ratio"],
      ["Parent", "", "92", "48", "3%", "7%", "80%"],
      ["Sub 1", "Parent", "11", "2", "3%", "50%", "95%"],
      ["Sub 2", "Parent", "24", "18", "3%", "7%", "95%"],
    ),
    transfers: formRows(
      ["from", "to", "type", "share", "limit"],
      ["Parent", "Sub 1", "stop loss", "100%", "none"],
      ["Parent", "Sub 2", "stop loss", "100%", "none"],
    ),
    dependence: formRows(
      ["count", "asset correlation", "liability correlation"],
      ["3", "0.8", "0.5"],
    ),
    options: formRows(["measure", "level", "paths", "seed"], ["ES", "98.7%", "1048576", "1"]),
  },
  ranges: {},
};

const FIRST_RELEASE_FORM = v.pipe(
  v.object({
    entities: v.array(FORM_ROW),
    transfers: v.array(FORM_ROW),
    dependence: FORM_ROW,
    givenDependence: v.optional(ROWS),
    options: FORM_ROW,
  }),
  v.transform(({ entities, transfers, dependence, givenDependence: cells, options }): Form => ({
    tables: { entities, transfers, dependence: [dependence], options: [options] },
    ranges: cells ? { dependence: { cells } } : {},
  })),
);

const FIRST_RELEASE = v.pipe(
  v.object({
    group: v.object({
      tables: FIRST_RELEASE_FORM,
      link: v.optional(
        v.object({ sheet: v.string(), args: v.array(v.string()), loaded: FIRST_RELEASE_FORM }),
      ),
    }),
  }),
  v.transform(({ group: { tables, link } }): ModelDraft => {
    if (!link) return { form: tables };
    const { sheet, args, loaded } = link;
    return { form: tables, link: { id: 0, call: { sheet, name: "RDE", args }, loaded } };
  }),
);

/** A stop loss from its parent for the first subsidiary that has no transfer yet. */
function freshTransfer(form: Form): FormRow | undefined {
  const [{ transfers }, to] = [form.tables, nextToCover(form)];
  if (!to) return undefined;
  // A table without limits should not gain a column only to say that there is none.
  const limit = transfers.some(({ texts }) => texts.limit) ? "none" : "";
  return {
    texts: { from: to.texts.parent, to: nameOf(to), type: "stop loss", share: "100%", limit },
  };
}

/** The form with these entities and no transfers, if the cells are such a table. */
function withSelected(form: Form, cells: Rows): Form | undefined {
  if (!holdsTable(ENTITY_TABLE, cells)) return undefined;
  const tables = { ...STARTER.tables, ...form.tables, transfers: [] };
  return withEntities({ tables, ranges: {} }, loadedEntries(ENTITY_TABLE, cells));
}

const AMOUNT = { required: true, rule: { from: 0 } };

/** The arguments of RDE: two shocks an entity, and cover that runs downwards. */
export const PAPERS_GROUP: GroupModel = {
  title: "Group model",
  inputs: [
    { name: "entities", heading: "Entities", kind: ENTITY_TABLE },
    { name: "transfers", heading: "Transfers", kind: TRANSFER_TABLE },
    {
      name: "dependence",
      heading: "Dependence",
      kind: CORRELATION_BLOCK,
      fits: areFourCorrelations,
    },
    { name: "options", heading: "Options", kind: OPTIONS_BLOCK, beside: true },
  ],
  reports: [{ name: "RDE", heading: "Results" }],
  draft: {
    name: "papers-group",
    format: 1,
    schema: draftWith(["entities", "transfers", "options"]),
    fresh: { form: STARTER },
    firstRelease: FIRST_RELEASE,
  },
  withSelected,
  entities: {
    kind: ENTITY_TABLE,
    fields: [
      ...["assets", "liabilities", "asset vol", "liability vol"].map((column) => ({
        column,
        ...AMOUNT,
      })),
      ...TIED_FIELDS,
    ],
    rarer: {
      title: "Drift and other tied capital",
      fields: [
        { column: "tied scr ratio", label: "Tied SCR ratio", placeholder: "0%" },
        { column: "tied liability ratio", placeholder: "0%" },
        { column: "asset drift", placeholder: "0%" },
        { column: "liability drift", placeholder: "0%" },
        {
          column: "distribution",
          choices: ["normal", "lognormal"],
          fallback: "normal",
          fault: () => undefined,
        },
      ],
    },
    caption: ({ texts: { assets = "", liabilities = "" } }) =>
      `Assets ${assets} · liabilities ${liabilities}`,
  },
  transfers: {
    kind: TRANSFER_TABLE,
    noun: "transfer",
    payees: (form, payer) => namesBelow(form.tables.entities, payer),
    fields(form, at) {
      const required =
        findKeyword(form.tables.transfers[at].texts.type ?? "", TRANSFER_TYPES) === "quota share";
      return [
        {
          column: "type",
          choices: Object.keys(TRANSFER_TYPES),
          synonyms: TRANSFER_TYPES,
          whole: true,
        },
        { column: "share", placeholder: required ? "" : "100%", rule: PROBABILITY, required },
        LIMIT_FIELD,
      ];
    },
    fresh: freshTransfer,
  },
  options: [
    ...OPTION_FIELDS,
    { column: "rate", label: "Riskless rate", placeholder: "0%", rule: RATE },
  ],
};
