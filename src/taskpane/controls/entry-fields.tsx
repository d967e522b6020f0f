import type { ReactElement } from "react";
import { capitalised, wholePercent } from "../format";
import { contentOf, type FormRow, type TableKind, withText } from "../sheet/tables";
import { type Choice, ChoiceField, TextField } from "./fields";

export interface EntryField {
  readonly column: string;
  readonly label?: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly choices?: readonly Choice[];
  /** The choice that a blank stands for. */
  readonly fallback?: string;
  readonly whole?: boolean;
}

export const MEASURE_FIELDS: readonly EntryField[] = [
  { column: "measure", choices: ["VaR", "ES"], fallback: "VaR" },
  { column: "level", placeholder: "default" },
];

interface EntryFieldsProps {
  readonly kind: TableKind;
  readonly entry: FormRow;
  readonly fields: readonly EntryField[];
  onChange(entry: FormRow): void;
}

/** An 80 typed for 80% is a valid tied ratio, so no error would catch it. */
function missingPerCent(kind: TableKind, column: string, text: string): string | undefined {
  if (!kind.percentages.includes(column) || column === "level" || text.includes("%"))
    return undefined;
  const value = contentOf(kind, column, text);
  return typeof value === "number" && value > 1
    ? `Read as ${wholePercent(value)}. Add a %?`
    : undefined;
}

export function EntryFields({ kind, entry, fields, onChange }: EntryFieldsProps): ReactElement {
  return (
    <>
      {fields.map(({ column, label = capitalised(column), choices, fallback = "", ...rest }) => {
        const text = entry.texts[column] ?? "";
        const shared = {
          ...rest,
          label,
          onChange: (now: string) => onChange(withText(entry, column, now)),
        };
        return choices ? (
          <ChoiceField key={column} {...shared} value={text || fallback} choices={choices} />
        ) : (
          <TextField
            key={column}
            {...shared}
            value={text}
            warning={missingPerCent(kind, column, text)}
          />
        );
      })}
    </>
  );
}
