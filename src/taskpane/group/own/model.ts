import type { Rows } from "../../../cells/cell";
import { GROUP_ENTITIES } from "../../../cells/models/own-group/entities";
import { PROBABILITY } from "../../../cells/number";
import { isPlainCopula } from "../../copula/dependence-fields";
import { BLOCK } from "../../copula/on-sheet";
import { draftWith, type Form } from "../../linked/form";
import { type FormRow, holdsTable, loadedEntries, type TableKind } from "../../sheet/tables";
import { nameOf } from "../edits";
import { LIMIT_FIELD } from "../fields";
import { formRows, type GroupModel, OPTION_FIELDS, OPTIONS_BLOCK, TIED_FIELDS } from "../kinds";
import { CONTRACT_TABLE, contractFields, freshContract } from "./contracts";
import { EXPOSURE_TABLE, hasEntityRows } from "./exposures";

const ENTITY_TABLE: TableKind = {
  name: "entities",
  spec: GROUP_ENTITIES,
  usual: ["name", "parent", "ownership", "own funds", "tied capital", "tied ratio"],
  identity: ["name"],
  words: ["name", "parent"],
  percentages: ["ownership", "tied ratio", "tied scr ratio", "loss absorption"],
  blanks: { ownership: "100%" },
};

/** An invented group, small enough to take in at a glance. */
const STARTER: Form = {
  tables: {
    entities: formRows(
      ["name", "parent", "ownership", "own funds", "tied ratio"],
      ["Holding", "", "", "300", "30%"],
      ["Life", "Holding", "", "420", "40%"],
      ["Motor", "Holding", "70%", "210", "40%"],
      ["Re", "Holding", "", "140", "30%"],
    ),
    copula: formRows(["family", "parameter", "df"], ["t", "0.25", "6"]),
    exposures: formRows(
      ["name", "Equities", "Longevity", "Motor claims", "Storm"],
      ["Holding", "0.25"],
      ["Life", "0.65", "1"],
      ["Motor", "0.1", "", "1", "1"],
    ),
    transfers: formRows(
      ["name", "from", "to", "type", "share", "attachment", "limit", "on"],
      ["Storm layer", "Re", "Motor", "excess of loss", "100%", "50", "150", "Storm"],
      ["Life support", "Holding", "Life", "stop loss", "100%", "", "120"],
    ),
    options: formRows(["measure", "level", "seed"], ["ES", "99%", "1"]),
  },
  ranges: {
    risks: {
      cells: [
        ["name", "distribution", "mean", "sd"],
        ["Equities", "normal", 0, 140],
        ["Longevity", "normal", 0, 80],
        ["Motor claims", "gamma", 400, 45],
        ["Storm", "lognormal", 25, 35],
      ],
    },
  },
};

/** The form with these entities and no contracts or exposures, if the cells are such a table. */
function withSelected(form: Form, cells: Rows): Form | undefined {
  if (!holdsTable(ENTITY_TABLE, cells)) return undefined;
  const entities = loadedEntries(ENTITY_TABLE, cells);
  const { risks, copula } = form.ranges;
  return {
    tables: { ...form.tables, entities, transfers: [], exposures: [] },
    ranges: { risks, ...(copula && { copula }) },
  };
}

/** The three kinds of tied capital add up, so a closed row names each one that is given. */
function entityCaption({ texts }: FormRow): string {
  const ofScr = texts["tied scr ratio"]?.trim();
  const tied = [texts["tied ratio"], texts["tied capital"], ofScr && `${ofScr} of SCR`]
    .filter((text) => text?.trim())
    .join(" + ");
  return `Own funds ${texts["own funds"] ?? ""}${tied && ` · ${tied} tied`}`;
}

/** The arguments of GROUP.CAPITAL and its kin: any risks, minorities, and cover in any direction. */
export const OWN_GROUP: GroupModel = {
  title: "Group model",
  inputs: [
    { name: "entities", heading: "Entities", kind: ENTITY_TABLE },
    { name: "risks", heading: "Risks", hasHeader: true },
    { name: "exposures", heading: "Exposures", kind: EXPOSURE_TABLE, fits: hasEntityRows },
    { name: "transfers", heading: "Contracts", kind: CONTRACT_TABLE },
    { name: "options", heading: "Options", kind: OPTIONS_BLOCK },
    { name: "copula", heading: "Copula", kind: BLOCK, fits: isPlainCopula, beside: true },
  ],
  // The first grows to the right and the others downwards, so none can run into another.
  reports: [
    { name: "GROUP.CAPITAL", heading: "Capital" },
    { name: "GROUP.DEFAULTS", heading: "How many entities fall short" },
    {
      name: "GROUP.TRANSFERS",
      heading: "What each contract saves",
      beside: true,
      applies: ({ tables }) => tables.transfers.length > 0,
    },
    {
      name: "GROUP.REVERSESTRESS",
      heading: "The years that break the group",
      applies: () => false,
    },
  ],
  draft: {
    name: "own-group",
    format: 1,
    schema: draftWith(["entities", "transfers", "options"]),
    fresh: { form: STARTER },
  },
  withSelected,
  entities: {
    kind: ENTITY_TABLE,
    fields: [
      {
        column: "own funds",
        required: true,
        whole: true,
        hint: "Without its holdings in subsidiaries",
      },
      ...TIED_FIELDS,
    ],
    rarer: {
      title: "Profit, loss absorption, tied SCR",
      fields: [
        { column: "expected result", placeholder: "0" },
        { column: "tied scr ratio", label: "Tied SCR ratio", placeholder: "0%" },
        { column: "loss absorption", placeholder: "0%", rule: PROBABILITY },
        { ...LIMIT_FIELD, column: "absorption limit" },
      ],
    },
    caption: entityCaption,
  },
  transfers: {
    kind: CONTRACT_TABLE,
    noun: "contract",
    payees: ({ tables }, payer) => tables.entities.map(nameOf).filter((name) => name !== payer),
    fields: contractFields,
    fresh: freshContract,
  },
  options: OPTION_FIELDS,
};
