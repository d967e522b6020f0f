import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { grouped } from "../../cells/text";
import { BoardSection } from "../board/board-section";
import { EntryFields, MEASURE_FIELDS } from "../controls/entry-fields";
import { FaultNotice } from "../controls/fault-notice";
import { LiveResult } from "../controls/live-result";
import { ModelBar } from "../controls/model-bar";
import { Section } from "../controls/section";
import { useActions } from "../controls/use-action";
import { dependenceFaults, DependenceFields } from "../copula/dependence-fields";
import { ReadingSummary } from "../data/reading-summary";
import { faultLine, faultyFields } from "../group/fields";
import { type Form, origin, withTable } from "../linked/form";
import { replaceDraft, useLinkedModel, useModelResult } from "../linked/use-linked-model";
import { usePane } from "../pane-context";
import { useLayout } from "../styles";
import { shown } from "../typed-report";
import { Allocation, Composition, Tail } from "./charts";
import { densitiesOf } from "./densities";
import { DensityCharts } from "./density-chart";
import { RiskEditor, riskFaults } from "./editor";
import { loadRiskModel } from "./load";
import { RISK_MODEL, RISK_OPTIONS } from "./model";
import { insertTail } from "./on-sheet";
import { previewAllocation, previewTail, type RiskSummary, summaryOf } from "./preview";
import { StressSection } from "./stress";

function faultsOf(form: Form): string[] {
  return [
    ...riskFaults(form),
    ...faultLine("Dependence", dependenceFaults(form)),
    ...faultLine("Measure", faultyFields(RISK_OPTIONS, form.tables.options[0], MEASURE_FIELDS)),
  ];
}

/** Risks that the pane does not edit. */
function RisksOnSheet({ form, summary }: { form: Form; summary?: RiskSummary }): ReactElement {
  const [pane, { on }] = [usePane(), useActions()];
  const count = summary?.names.length === 1 ? "1 risk" : `${summary?.names.length} risks`;
  const what = summary?.scenarios ? `${count} in ${grouped(summary.scenarios)} scenarios` : "Risks";
  const startAfresh = on(
    async () => void (await replaceDraft(pane, RISK_MODEL, RISK_MODEL.draft.fresh)),
  );
  return (
    <Section
      title="Risks"
      hint={`${what}, ${origin(form.ranges.risks)}. They are edited on the sheet.`}
      action={
        <Button size="small" onClick={startAfresh}>
          Start a table instead
        </Button>
      }
    >
      {summary?.scenarios && <ReadingSummary added values={summary.cells} />}
    </Section>
  );
}

export function RisksView(): ReactElement {
  const [layout, pane, linked] = [useLayout(), usePane(), useLinkedModel(RISK_MODEL)];
  const { form, setForm } = linked;
  const actions = useActions({ revision: linked.inputs, isEdited: true });
  const summary = useModelResult(linked, async (_, { risks }) => summaryOf(risks)).value;
  const densities = useModelResult(linked, (_, inputs) => densitiesOf(pane.engine, inputs));
  const allocation = useModelResult(linked, previewAllocation);
  const tail = useModelResult(linked, previewTail);
  const failed = allocation.error !== undefined;
  return (
    <>
      <ModelBar
        {...linked.actions}
        load={() => loadRiskModel(pane, form)}
        headline={allocation.value && `Capital ${shown(allocation.value, "total")}`}
      >
        <FaultNotice live={allocation} faults={faultsOf(form)} />
      </ModelBar>
      {linked.notice}
      <div className={layout.columns}>
        <div className={layout.stack}>
          <Section title="Allocation" hint="Euler capitals add up to the aggregate.">
            <LiveResult live={allocation} errorElsewhere>
              {(report) => <Allocation report={report} />}
            </LiveResult>
          </Section>
          {form.ranges.risks ? (
            <RisksOnSheet form={form} summary={summary} />
          ) : (
            <RiskEditor form={form} densities={densities} onChange={setForm} />
          )}
          <Section title="Dependence and measure">
            <DependenceFields
              form={form}
              hasScenarios={summary?.scenarios !== undefined}
              onChange={setForm}
            />
            <div className={layout.fields}>
              <EntryFields
                kind={RISK_OPTIONS}
                entry={form.tables.options[0]}
                fields={MEASURE_FIELDS}
                onChange={(options) => setForm(withTable(form, "options", [options]))}
              />
            </div>
          </Section>
          <Section title="Each risk’s density">
            <LiveResult live={densities} errorElsewhere={failed}>
              {(value) => <DensityCharts densities={value} />}
            </LiveResult>
          </Section>
        </div>
        <div className={layout.stack}>
          <StressSection model={linked} names={summary?.names ?? []} errorElsewhere={failed} />
          <Section
            title="Tail of the total"
            hint="Its quantiles, with no mean taken off."
            action={
              <Button size="small" onClick={actions.on(() => insertTail(pane))}>
                Insert tail
              </Button>
            }
          >
            {actions.notice}
            <LiveResult live={tail} errorElsewhere={failed}>
              {(value) => <Tail tail={value} />}
            </LiveResult>
          </Section>
          {tail.value && (
            <Section title="What drives the tail">
              <LiveResult live={tail}>{(value) => <Composition tail={value} />}</LiveResult>
            </Section>
          )}
          <BoardSection model={RISK_MODEL} />
        </div>
      </div>
    </>
  );
}
