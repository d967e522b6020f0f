import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { readRisks } from "../../../cells/models/risks";
import { grouped } from "../../../cells/text";
import { Disclosure } from "../../controls/disclosure";
import { ChoiceField } from "../../controls/fields";
import { NumberField, numberFault } from "../../controls/number-field";
import { Section } from "../../controls/section";
import { useActions } from "../../controls/use-action";
import {
  dependenceFaults,
  DependenceFields,
  withDependenceFor,
} from "../../copula/dependence-fields";
import { type Form, origin, rangeAt, withRange } from "../../linked/form";
import { usePane } from "../../pane-context";
import { inputOf } from "../../report";
import { placeName, readSelection } from "../../sheet/reading";
import { useLayout } from "../../styles";
import type { FormProps } from "../editors";
import { nameOf } from "../edits";
import { faultLine } from "../fields";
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

export function RisksEditor({ form, risks, onChange }: RiskProps): ReactElement {
  const [{ workbook }, actions] = [usePane(), useActions()];
  const takeRisks = actions.on(async () => {
    const selected = await readSelection(workbook, "a table of risks or columns of scenarios");
    const found = readRisks(inputOf(placeName(selected), selected.values));
    onChange(
      withDependenceFor(forRisks(withRange(form, "risks", rangeAt(selected)), found), found),
    );
    return `Took ${found.names.length === 1 ? "1 risk" : `${found.names.length} risks`} from ${placeName(selected)}. Check who bears each.`;
  });
  const count = risks && (risks.names.length === 1 ? "1 risk" : `${risks.names.length} risks`);
  const isHeld = "cells" in (form.ranges.risks ?? {});
  const rows = risks?.scenarios ? ` in ${grouped(risks.scenarios)} scenarios` : "";
  return (
    <Section
      title="Risks"
      hint={
        count &&
        `${count}${rows}, ${origin(form.ranges.risks)}. ${isHeld ? "Select your own, or insert these to edit them on the sheet." : "Edit them there."}`
      }
      action={
        <Button size="small" onClick={takeRisks}>
          Risks from selection
        </Button>
      }
    >
      {actions.notice}
      <DependenceFields
        form={form}
        hasScenarios={risks?.scenarios !== undefined}
        onChange={onChange}
      />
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
  const names = form.ranges.exposures ? [] : (risks?.names ?? []);
  return [
    ...faultLine("Risks", dependenceFaults(form)),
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
