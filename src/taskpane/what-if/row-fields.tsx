import { type ReactElement, useState } from "react";
import type { ModelInput } from "../../cells/addresses/inputs";
import { EntryList } from "../controls/entry-list";
import { type Choice, ChoiceField, TextField } from "../controls/fields";
import { type NumberDemands, NumberField, numberFault } from "../controls/number-field";
import { usePane } from "../pane-context";
import { useLayout } from "../styles";
import { toTyped } from "../typed-number";
import { presentValue, type Row } from "./draft";

const TYPED = "Another address…";
const NONE = "(none)";

export interface NumberColumn extends NumberDemands {
  readonly label: string;
}

/** What a row may name, and what is typed beside it. */
export interface RowKind {
  readonly label: string;
  readonly addresses: readonly string[];
  readonly inputs?: readonly ModelInput[];
  readonly columns: readonly NumberColumn[];
  /** The row for a newly chosen address. */
  start(address: string): Row;
}

interface RowFieldsProps {
  readonly kind: RowKind;
  readonly row: Row | undefined;
  readonly optional?: boolean;
  onChange(row: Row | undefined): void;
}

export function RowFields({ kind, row, optional, onChange }: RowFieldsProps): ReactElement {
  const { label, addresses, inputs, columns, start } = kind;
  const [layout, { decimalMark }] = [useLayout(), usePane()];
  const [wantsTyping, setTyping] = useState(false);
  const typing = row !== undefined && (wantsTyping || !addresses.includes(row.address));
  const choices: Choice[] = [...(optional ? [NONE] : []), ...addresses, TYPED];
  const choose = (choice: string): void => {
    setTyping(choice === TYPED);
    if (choice === NONE) onChange(undefined);
    else if (choice !== TYPED || !row) onChange(start(choice === TYPED ? "" : choice));
  };
  const input = inputs?.find(({ address }) => address === row?.address);
  return (
    <div role="group" aria-label={`${label} and its values`} className={layout.stack}>
      <ChoiceField
        label={label}
        value={typing ? TYPED : (row?.address ?? NONE)}
        hint={input && `Now ${toTyped(presentValue(input), decimalMark)}`}
        choices={choices}
        onChange={choose}
      />
      {typing && (
        <TextField
          label="Address"
          hint={inputs && "Such as Sub 1; Sub 2: tied ratio"}
          value={row.address}
          onChange={(address) => {
            setTyping(true);
            onChange({ ...row, address });
          }}
        />
      )}
      {row && (
        <div className={columns.length > 2 ? layout.threeFields : layout.fields}>
          {columns.map((column, at) => (
            <NumberField
              key={column.label}
              {...column}
              value={row.numbers[at]}
              onChange={(text) =>
                onChange({ ...row, numbers: row.numbers.map((old, k) => (k === at ? text : old)) })
              }
            />
          ))}
        </div>
      )}
    </div>
  );
}

interface RowListProps {
  readonly title: string;
  readonly noun: string;
  readonly empty: string;
  readonly kind: RowKind;
  readonly rows: readonly Row[];
  onChange(rows: Row[]): void;
}

export function RowList({ kind, rows, onChange, ...wording }: RowListProps): ReactElement {
  const { decimalMark } = usePane();
  const unused = kind.addresses.find((address) => rows.every((row) => row.address !== address));
  const entries = rows.map((row, at) => ({
    title: row.address || "No address",
    caption: kind.columns
      .flatMap(({ label }, k) =>
        row.numbers[k] ? `${label.toLowerCase()} ${toTyped(row.numbers[k], decimalMark)}` : [],
      )
      .join("; "),
    faults: kind.columns
      .filter((column, k) => numberFault(row.numbers[k], column))
      .map(({ label }) => label),
    body: (
      <RowFields
        kind={kind}
        row={row}
        onChange={(now) => onChange(rows.map((old, k) => (k === at ? now! : old)))}
      />
    ),
    remove: () => onChange(rows.filter((_, k) => k !== at)),
  }));
  return (
    <EntryList
      {...wording}
      entries={entries}
      add={() => onChange([...rows, kind.start(unused ?? "")])}
    />
  );
}
