import { type ReactElement, type ReactNode, useState } from "react";
import { LIMITS } from "../../core/limits";
import { type EntryField, EntryFields } from "../controls/entry-fields";
import { EntryList } from "../controls/entry-list";
import { type Choice, ChoiceField } from "../controls/fields";
import { LiveResult } from "../controls/live-result";
import type { FormProps } from "../group/editors";
import { nameOf, refersTo, withRow } from "../group/edits";
import { faultLine, faultyFields } from "../group/fields";
import { type Form, withTable } from "../linked/form";
import { type FormRow, withText } from "../sheet/tables";
import { useLayout } from "../styles";
import type { Live } from "../use-live";
import type { Density } from "./densities";
import { DensityChart } from "./density-chart";
import {
  captionOf,
  CLAIM_FIELDS,
  distributionField,
  filledSet,
  furtherPercentiles,
  isFilled,
  nameField,
  parameterSets,
  riskFields,
  withFields,
} from "./fields";
import { RISK_TABLE } from "./model";

const SUBJECTS: Choice[] = [
  ["year", "The year’s loss"],
  ["claim", "One claim, of many a year"],
];

/** What the user has chosen, which empty cells cannot show. */
interface Chosen {
  readonly isClaim: boolean;
  readonly set?: string;
}

interface RiskFieldsProps {
  readonly entry: FormRow;
  readonly name: EntryField;
  onChange(entry: FormRow): void;
}

function RiskFields({ entry, name, onChange }: RiskFieldsProps): ReactElement {
  // It holds for the row as last edited here. After an edit on the sheet, the cells decide again.
  const [last, setLast] = useState<Chosen & { texts: string }>();
  const chosen: Chosen =
    last?.texts === JSON.stringify(entry.texts) ? last : { isClaim: isFilled(entry, "frequency") };
  const layoutOf = (
    row: FormRow,
    { isClaim, set }: Chosen,
  ): { labels: string[]; set?: string; fields: EntryField[] } => {
    const sets = parameterSets(row, isClaim);
    const found = sets.find(({ label }) => label === set) ?? filledSet(row, sets);
    const fields = [...(found?.fields ?? []), ...(isClaim ? CLAIM_FIELDS : [])];
    return { labels: sets.map(({ label }) => label), set: found?.label, fields };
  };
  const { labels, set, fields } = layoutOf(entry, chosen);
  const { isClaim } = chosen;
  const edit = (row: FormRow, now: Chosen = { isClaim, set }): void => {
    setLast({ ...now, texts: JSON.stringify(row.texts) });
    onChange(row);
  };
  const restate = (row: FormRow, wanted: Chosen): void => {
    const next = layoutOf(row, wanted);
    edit(withFields(row, fields, next.fields), { ...wanted, set: next.set });
  };
  const shared = { kind: RISK_TABLE, entry };
  const further = furtherPercentiles(entry);
  return (
    <div className={useLayout().fields}>
      <EntryFields {...shared} fields={[name]} onChange={edit} />
      <EntryFields
        {...shared}
        fields={[distributionField(entry)]}
        onChange={(row) => restate(row, { isClaim, set })}
      />
      <ChoiceField
        whole
        label="It describes"
        value={isClaim ? "claim" : "year"}
        choices={SUBJECTS}
        onChange={(subject) => restate(entry, { isClaim: subject === "claim", set })}
      />
      {labels.length > 1 && (
        <ChoiceField
          whole
          label="Given by"
          value={set!}
          choices={labels}
          onChange={(now) => restate(entry, { isClaim, set: now })}
        />
      )}
      <EntryFields {...shared} fields={fields} onChange={edit} />
      {further.length > 0 && (
        <ChoiceField
          whole
          label="Add a percentile"
          value=""
          choices={[["", "Choose…"], ...further]}
          onChange={(column) => edit(withText(entry, column, ""))}
        />
      )}
    </div>
  );
}

function faultsIn(rows: readonly FormRow[], entry: FormRow): string[] {
  return faultyFields(RISK_TABLE, entry, [
    nameField(rows),
    distributionField(entry),
    ...riskFields(entry),
  ]);
}

export function riskFaults({ tables: { risks = [] }, ranges }: Form): string[] {
  return ranges.risks
    ? []
    : risks.flatMap((entry) => faultLine(nameOf(entry), faultsIn(risks, entry)));
}

function freshRisk(rows: readonly FormRow[]): FormRow {
  let count = rows.length + 1;
  while (rows.some((row) => refersTo(row, "name", `Risk ${count}`))) count++;
  return { texts: { name: `Risk ${count}`, distribution: "lognormal", mean: "100", sd: "15" } };
}

export function RiskEditor({
  form,
  densities,
  onChange,
}: FormProps & { densities: Live<Density[]> }): ReactElement {
  const { risks = [] } = form.tables;
  const set = (rows: FormRow[]): void => onChange(withTable(form, "risks", rows));
  const entries = risks.map((entry, at) => {
    const chart = (all: readonly Density[]): ReactNode =>
      all[at] && <DensityChart density={all[at]} />;
    return {
      title: nameOf(entry) || "(no name)",
      caption: captionOf(entry),
      faults: faultsIn(risks, entry),
      remove: risks.length > 1 ? () => set(risks.filter((one) => one !== entry)) : undefined,
      body: (
        <>
          <RiskFields
            entry={entry}
            name={nameField(risks)}
            onChange={(row) => onChange(withRow(form, "risks", at, row))}
          />
          <LiveResult live={densities} errorElsewhere>
            {chart}
          </LiveResult>
        </>
      ),
    };
  });
  const add = risks.length < LIMITS.risks ? () => set([...risks, freshRisk(risks)]) : undefined;
  return <EntryList title="Risks" noun="risk" entries={entries} add={add} />;
}
