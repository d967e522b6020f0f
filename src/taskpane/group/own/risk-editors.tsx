import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { readRisks } from "../../../cells/models/risks";
import { CORRELATION, type NumberRule } from "../../../cells/number";
import { grouped, nameKey } from "../../../cells/text";
import { Disclosure } from "../../controls/disclosure";
import { type EntryField, EntryFields } from "../../controls/entry-fields";
import { type Choice, ChoiceField } from "../../controls/fields";
import { NumberField, numberFault } from "../../controls/number-field";
import { Section } from "../../controls/section";
import { useActions } from "../../controls/use-action";
import { familyName, specOf } from "../../copula/model";
import { BLOCK } from "../../copula/on-sheet";
import { type Form, type GivenRange, rangeAt, withRange, withTable } from "../../linked/form";
import { usePane } from "../../pane-context";
import { inputOf } from "../../report";
import { placeName, readSelection } from "../../sheet/reading";
import { useLayout } from "../../styles";
import type { FormProps } from "../editors";
import { nameOf } from "../edits";
import { faultLine, faultyFields } from "../fields";
import {
  bearersOf,
  exposureText,
  forRisks,
  type RiskNames,
  withBearer,
  withExposure,
} from "./exposures";

export interface GivenRisks extends RiskNames {
  /** How many rows, if they are scenarios. */
  readonly scenarios?: number;
}

interface RiskProps extends FormProps {
  /** Undefined while they are being read, or if they cannot be. */
  readonly risks: GivenRisks | undefined;
}

/** The families that the pane sets, each with a moderate dependence to start from. */
const FAMILIES: Readonly<Record<string, { parameter?: string; df?: string; rule?: NumberRule }>> = {
  independent: {},
  gauss: { parameter: "0.25", rule: CORRELATION },
  t: { parameter: "0.25", df: "6", rule: CORRELATION },
  gumbel: { parameter: "1.2", rule: { from: 1 } },
  "survival clayton": { parameter: "0.4", rule: { from: 0 } },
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

function origin(range: GivenRange | undefined): string {
  return range && "reference" in range
    ? `from ${range.reference.replace(/['$]/g, "")}`
    : "a sample";
}

export function RisksEditor({ form, risks, onChange }: RiskProps): ReactElement {
  const [layout, { workbook }, actions] = [useLayout(), usePane(), useActions()];
  const takeRisks = actions.on(async () => {
    const selected = await readSelection(workbook, "a table of risks or columns of scenarios");
    const found = readRisks(inputOf(placeName(selected), selected.values));
    const next = forRisks(withRange(form, "risks", rangeAt(selected)), found);
    // Scenarios bring their own dependence, and distributions cannot do without one.
    const hasCopula = form.ranges.copula ?? copulaTexts(form).family;
    onChange(found.scenarios ? withFamily(next, "") : hasCopula ? next : withFamily(next, "gauss"));
    return `Took ${found.names.length === 1 ? "1 risk" : `${found.names.length} risks`} from ${placeName(selected)}. Check who bears each.`;
  });
  const takeCopula = actions.on(async () => {
    const selected = await readSelection(workbook, "a copula block or a correlation matrix");
    specOf(selected.values);
    onChange(withRange(form, "copula", rangeAt(selected)));
    return undefined;
  });
  const { copula } = form.ranges;
  const choices: Choice[] = [
    ...(copula ? [[FROM_SHEET, `The copula ${origin(copula)}`] as const] : []),
    ...(risks?.scenarios ? [["", "The scenarios as they stand"] as const] : []),
    ...Object.keys(FAMILIES).map((name): Choice => [name, familyName(name)]),
  ];
  const count = risks && (risks.names.length === 1 ? "1 risk" : `${risks.names.length} risks`);
  const rows = risks?.scenarios ? ` in ${grouped(risks.scenarios)} scenarios` : "";
  const typed = copulaTexts(form).family ?? "";
  return (
    <Section
      title="Risks"
      hint={count && `${count}${rows}, ${origin(form.ranges.risks)}. They are edited on the sheet.`}
      action={
        <Button size="small" onClick={takeRisks}>
          Risks from selection
        </Button>
      }
    >
      {actions.notice}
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
    </Section>
  );
}

/** No entity can be called this, since a name holds no semicolon. */
const SEVERAL = ";";

function exposureFaults(form: Form, risk: string): string[] {
  const entities = form.tables.entities.map(nameOf);
  const texts = entities.map((entity) => exposureText(form, entity, risk));
  if (texts.every((text) => text.trim() === "")) return ["Borne by"];
  return entities.filter((_, at) => numberFault(texts[at], {}));
}

export function riskFaults(form: Form, risks: RiskNames | undefined): string[] {
  const block = { texts: copulaTexts(form) };
  const names = form.ranges.exposures ? [] : (risks?.names ?? []);
  return [
    ...faultLine("Risks", faultyFields(BLOCK, block, copulaFields(form))),
    ...faultLine(
      "Exposures",
      names.filter((risk) => exposureFaults(form, risk).length > 0),
    ),
  ];
}

function Bearers({ form, risk, onChange }: FormProps & { risk: string }): ReactElement {
  const layout = useLayout();
  const [entities, bearers] = [form.tables.entities.map(nameOf), bearersOf(form, risk)];
  const isWhole = bearers.length === 1 && exposureText(form, bearers[0], risk) === "1";
  const isNobodys = exposureFaults(form, risk)[0] === "Borne by";
  // The fields stay while they are typed in, even if for a moment one entity has it all.
  const [isShared, setShared] = useState(false);
  const value = isShared || !(isWhole || isNobodys) ? SEVERAL : (bearers[0] ?? "");
  const choose = (choice: string): void => {
    setShared(choice === SEVERAL);
    if (choice !== SEVERAL) onChange(withBearer(form, risk, choice));
  };
  return (
    <div role="group" aria-label={`Exposures to ${risk}`} className={layout.fields}>
      <ChoiceField
        whole
        label={risk}
        value={value}
        choices={[...entities, [SEVERAL, "Several, or a multiple…"]]}
        error={isNobodys ? "Choose who bears it." : undefined}
        onChange={choose}
      />
      {value === SEVERAL &&
        entities.map((entity) => (
          <NumberField
            key={entity}
            label={entity}
            placeholder="0"
            value={exposureText(form, entity, risk)}
            onChange={(text) => {
              setShared(true);
              onChange(withExposure(form, entity, risk, text));
            }}
          />
        ))}
    </div>
  );
}

const RISKS_IN_SIGHT = 8;

export function ExposureEditor({ form, risks, onChange }: RiskProps): ReactElement {
  const [layout, names] = [useLayout(), risks?.names ?? []];
  const list = (some: readonly string[]): ReactElement[] =>
    some.map((risk) => <Bearers key={risk} {...{ form, risk, onChange }} />);
  const rest = names.slice(RISKS_IN_SIGHT);
  return (
    <Section
      title="Exposures"
      hint="Who bears each risk. A multiple of 0.4 is 40% of its loss, and a negative one a hedge."
    >
      {form.ranges.exposures ? (
        <p className={layout.text}>
          They come {origin(form.ranges.exposures)}, and are edited there.
        </p>
      ) : (
        <>
          {list(names.slice(0, RISKS_IN_SIGHT))}
          {rest.length > 0 && (
            <Disclosure
              title={`${rest.length} more`}
              faults={rest.filter((risk) => exposureFaults(form, risk).length > 0)}
            >
              {list(rest)}
            </Disclosure>
          )}
        </>
      )}
    </Section>
  );
}
