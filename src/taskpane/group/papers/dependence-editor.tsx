import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { CORRELATION } from "../../../cells/number";
import { type EntryField, EntryFields } from "../../controls/entry-fields";
import { Section } from "../../controls/section";
import { useActions } from "../../controls/use-action";
import { type Form, rangeAt, withRange, withTable } from "../../linked/form";
import { usePane } from "../../pane-context";
import { placeName, readSelection } from "../../sheet/reading";
import { type FormRow, loadedEntries } from "../../sheet/tables";
import { useLayout } from "../../styles";
import type { FormProps } from "../editors";
import { withEntities } from "../edits";
import { faultLine, faultyFields } from "../fields";
import { areFourCorrelations, CORRELATION_BLOCK, PAPERS_GROUP } from "./model";

const FIELDS: readonly EntryField[] = [
  { column: "asset correlation", required: true, hint: "Between entities" },
  { column: "liability correlation", required: true, hint: "Between entities" },
  { column: "own correlation", placeholder: "0", hint: "Assets with own liabilities" },
  { column: "cross correlation", placeholder: "0", hint: "Assets with others’ liabilities" },
].map((field) => ({ ...field, rule: CORRELATION }));

function blockOf({ tables }: Form): FormRow {
  return tables.dependence?.[0] ?? PAPERS_GROUP.draft.fresh.form.tables.dependence[0];
}

function withCorrelations(form: Form, texts: FormRow["texts"]): Form {
  const next = withTable(form, "dependence", [{ ...blockOf(form), texts }]);
  return withEntities(withRange(next, "dependence", undefined), form.tables.entities);
}

export function dependenceFaults(form: Form): string[] {
  if (form.ranges.dependence) return [];
  return faultLine("Dependence", faultyFields(CORRELATION_BLOCK, blockOf(form), FIELDS));
}

export function DependenceEditor({ form, onChange }: FormProps): ReactElement {
  const [layout, { workbook }, actions] = [useLayout(), usePane(), useActions()];
  const take = actions.on(async () => {
    const selected = await readSelection(workbook, "a correlation matrix or a copula block");
    onChange(
      areFourCorrelations(selected.values)
        ? withCorrelations(form, loadedEntries(CORRELATION_BLOCK, selected.values)[0].texts)
        : withRange(form, "dependence", rangeAt(selected)),
    );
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
      {form.ranges.dependence ? (
        <div className={layout.row}>
          <p className={layout.hint}>
            A matrix or a copula from the sheet, where it can be edited.
          </p>
          <Button
            size="small"
            onClick={() => onChange(withCorrelations(form, blockOf(form).texts))}
          >
            Use four correlations instead
          </Button>
        </div>
      ) : (
        <div className={layout.fields}>
          <EntryFields
            kind={CORRELATION_BLOCK}
            entry={blockOf(form)}
            fields={FIELDS}
            onChange={(block) => onChange(withTable(form, "dependence", [block]))}
          />
        </div>
      )}
    </Section>
  );
}
