import { type ReactElement, useState } from "react";
import { meansNothing } from "../../cells/grid";
import { numberIn, type NumberRule } from "../../cells/number";
import { messageOf } from "../message";
import { usePane } from "../pane-context";
import { fromTyped, toTyped } from "../typed-number";
import { TextField, type TextFieldProps } from "./fields";

export interface NumberDemands {
  readonly rule?: NumberRule;
  readonly required?: boolean;
}

/** What is wrong with a field's text, if anything. */
export function numberFault(typed: string, { rule, required }: NumberDemands): string | undefined {
  const text = typed.trim();
  if (text === "" || meansNothing(text)) return required ? "Enter a number." : undefined;
  try {
    numberIn(text, "", rule);
    return undefined;
  } catch (error) {
    const [, allowed] = messageOf(error).split("; it must be ");
    return `Enter ${allowed ?? "it again: it can be read in two ways."}`;
  }
}

/**
 * A number, typed and shown in the user's locale. `value` and `onChange` spell it with a decimal
 * point. A fault is marked at the field; an `error` of "" says that there is none.
 */
export function NumberField(props: TextFieldProps & NumberDemands): ReactElement {
  const { value, onChange, rule, required, error, ...rest } = props;
  const { decimalMark } = usePane();
  const [typed, setTyped] = useState<string>();
  const isCurrent = typed !== undefined && fromTyped(typed, decimalMark) === value;
  return (
    <TextField
      {...rest}
      placeholder={rest.placeholder && toTyped(rest.placeholder, decimalMark)}
      value={isCurrent ? typed : toTyped(value, decimalMark)}
      error={error ?? numberFault(value, { rule, required })}
      onChange={(text) => {
        setTyped(text);
        onChange(fromTyped(text, decimalMark));
      }}
      // As in a cell, it then shows how it was read.
      onBlur={() => setTyped(undefined)}
    />
  );
}
