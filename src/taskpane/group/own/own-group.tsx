import { type ReactElement, useMemo, useRef } from "react";
import type { Rows } from "../../../cells/cell";
import { readRisks } from "../../../cells/models/risks";
import type { TypedResult } from "../../../cells/typed-result";
import { BoardSection } from "../../board/board-section";
import { FaultNotice } from "../../controls/fault-notice";
import { LiveResult } from "../../controls/live-result";
import { ModelBar } from "../../controls/model-bar";
import { Section } from "../../controls/section";
import type { Form } from "../../linked/form";
import { type OpenModel, useLinkedModel, useModelResult } from "../../linked/use-linked-model";
import { inputOf } from "../../report";
import { useLayout } from "../../styles";
import { shown } from "../../typed-report";
import type { Live } from "../../use-live";
import { ByEntity } from "../by-entity";
import { Diagram } from "../diagram";
import { EntityEditor, OptionsEditor, TransferEditor } from "../editors";
import { groupFaults } from "../fields";
import { type GroupProps, OPTIONS_BLOCK } from "../kinds";
import { afterEdit, spelledOut } from "./exposures";
import { OWN_GROUP } from "./model";
import { previewReport, structureOf } from "./preview";
import { Savings, Steps, WhoFails } from "./results";
import { ExposureEditor, type GivenRisks, riskFaults, RisksEditor } from "./risk-editors";

const BY_ENTITY = { Solo: "solo capital", CRT: "CRT capital", Shortfall: "shortfall probability" };

/** The last that were read, so that the editors stay while the sheet is read again. */
function useRisks(cells: Rows | undefined): GivenRisks | undefined {
  const last = useRef<GivenRisks>();
  return useMemo(() => {
    try {
      const risks = cells && readRisks(inputOf("risks", cells));
      if (risks)
        last.current = {
          names: risks.names,
          entities: risks.entities,
          scenarios: risks.scenarios?.[0].length,
        };
    } catch {
      // The function says what is wrong with them.
      last.current = undefined;
    }
    return last.current;
  }, [cells]);
}

function useReport(linked: OpenModel, name: string, variables: number): Live<TypedResult> {
  return useModelResult<TypedResult>(linked, (call, inputs, showEarly) =>
    previewReport(call, { name, inputs, variables }, showEarly),
  );
}

export function OwnGroup({ chooser, loading }: GroupProps): ReactElement {
  const [layout, linked] = [useLayout(), useLinkedModel(OWN_GROUP)];
  const risks = useRisks(linked.inputs?.risks);
  const form = useMemo(
    () => (risks ? spelledOut(linked.form, risks) : linked.form),
    [linked.form, risks],
  );
  const onChange = (now: Form): void =>
    linked.setForm(risks ? afterEdit(linked.form, now, risks) : now);
  const { entities, transfers } = form.tables;
  const variables = risks?.names.length ?? 0;
  // The sheet has asked for its own figure already, however much work that is.
  const capital = useReport(linked, "GROUP.CAPITAL", linked.isOnSheet ? 0 : variables);
  const defaults = useReport(linked, "GROUP.DEFAULTS", variables);
  const savings = useReport(
    linked,
    "GROUP.TRANSFERS",
    variables + entities.length * transfers.length,
  );
  const structure = useModelResult(
    linked,
    async (_, inputs) => risks && structureOf(inputs, risks),
  );
  const failed = capital.error !== undefined;
  const editor = { model: OWN_GROUP, form, onChange };
  const faults = [...groupFaults(OWN_GROUP, form, OPTIONS_BLOCK), ...riskFaults(form, risks)];
  return (
    <>
      <ModelBar
        {...linked.actions}
        load={loading(linked.actions.load)}
        headline={capital.value && `CRT capital ${shown(capital.value, "CRT capital")}`}
      >
        {/* Until the new risks have been read, the faults would be those of the old. */}
        <FaultNotice live={capital} faults={linked.inputs ? faults : []} />
      </ModelBar>
      {chooser}
      {linked.notice}
      <div className={layout.columns}>
        <div className={layout.stack}>
          <Section
            title="Group capital"
            hint="CRT capital is what the entities need once capital and risk have moved as far as they may. What they need beyond consolidated capital is trapped."
          >
            <LiveResult live={capital} errorElsewhere>
              {(report) => <Steps report={report} />}
            </LiveResult>
          </Section>
          <Section title="Ownership and contracts">
            <LiveResult live={structure} errorElsewhere>
              {(value) => value && <Diagram structure={value} />}
            </LiveResult>
          </Section>
          <EntityEditor {...editor} />
          <RisksEditor form={linked.form} risks={risks} onChange={linked.setForm} />
          <ExposureEditor form={form} risks={risks} onChange={onChange} />
        </div>
        <div className={layout.stack}>
          <TransferEditor {...editor} />
          {transfers.length > 0 && (
            <Section
              title="What each contract saves"
              hint="CRT capital without it, less CRT capital with it. Contracts overlap, so these do not add up."
            >
              <LiveResult live={savings} errorElsewhere={failed}>
                {(report) => <Savings report={report} />}
              </LiveResult>
            </Section>
          )}
          <Section
            title="Who fails with whom"
            hint="The chance that entities end the year below 0."
          >
            <LiveResult live={defaults} errorElsewhere={failed}>
              {(report) => <WhoFails report={report} />}
            </LiveResult>
          </Section>
          <Section title="By entity">
            <LiveResult live={capital} errorElsewhere>
              {(report) => <ByEntity report={report} columns={BY_ENTITY} />}
            </LiveResult>
          </Section>
          <OptionsEditor {...editor} />
          <BoardSection model={OWN_GROUP} />
        </div>
      </div>
    </>
  );
}
