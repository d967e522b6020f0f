import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { TRANSFER_TYPES } from "../../cells/models/group/transfers";
import { isNumeric } from "../../cells/number";
import { nameKey } from "../../cells/text";
import { Disclosure } from "../controls/disclosure";
import { EntryFields, type EntryField, MEASURE_FIELDS } from "../controls/entry-fields";
import { TextField } from "../controls/fields";
import { Icon } from "../controls/icon";
import { Section } from "../controls/section";
import { useActions } from "../controls/use-action";
import type { GroupTables } from "../draft";
import { capitalised } from "../format";
import { usePane } from "../pane-context";
import { placeName, readSelection } from "../sheet/reading";
import type { FormRow } from "../sheet/tables";
import { useLayout } from "../styles";
import { addEntity, addTransfer, nameOf, removeEntity, renameEntity } from "./model";
import { CORRELATION_BLOCK, ENTITY_TABLE, OPTIONS_BLOCK, TRANSFER_TABLE } from "./model";
import { withDependence } from "./on-sheet";

interface EditorProps {
  readonly tables: GroupTables;
  onChange(tables: GroupTables): void;
}

const BALANCE_SHEET: readonly EntryField[] = [
  { column: "assets" },
  { column: "liabilities" },
  { column: "asset vol" },
  { column: "liability vol" },
  { column: "tied ratio", placeholder: "0%", hint: "Of own funds" },
  { column: "tied capital", placeholder: "0", hint: "A further amount" },
];

const RARER: readonly EntryField[] = [
  { column: "tied scr ratio", label: "Tied SCR ratio", placeholder: "0%" },
  { column: "tied liability ratio", placeholder: "0%" },
  { column: "asset drift", placeholder: "0%" },
  { column: "liability drift", placeholder: "0%" },
  { column: "distribution", choices: ["normal", "lognormal"], fallback: "normal" },
];

const CORRELATIONS: readonly EntryField[] = [
  { column: "asset correlation", hint: "Between entities" },
  { column: "liability correlation", hint: "Between entities" },
  { column: "own correlation", placeholder: "0", hint: "Assets with own liabilities" },
  { column: "cross correlation", placeholder: "0", hint: "Assets with others’ liabilities" },
];

const SETTINGS: readonly EntryField[] = [
  ...MEASURE_FIELDS,
  { column: "paths", label: "Paths on the sheet", placeholder: "1048576" },
  { column: "seed", placeholder: "1" },
  { column: "rate", label: "Riskless rate", placeholder: "0%" },
  {
    column: "capacity",
    label: "Payers may use",
    choices: [
      ["surplus", "surplus too"],
      ["own", "own funds only"],
    ],
    fallback: "surplus",
  },
];

function replaced(entries: readonly FormRow[], at: number, entry: FormRow): FormRow[] {
  return entries.map((one, i) => (i === at ? entry : one));
}

function AddButton({ what, onClick }: { what: string; onClick(): void }): ReactElement {
  return (
    <Button size="small" icon={<Icon name="add" size={14} />} onClick={onClick}>
      Add {what}
    </Button>
  );
}

/** A name takes effect only while it is unique, or it would capture another entity's transfers. */
function NameField({ tables, at, onChange }: EditorProps & { at: number }): ReactElement {
  const name = nameOf(tables.entities[at]);
  const [refused, setRefused] = useState<{ text: string; instead: string; error: string }>();
  const shown = refused?.instead === name ? refused : undefined;
  const rename = (text: string): void => {
    const taken = tables.entities.some(
      (one, i) => i !== at && nameKey(nameOf(one)) === nameKey(text),
    );
    const error = text.trim() === "" ? "It needs a name." : taken ? "That name is taken." : "";
    setRefused(error ? { text, instead: name, error } : undefined);
    if (!error) onChange(renameEntity(tables, at, text));
  };
  return (
    <TextField label="Name" value={shown?.text ?? name} error={shown?.error} onChange={rename} />
  );
}

