import { Field, Input, Select } from "@fluentui/react-components";
import { type ReactElement, useId } from "react";
import { useLayout } from "../styles";

interface FieldProps {
  readonly label: string;
  readonly value: string;
  readonly hint?: string;
  readonly error?: string;
  /** Whether it takes both columns of a grid of fields. */
  readonly whole?: boolean;
  onChange(value: string): void;
}

export interface TextFieldProps extends FieldProps {
  readonly placeholder?: string;
  readonly warning?: string;
  readonly suggestions?: readonly string[];
  onBlur?(): void;
}

export function TextField(props: TextFieldProps): ReactElement {
  const { label, value, hint, whole, placeholder, error, warning, suggestions, onChange } = props;
  const [layout, listId] = [useLayout(), useId()];
  return (
    <Field
      size="small"
      label={label}
      hint={hint}
      validationMessage={error || warning}
      validationState={error ? "error" : warning ? "warning" : "none"}
      className={whole ? layout.whole : undefined}
    >
      <Input
        size="medium"
        className={layout.fill}
        value={value}
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        list={suggestions && listId}
        onChange={(_, data) => onChange(data.value)}
        onBlur={props.onBlur}
      />
      {suggestions && (
        <datalist id={listId}>
          {suggestions.map((suggestion, at) => (
            <option key={at} value={suggestion} />
          ))}
        </datalist>
      )}
    </Field>
  );
}

/** A value, or a value with the text that stands for it. */
export type Choice = string | readonly [value: string, text: string];

export function ChoiceField(props: FieldProps & { choices: readonly Choice[] }): ReactElement {
  const { label, value, hint, whole, error, choices, onChange } = props;
  const layout = useLayout();
  const pairs = choices.map((choice) => (typeof choice === "string" ? [choice, choice] : choice));
  // A sheet may spell a value in its own way, which must show as it is.
  if (!pairs.some(([known]) => known === value)) pairs.push([value, value]);
  return (
    <Field
      size="small"
      label={label}
      hint={hint}
      validationMessage={error || undefined}
      className={whole ? layout.whole : undefined}
    >
      <Select
        size="medium"
        className={layout.fill}
        value={value}
        onChange={(_, data) => onChange(data.value)}
      >
        {pairs.map(([known, text], at) => (
          <option key={at} value={known}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}
