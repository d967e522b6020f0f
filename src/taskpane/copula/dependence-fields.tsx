import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Rows } from "../../cells/cell";
import { isLeftOut } from "../../cells/grid";
import { familyRow } from "../../cells/models/copulas/layout";
import type { GivenRisks } from "../../cells/models/risks";
import { CORRELATION, type NumberRule } from "../../cells/number";
import { nameKey } from "../../cells/text";
import { type EntryField, EntryFields } from "../controls/entry-fields";
import { type Choice, ChoiceField } from "../controls/fields";
import { useActions } from "../controls/use-action";
import { faultyFields } from "../group/fields";
import { type Form, origin, rangeAt, withRange, withTable } from "../linked/form";
import { usePane } from "../pane-context";
import { inputOf } from "../report";
import { readSelection } from "../sheet/reading";
import { useLayout } from "../styles";
import { familyName, specOf } from "./model";
import { BLOCK } from "./on-sheet";

/* The `copula` input of a linked model that takes risks. */

/** The families that the pane sets, each with a moderate dependence to start from. */
const FAMILIES: Readonly<Record<string, { parameter?: string; df?: string; rule?: NumberRule }>> = {
  independent: {},
  gauss: { parameter: "0.25", rule: CORRELATION },
  t: { parameter: "0.25", df: "6", rule: CORRELATION },
  gumbel: { parameter: "1.2", rule: { from: 1 } },
  "survival clayton": { parameter: "0.4", rule: { from: 0 } },
  clayton: { parameter: "0.4", rule: { from: 0 } },
  frank: { parameter: "1.5" },
  joe: { parameter: "1.3", rule: { from: 1 } },
  comonotone: {},
};

const FROM_SHEET = "from the sheet";

function copulaTexts({ tables }: Form): Readonly<Record<string, string>> {
  return tables.copula?.[0]?.texts ?? {};
}

function copulaFields(form: Form): EntryField[] {
  if (form.ranges.copula) return [];
  const texts = copulaTexts(form);
  const family = FAMILIES[nameKey(texts.family ?? "")];
  const column = ["theta", "rho"].find((label) => texts[label]) ?? "parameter";
  const label = family?.rule === CORRELATION ? "Correlation" : family ? "Theta" : undefined;
  return [
    ...(family?.parameter || texts[column]
      ? [{ column, label, required: true, rule: family?.rule }]
      : []),
    ...(family?.df || texts.df
      ? [{ column: "df", label: "Degrees of freedom", required: true, rule: { above: 0 } }]
      : []),
  ];
}

/** "" leaves the copula out. */
function withFamily(form: Form, family: string): Form {
  const { parameter = "", df = "" } = FAMILIES[family] ?? {};
  const texts: Record<string, string> = family ? { family, parameter, df } : {};
  const block = { source: form.tables.copula?.[0]?.source, texts };
  return withRange(withTable(form, "copula", [block]), "copula", undefined);
}

/** Whether the copula is left out, or is a block with one number at most. */
export function isPlainCopula(cells: Rows): boolean {
  if (isLeftOut(inputOf("copula", cells))) return true;
  // A fit's block has further rows, and belongs to its formula.
  if (familyRow(cells) < 0 || cells.length > 6) return false;
  const { parameter, vine, dfs } = specOf(cells);
  return typeof parameter !== "object" && !vine && !dfs;
}

/** Scenarios bring their own dependence, and distributions cannot do without one. */
export function withDependenceFor(form: Form, { scenarios }: Pick<GivenRisks, "scenarios">): Form {
  if (scenarios) return withFamily(form, "");
  return (form.ranges.copula ?? copulaTexts(form).family) ? form : withFamily(form, "gauss");
}

export function dependenceFaults(form: Form): string[] {
  return faultyFields(BLOCK, { texts: copulaTexts(form) }, copulaFields(form));
}

interface DependenceProps {
  readonly form: Form;
  readonly hasScenarios: boolean;
  onChange(form: Form): void;
}

export function DependenceFields({ form, hasScenarios, onChange }: DependenceProps): ReactElement {
  const [layout, { workbook }, actions] = [useLayout(), usePane(), useActions()];
  const takeCopula = actions.on(async () => {
    const selected = await readSelection(workbook, "a copula block or a correlation matrix");
    specOf(selected.values);
    onChange(withRange(form, "copula", rangeAt(selected)));
    return undefined;
  });
  const { copula } = form.ranges;
  const choices: Choice[] = [
    ...(copula ? [[FROM_SHEET, `The copula ${origin(copula)}`] as const] : []),
    ...(hasScenarios ? [["", "The scenarios as they stand"] as const] : []),
    ...Object.keys(FAMILIES).map((name): Choice => [name, familyName(name)]),
  ];
  const typed = copulaTexts(form).family ?? "";
  return (
    <>
      <div className={layout.fields}>
        <ChoiceField
          whole
          label="Dependence"
          value={copula ? FROM_SHEET : nameKey(typed) in FAMILIES ? nameKey(typed) : typed}
          choices={choices}
          onChange={(family) => onChange(withFamily(form, family))}
        />
        <EntryFields
          kind={BLOCK}
          entry={form.tables.copula?.[0] ?? { texts: {} }}
          fields={copulaFields(form)}
          onChange={(block) => onChange(withTable(form, "copula", [block]))}
        />
      </div>
      <div>
        <Button size="small" onClick={takeCopula}>
          Copula or matrix from selection
        </Button>
      </div>
      {actions.notice}
    </>
  );
}