export function EntityEditor({ tables, onChange }: EditorProps): ReactElement {
  const layout = useLayout();
  const { entities } = tables;
  const [added, setAdded] = useState<number>();
  const add = (): void => {
    setAdded(entities.length);
    onChange(addEntity(tables));
  };
  return (
    <Section title="Entities" action={<AddButton what="entity" onClick={add} />}>
      <div>
        {entities.map((entry, at) => {
          const { assets = "", liabilities = "" } = entry.texts;
          const others = entities.filter((other) => other !== entry).map(nameOf);
          const fields = {
            kind: ENTITY_TABLE,
            entry,
            onChange: (now: FormRow) =>
              onChange({ ...tables, entities: replaced(entities, at, now) }),
          };
          return (
            <Disclosure
              key={`${at} of ${entities.length}`}
              title={nameOf(entry) || "(no name)"}
              caption={`Assets ${assets} · liabilities ${liabilities}`}
              startsOpen={at === added}
            >
              <div className={layout.fields}>
                <NameField tables={tables} at={at} onChange={onChange} />
                <EntryFields
                  {...fields}
                  fields={[
                    {
                      column: "parent",
                      label: "Owned by",
                      choices: [["", "(top of group)"], ...others],
                    },
                    ...BALANCE_SHEET,
                  ]}
                />
              </div>
              <Disclosure title="Drift and other tied capital">
                <div className={layout.fields}>
                  <EntryFields {...fields} fields={RARER} />
                </div>
              </Disclosure>
              <div>
                <Button
                  size="small"
                  disabled={entities.length === 1}
                  onClick={() => onChange(removeEntity(tables, at))}
                >
                  Remove entity
                </Button>
              </div>
            </Disclosure>
          );
        })}
      </div>
    </Section>
  );
}

export function TransferEditor({ tables, onChange }: EditorProps): ReactElement {
  const layout = useLayout();
  const { transfers } = tables;
  const names = tables.entities.map(nameOf);
  const fields: EntryField[] = [
    { column: "from", choices: names },
    { column: "to", choices: names },
    { column: "type", choices: Object.keys(TRANSFER_TYPES), whole: true },
    { column: "share", placeholder: "100%" },
    { column: "limit", placeholder: "none" },
  ];
  const [added, setAdded] = useState<number>();
  const add = (): void => {
    setAdded(transfers.length);
    onChange(addTransfer(tables));
  };
  return (
    <Section title="Transfers" action={<AddButton what="transfer" onClick={add} />}>
      <div>
        {transfers.length === 0 && (
          <p className={layout.hint}>None: only surplus moves up to the parents.</p>
        )}
        {transfers.map((entry, at) => {
          const { from = "", to = "", type = "", share, limit } = entry.texts;
          const terms = [capitalised(type), share, isNumeric(limit) && `limit ${limit}`].filter(
            Boolean,
          );
          return (
            <Disclosure
              key={`${at} of ${transfers.length}`}
              title={`${from} → ${to}`}
              caption={terms.join(" · ")}
              startsOpen={at === added}
            >
              <div className={layout.fields}>
                <EntryFields
                  kind={TRANSFER_TABLE}
                  entry={entry}
                  fields={fields}
                  onChange={(now) =>
                    onChange({ ...tables, transfers: replaced(transfers, at, now) })
                  }
                />
              </div>
              <div>
                <Button
                  size="small"
                  onClick={() =>
                    onChange({ ...tables, transfers: transfers.filter((one) => one !== entry) })
                  }
                >
                  Remove transfer
                </Button>
              </div>
            </Disclosure>
          );
        })}
      </div>
    </Section>
  );
}

export function DependenceEditor({ tables, onChange }: EditorProps): ReactElement {
  const [layout, { workbook }, actions] = [useLayout(), usePane(), useActions()];
  const take = actions.on(async () => {
    const selected = await readSelection(workbook, "a correlation matrix or a copula block");
    onChange(withDependence(tables, selected.values));
    return `The dependence was taken from ${placeName(selected)}.`;
  });
  return (
    <Section
      title="Dependence"
      action={
        <Button size="small" onClick={take}>
          Take from selection
        </Button>
      }
    >
      {actions.notice}
      {tables.givenDependence ? (
        <div className={layout.row}>
          <p className={layout.hint}>
            A matrix or a copula from the sheet, where it can be edited.
          </p>
          <Button size="small" onClick={() => onChange({ ...tables, givenDependence: undefined })}>
            Use four correlations instead
          </Button>
        </div>
      ) : (
        <div className={layout.fields}>
          <EntryFields
            kind={CORRELATION_BLOCK}
            entry={tables.dependence}
            fields={CORRELATIONS}
            onChange={(dependence) => onChange({ ...tables, dependence })}
          />
        </div>
      )}
    </Section>
  );
}

export function OptionsEditor({ tables, onChange }: EditorProps): ReactElement {
  return (
    <Section title="Options">
      <div className={useLayout().fields}>
        <EntryFields
          kind={OPTIONS_BLOCK}
          entry={tables.options}
          fields={SETTINGS}
          onChange={(options) => onChange({ ...tables, options })}
        />
      </div>
    </Section>
  );
}
