import type { ReactElement } from "react";
import { findKeyword, type Vocabulary } from "../../cells/keyword";
import { nameKey } from "../../cells/text";
import { capitalised, wholePercent } from "../format";
import { contentOf, type FormRow, type TableKind, withText } from "../sheet/tables";
import { type Choice, ChoiceField, TextField } from "./fields";
import { type NumberDemands, NumberField, numberFault } from "./number-field";

export interface EntryField extends NumberDemands {
  readonly column: string;
  readonly label?: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly choices?: readonly Choice[];
  /** Offered in a field that takes other text too. */
  readonly suggestions?: readonly string[];
  /** The other spellings of the choices that a sheet may use. */
  readonly synonyms?: Vocabulary;
  /** The choice that a blank stands for. */
  readonly fallback?: string;
  readonly whole?: boolean;
  /** A check of its own, in place of the usual one. */
  fault?(text: string): string | undefined;
}

export function levelFault(text: string): string | undefined {
  const isLevel = !numberFault(text, { rule: { above: 0, below: text.includes("%") ? 1 : 100 } });
  return isLevel && text.trim() !== "1" ? undefined : "Enter a level such as 99.5%.";
}

export const MEASURE_FIELDS: readonly EntryField[] = [
  { column: "measure", choices: ["VaR", "ES"], fallback: "VaR", fault: () => undefined },
  { column: "level", placeholder: "default", fault: levelFault },
];

export function labelOf({ column, label }: EntryField): string {
  return label ?? capitalised(column);
}

/** The choice that the text stands for, however it is spelled. */
function chosen(
  { choices = [], synonyms, fallback = "" }: EntryField,
  text: string,
): string | undefined {
  const meant = (synonyms && findKeyword(text, synonyms)) ?? (text || fallback);
  return choices
    .map((choice) => (typeof choice === "string" ? choice : choice[0]))
    .find((value) => nameKey(value) === nameKey(meant));
}

export function faultIn(kind: TableKind, entry: FormRow, field: EntryField): string | undefined {
  const text = entry.texts[field.column] ?? "";
  if (field.fault) return field.fault(text);
  if (field.choices) return chosen(field, text) === undefined ? "Choose from the list." : undefined;
  return kind.words.includes(field.column) ? undefined : numberFault(text, field);
}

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

/** Fields for some columns of a row, each marked if it is at fault. */
export function EntryFields({ kind, entry, fields, onChange }: EntryFieldsProps): ReactElement {
  return (
    <>
      {fields.map((field) => {
        const { column, choices, hint, whole, placeholder, suggestions } = field;
        const text = entry.texts[column] ?? "";
        const shared = {
          ...{ hint, whole, label: labelOf(field), error: faultIn(kind, entry, field) ?? "" },
          onChange: (now: string) => onChange(withText(entry, column, now)),
        };
        if (choices) {
          const value = chosen(field, text) ?? text;
          return <ChoiceField key={column} {...shared} value={value} choices={choices} />;
        }
        const Input = kind.words.includes(column) ? TextField : NumberField;
        const warning = missingPerCent(kind, column, text);
        return (
          <Input key={column} {...shared} {...{ placeholder, warning, suggestions }} value={text} />
        );
      })}
    </>
  );
}
