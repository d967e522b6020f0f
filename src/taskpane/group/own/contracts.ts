import { meansNothing } from "../../../cells/grid";
import { findKeyword } from "../../../cells/keyword";
import { CONTRACT_TYPES, CONTRACTS } from "../../../cells/models/own-group/contracts";
import { PROBABILITY } from "../../../cells/number";
import { positionsOf } from "../../../cells/text";
import { type ContractType, isReinsurance } from "../../../core/own-group/group";
import type { EntryField } from "../../controls/entry-fields";
import { numberFault } from "../../controls/number-field";
import type { Form } from "../../linked/form";
import type { FormRow, TableKind } from "../../sheet/tables";
import { nameOf, nextToCover, refersTo } from "../edits";
import { LIMIT_FIELD } from "../fields";
import { risksOf } from "./exposures";

export const CONTRACT_TABLE: TableKind = {
  name: "transfers",
  spec: CONTRACTS,
  usual: [...CONTRACTS.required, "name", "share", "limit", "attachment"],
  identity: ["to", "from", "type", "name"],
  words: ["from", "to", "type", "name", "on"],
  percentages: ["share"],
  blanks: { share: "100%", limit: "none" },
};

const TYPES: readonly ContractType[] = ["excess of loss", "quota share", "guarantee", "stop loss"];

function typeOf({ texts }: FormRow): ContractType {
  return findKeyword(texts.type ?? "", CONTRACT_TYPES) ?? "guarantee";
}

/** What `on` may name: the cedent's risks, and its reinsurance earlier in the table. */
function subjectField(form: Form, at: number): EntryField {
  const { transfers } = form.tables;
  const { to = "" } = transfers[at].texts;
  const earlier = transfers
    .slice(0, at)
    .filter((one) => isReinsurance({ type: typeOf(one) }))
    .filter((one) => refersTo(one, "from", to) || refersTo(one, "to", to));
  const suggestions = [...risksOf(form, to), ...earlier.map((one) => nameOf(one) || one.texts.to)];
  const fault = (text: string): string | undefined => {
    // Exposures that stay on the sheet are known only to the function.
    if (form.ranges.exposures || meansNothing(text.trim()) || /^all$/i.test(text.trim()))
      return undefined;
    const items = text.split(";").map((item) => item.trim());
    const unknown = items.find((item) => item && positionsOf(item, suggestions).length === 0);
    return unknown && `${to} has no risk or earlier reinsurance “${unknown}”.`;
  };
  const hint = "Risks or earlier contracts, separated by ;";
  return {
    column: "on",
    label: "Covers",
    placeholder: "all its losses",
    whole: true,
    hint,
    suggestions,
    fault,
  };
}

export function contractFields(form: Form, at: number): EntryField[] {
  const { transfers } = form.tables;
  const type = typeOf(transfers[at]);
  const reinsures = isReinsurance({ type });
  const isQuota = type === "quota share";
  const nameFault = (text: string): string | undefined => {
    if (/[:;]/.test(text)) return "A name may hold no : or ;";
    const isTaken = transfers.some((one, i) => i !== at && refersTo(one, "name", text));
    return text.trim() && isTaken ? "That name is taken." : undefined;
  };
  return [
    { column: "type", choices: TYPES, synonyms: CONTRACT_TYPES, whole: true },
    { column: "name", fault: nameFault, whole: true },
    ...(type === "excess of loss" ? [{ column: "attachment", required: true }] : []),
    LIMIT_FIELD,
    { column: "share", placeholder: isQuota ? "" : "100%", rule: PROBABILITY, required: isQuota },
    {
      column: "premium",
      placeholder: reinsures ? "expected claim" : "0",
      fault: (text) =>
        reinsures && /^(?:expected|fair)/i.test(text) ? undefined : numberFault(text, {}),
    },
    ...(reinsures ? [subjectField(form, at)] : []),
  ];
}

/** A guarantee needs no terms, so the group has its figures until the user chooses some. */
export function freshContract(form: Form): FormRow | undefined {
  const [{ transfers }, to] = [form.tables, nextToCover(form)];
  if (!to) return undefined;
  let count = transfers.length + 1;
  while (transfers.some((one) => refersTo(one, "name", `Contract ${count}`))) count++;
  const given = (column: string, text: string): string =>
    transfers.some(({ texts }) => texts[column]) ? text : "";
  return {
    texts: {
      ...{ name: `Contract ${count}`, from: to.texts.parent, to: nameOf(to), type: "guarantee" },
      ...{ share: given("share", "100%"), limit: given("limit", "none") },
    },
  };
}
