import type { ReactElement } from "react";
import type { ModelInput } from "../../cells/addresses/inputs";
import { ChoiceField } from "../controls/fields";
import { type Analysis, type Plan, type Row, STARTS, sweepFor } from "./draft";
import { POINTS } from "./question";
import { type NumberColumn, RowFields, type RowKind, RowList } from "./row-fields";
import type { Subject } from "./subject";

export interface EditorProps {
  readonly analysis: Analysis;
  readonly subject: Subject;
  readonly plan: Plan;
  edit(change: Partial<Plan>): void;
}

function required(...labels: string[]): NumberColumn[] {
  return labels.map((label) => ({ label, required: true }));
}

function inputKind(
  { inputs }: Subject,
  label: string,
  columns: readonly NumberColumn[],
  start: (input?: ModelInput) => Row,
): RowKind {
  return {
    label,
    inputs,
    addresses: inputs.map(({ address }) => address),
    columns,
    start: (address) => start(inputs.find((one) => one.address === address)),
  };
}

/** The fields that stand under the choice of analysis and result. */
export function Settings({ analysis, subject, plan, edit }: EditorProps): ReactElement | null {
  if (analysis === "Optimiser") {
    return (
      <ChoiceField
        label="Goal"
        value={plan.goal}
        choices={[
          ["min", "As low as possible"],
          ["max", "As high as possible"],
        ]}
        onChange={(goal) => edit({ goal: goal === "max" ? "max" : "min" })}
      />
    );
  }
  if (analysis !== "Sensitivity") return null;
  const columns = [...required("From", "To"), { label: "Points", required: true, rule: POINTS }];
  const [first, second] = plan.sweeps;
  const kind = (label: string): RowKind =>
    inputKind(subject, label, columns, (input) => sweepFor(input, 5));
  const setSweeps = (...rows: (Row | undefined)[]): void =>
    edit({ sweeps: rows.filter((row) => row !== undefined) });
  return (
    <>
      <RowFields kind={kind("Input")} row={first} onChange={(row) => setSweeps(row, second)} />
      <RowFields
        kind={kind("Second input")}
        row={second}
        optional
        onChange={(row) => setSweeps(first, row)}
      />
    </>
  );
}

/** The tables that an analysis takes. */
export function Lists({ analysis, subject, plan, edit }: EditorProps): ReactElement | null {
  switch (analysis) {
    case "Sensitivity":
      return null;
    case "Tornado":
      return (
        <RowList
          title="Inputs"
          noun="input"
          empty="Every number of the model moves by 10% each way. Add inputs to set your own ranges."
          kind={inputKind(subject, "Input", required("Low", "High"), STARTS.swings)}
          rows={plan.swings}
          onChange={(swings) => edit({ swings })}
        />
      );
    case "Bridge":
      return (
        <RowList
          title="Changes"
          noun="change"
          empty="The formula's inputs are the opening. Add each one that has changed since."
          kind={inputKind(subject, "Input", required("New"), STARTS.changes)}
          rows={plan.changes}
          onChange={(changes) => edit({ changes })}
        />
      );
    case "Optimiser":
      return (
        <>
          <RowList
            title="Variables"
            noun="variable"
            empty="The inputs that the search may move."
            kind={inputKind(subject, "Input", required("Min", "Max"), STARTS.variables)}
            rows={plan.variables}
            onChange={(variables) => edit({ variables })}
          />
          <RowList
            title="Constraints"
            noun="constraint"
            empty="Bounds that other results must keep to."
            kind={{
              label: "Bounded result",
              addresses: subject.fields.length > 0 ? subject.fields : [subject.call.name],
              columns: [{ label: "At least" }, { label: "At most" }],
              start: (address) => ({ address, numbers: ["", ""] }),
            }}
            rows={plan.constraints}
            onChange={(constraints) => edit({ constraints })}
          />
        </>
      );
  }
}
