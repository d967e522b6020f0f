import { nameKey } from "../../cells/text";
import { type EntryField, faultIn, labelOf } from "../controls/entry-fields";
import { numberFault } from "../controls/number-field";
import type { Form } from "../linked/form";
import type { FormRow, TableKind } from "../sheet/tables";
import { isTop, nameOf, namesBelow } from "./edits";
import type { GroupModel } from "./kinds";

/** The fields of each row of a group's form. Lists hold only what the model takes. */

export const LIMIT_FIELD: EntryField = {
  column: "limit",
  placeholder: "none",
  fault: (text) =>
    /^(?:unlimited|no limit|inf\w*|∞)$/i.test(text.trim())
      ? undefined
      : numberFault(text, { rule: { from: 0 } }),
};

export function entityFields(model: GroupModel, form: Form, at: number): EntryField[] {
  const { entities } = form.tables;
  const name = nameOf(entities[at]);
  const below = namesBelow(entities, name);
  const owners = entities.map(nameOf).filter((one) => one !== name && !below.includes(one));
  const hasOtherTop = entities.some((one, i) => i !== at && isTop(one, entities));
  const { parent = "", ownership: share = "" } = entities[at].texts;
  const isOwned = !isTop(entities[at], entities);
  const top = hasOtherTop ? [] : [[isOwned ? "" : parent, "(top of group)"] as const];
  const ownership = { column: "ownership", placeholder: "100%", rule: { above: 0, upTo: 1 } };
  return [
    { column: "parent", label: "Owned by", choices: [...top, ...owners] },
    ...(isOwned || !["", "100%"].includes(share) ? [ownership] : []),
    ...model.entities.fields,
  ];
}

export function transferFields({ transfers }: GroupModel, form: Form, at: number): EntryField[] {
  const names = form.tables.entities.map(nameOf);
  const { from = "" } = form.tables.transfers[at].texts;
  const payer = names.find((name) => nameKey(name) === nameKey(from)) ?? from;
  const payers = names.filter((name) => transfers.payees(form, name).length > 0);
  return [
    { column: "from", hint: "Pays the claims", choices: payers },
    { column: "to", hint: "Is covered", choices: transfers.payees(form, payer) },
    ...transfers.fields(form, at),
  ];
}

export function transferTitle({ texts: { name, from = "", to = "" } }: FormRow): string {
  return name?.trim() || `${from} → ${to}`;
}

/** The labels of the fields that are at fault. */
export function faultyFields(
  kind: TableKind,
  entry: FormRow,
  fields: readonly EntryField[],
): string[] {
  return fields.filter((field) => faultIn(kind, entry, field)).map(labelOf);
}

/** "Life: Own funds, Tied ratio", or nothing if no field is at fault. */
export function faultLine(title: string, labels: readonly string[]): string[] {
  return labels.length > 0 ? [`${title}: ${labels.join(", ")}`] : [];
}

export function groupFaults(model: GroupModel, form: Form, options: TableKind): string[] {
  const { entities, transfers = [], options: [block] = [] } = form.tables;
  return [
    ...entities.flatMap((entity, at) => {
      const fields = [...entityFields(model, form, at), ...model.entities.rarer.fields];
      return faultLine(nameOf(entity), faultyFields(model.entities.kind, entity, fields));
    }),
    ...transfers.flatMap((transfer, at) =>
      faultLine(
        transferTitle(transfer),
        faultyFields(model.transfers.kind, transfer, transferFields(model, form, at)),
      ),
    ),
    ...(block ? faultLine("Options", faultyFields(options, block, model.options)) : []),
  ];
}
