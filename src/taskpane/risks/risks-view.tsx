import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { TypedResult } from "../../cells/typed-result";
import { grouped } from "../../cells/text";
import { aggregateCapital } from "../../examples/aggregate-capital";
import { EntryFields, MEASURE_FIELDS } from "../controls/entry-fields";
import { type Choice, ChoiceField } from "../controls/fields";
import { LiveResult } from "../controls/live-result";
import { Section } from "../controls/section";
import { Invitation, SourceBar } from "../controls/source-view";
import { type Action, useActions } from "../controls/use-action";
import { CopulaEditor, type CopulaProps } from "../copula/editor";
import { choiceOf, specOf } from "../copula/model";
import { usePane } from "../pane-context";
import { fromAnywhere, writeNewSheet } from "../sheet/placing";
import { placeName, readSelection } from "../sheet/reading";
import type { FormRow } from "../sheet/tables";
import { useLayout } from "../styles";
import { useLive } from "../use-live";
import { Allocation, Composition, Tail } from "./charts";
import { nearbyRisks, previewAllocation, previewTail, readModel, RISK_OPTIONS } from "./model";
import { type RiskModel, type RiskSource, selectedRisks } from "./model";
import { insertAllocation } from "./on-sheet";

interface RisksViewProps {
  readonly source: RiskSource | undefined;
  /** The copula of the Copula view, which can stand in for the sheet's. */
  readonly copula: CopulaProps;
  onSource(source: RiskSource | undefined): void;
}

interface AnalysisProps extends Omit<RisksViewProps, "source"> {
  readonly model: RiskModel;
  readonly select: Action;
  refresh(): void;
}

function Analysis({ model, copula, onSource, select, refresh }: AnalysisProps): ReactElement {
  const [layout, pane, actions] = [useLayout(), usePane(), useActions()];
  const { source, names, scenarios } = model;
  const own = model.copula ? "The sheet’s copula" : scenarios && "The scenarios as they stand";
  const choices: Choice[] = [
    ...(own ? [["sheet", own] as const] : []),
    ["pane", "A copula set here"],
  ];
  const [dependence, setDependence] = useState(own ? "sheet" : "pane");
  const [edited, setOptions] = useState<FormRow>();
  const options = edited ?? model.options;
  const settings = { options, choice: dependence === "pane" ? choiceOf(copula.draft) : undefined };
  const allocation = useLive(
    (call, _, showEarly: (report: TypedResult) => void) =>
      previewAllocation(call, model, settings, showEarly),
    settings,
    model,
  );
  const tail = useLive((call) => previewTail(call, model, settings), settings, model);

  const insert: Action = async () => {
    const place = await insertAllocation(pane, model, settings);
    return place && `Inserted. The allocation is in ${placeName(place)}.`;
  };
  const takeCopula = actions.on(async () => {
    const { sheet, area, values } = await readSelection(
      pane.workbook,
      "a copula block or a correlation matrix",
    );
    specOf(values);
    onSource({ ...source, copula: fromAnywhere(sheet, area) });
    return undefined;
  });
  const count = names.length === 1 ? "1 risk" : `${names.length} risks`;
  const failed = allocation.error !== undefined;
  return (
    <>
      <SourceBar insert={insert} select={select} refresh={refresh} />
      <div className={layout.columns}>
        <div className={layout.stack}>
          <Section
            title="Risks"
            hint={`${count}${scenarios ? ` in ${grouped(scenarios)} scenarios` : ""}, from ${source.origin}`}
            action={
              <Button size="small" onClick={takeCopula}>
                Copula from selection
              </Button>
            }
          >
            {actions.notice}
            <div className={layout.fields}>
              <ChoiceField
                whole
                label="Dependence"
                value={dependence}
                choices={choices}
                onChange={setDependence}
              />
              <EntryFields
                kind={RISK_OPTIONS}
                entry={options}
                fields={MEASURE_FIELDS}
                onChange={setOptions}
              />
            </div>
          </Section>
          {settings.choice && <CopulaEditor {...copula} />}
          <Section title="Allocation" hint="Euler capitals add up to the aggregate.">
            <LiveResult live={allocation}>{(report) => <Allocation report={report} />}</LiveResult>
          </Section>
        </div>
        <div className={layout.stack}>
          <Section title="Tail of the total" hint="Its quantiles, with no mean taken off.">
            <LiveResult live={tail} errorElsewhere={failed}>
              {(value) => <Tail tail={value} />}
            </LiveResult>
          </Section>
          {tail.value && (
            <Section title="What drives the tail">
              <LiveResult live={tail}>{(value) => <Composition tail={value} />}</LiveResult>
            </Section>
          )}
        </div>
      </div>
    </>
  );
}

export function RisksView({ source, copula, onSource }: RisksViewProps): ReactElement {
  const { workbook } = usePane();
  const read = useLive(async (call) => {
    const found = source ?? (await nearbyRisks(workbook));
    return found && readModel(workbook, call, found);
  }, source);
  const show = (found: RiskSource | undefined): undefined => {
    onSource(found);
    read.retry();
  };
  const select: Action = async () => show(await selectedRisks(workbook));
  const sample: Action = async () => {
    await writeNewSheet(workbook, aggregateCapital.name, aggregateCapital);
    return show(await nearbyRisks(workbook));
  };
  const model = read.value;
  if (model) {
    return (
      <Analysis
        key={`${model.source.risks} ${model.source.copula}`}
        model={model}
        copula={copula}
        onSource={show}
        select={select}
        refresh={() => show(model.source)}
      />
    );
  }
  return (
    <>
      <SourceBar select={select} />
      <Invitation title="Allocate capital" live={read} sample={sample}>
        Select a table of risks, columns of scenarios from your own model, or a formula such as
        AGGREGATE. You will see each risk’s share of the capital, and the tail of the total.
      </Invitation>
    </>
  );
}
