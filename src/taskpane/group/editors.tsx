import { type ReactElement, useState } from "react";
import { isNumeric } from "../../cells/number";
import { nameKey } from "../../cells/text";
import { Disclosure } from "../controls/disclosure";
import { EntryFields } from "../controls/entry-fields";
import { EntryList } from "../controls/entry-list";
import { TextField } from "../controls/fields";
import { Section } from "../controls/section";
import { capitalised } from "../format";
import { type Form, withTable } from "../linked/form";
import { type FormRow, withText } from "../sheet/tables";
import { useLayout } from "../styles";
import { addEntity, isTop, nameOf, refersTo, removeEntity, renameEntity, withRow } from "./edits";
import { entityFields, faultyFields, transferFields, transferTitle } from "./fields";
import { type GroupModel, OPTIONS_BLOCK } from "./kinds";

export interface FormProps {
  readonly form: Form;
  onChange(form: Form): void;
}

interface EditorProps extends FormProps {
  readonly model: GroupModel;
}

/** A name takes effect only while it is unique, or it would capture another entity's transfers. */
function NameField({ form, at, onChange }: FormProps & { at: number }): ReactElement {
  const { entities } = form.tables;
  const name = nameOf(entities[at]);
  const [refused, setRefused] = useState<{ text: string; instead: string; error: string }>();
  const shown = refused?.instead === name ? refused : undefined;
  const faultOf = (text: string): string | undefined => {
    if (text.trim() === "") return "It needs a name.";
    if (/[:;]/.test(text)) return "A name may hold no : or ;";
    const isTaken = entities.some((one, i) => i !== at && nameKey(nameOf(one)) === nameKey(text));
    return isTaken ? "That name is taken." : undefined;
  };
  const rename = (text: string): void => {
    const error = faultOf(text);
    setRefused(error ? { text, instead: name, error } : undefined);
    if (!error) onChange(renameEntity(form, at, text));
  };
  return (
    <TextField
      whole
      label="Name"
      value={shown?.text ?? name}
      error={shown?.error}
      onChange={rename}
    />
  );
}

export function EntityEditor({ model, form, onChange }: EditorProps): ReactElement {
  const layout = useLayout();
  const { kind, rarer, caption } = model.entities;
  const { entities } = form.tables;
  const entries = entities.map((entry, at) => {
    const fields = entityFields(model, form, at);
    const rarerFaults = faultyFields(kind, entry, rarer.fields);
    const shared = {
      kind,
      entry,
      onChange: (now: FormRow) => onChange(withRow(form, "entities", at, now)),
    };
    const ownsAll =
      isTop(entry, entities) && entities.some((one) => refersTo(one, "parent", nameOf(entry)));
    return {
      title: nameOf(entry) || "(no name)",
      caption: caption(entry),
      faults: [...faultyFields(kind, entry, fields), ...rarerFaults],
      // A group has one top, and at least one entity.
      remove: ownsAll || entities.length === 1 ? undefined : () => onChange(removeEntity(form, at)),
      body: (
        <>
          <div className={layout.fields}>
            <NameField form={form} at={at} onChange={onChange} />
            <EntryFields {...shared} fields={fields} />
          </div>
          <Disclosure title={rarer.title} faults={rarerFaults}>
            <div className={layout.fields}>
              <EntryFields {...shared} fields={rarer.fields} />
            </div>
          </Disclosure>
        </>
      ),
    };
  });
  return (
    <EntryList
      title="Entities"
      noun="entity"
      entries={entries}
      add={() => onChange(addEntity(form))}
    />
  );
}

const TERMS = ["share", "limit", "attachment", "on"];

/** After a change of payer or type, nothing stays that the new one does not take. */
function withTransfer(model: GroupModel, form: Form, at: number, edited: FormRow): Form {
  const before = form.tables.transfers[at].texts;
  let row = edited;
  const payees = model.transfers.payees(form, row.texts.from ?? "");
  if (row.texts.from !== before.from && !payees.some((name) => refersTo(row, "to", name))) {
    row = withText(row, "to", payees[0] ?? "");
  }
  if (row.texts.type !== before.type) {
    const fields = model.transfers.fields(withRow(form, "transfers", at, row), at);
    const idle = TERMS.filter(
      (term) => row.texts[term] && !fields.some(({ column }) => column === term),
    );
    row = idle.reduce((now, term) => withText(now, term, ""), row);
  }
  return withRow(form, "transfers", at, row);
}

function termsOf(transfer: FormRow): string {
  const { name, from, to, type = "", share, limit, attachment } = transfer.texts;
  return [
    name?.trim() && `${from} → ${to}`,
    capitalised(type),
    share,
    isNumeric(limit) && `limit ${limit}`,
    isNumeric(attachment) && `above ${attachment}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

export function TransferEditor({ model, form, onChange }: EditorProps): ReactElement {
  const layout = useLayout();
  const { kind, noun } = model.transfers;
  const { transfers = [] } = form.tables;
  const set = (rows: FormRow[]): void => onChange(withTable(form, "transfers", rows));
  const entries = transfers.map((entry, at) => {
    const fields = transferFields(model, form, at);
    return {
      title: transferTitle(entry),
      caption: termsOf(entry),
      faults: faultyFields(kind, entry, fields),
      remove: () => set(transfers.filter((one) => one !== entry)),
      body: (
        <div className={layout.fields}>
          <EntryFields
            {...{ kind, entry, fields }}
            onChange={(now) => onChange(withTransfer(model, form, at, now))}
          />
        </div>
      ),
    };
  });
  const fresh = model.transfers.fresh(form);
  return (
    <EntryList
      title={`${capitalised(noun)}s`}
      noun={noun}
      entries={entries}
      empty="None: only surplus moves up to the parents."
      add={fresh && (() => set([...transfers, fresh]))}
    />
  );
}

export function OptionsEditor({ model, form, onChange }: EditorProps): ReactElement {
  return (
    <Section title="Options">
      <div className={useLayout().fields}>
        <EntryFields
          kind={OPTIONS_BLOCK}
          entry={form.tables.options[0]}
          fields={model.options}
          onChange={(options) => onChange(withTable(form, "options", [options]))}
        />
      </div>
    </Section>
  );
}
