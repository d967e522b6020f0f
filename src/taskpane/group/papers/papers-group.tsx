import type { ReactElement } from "react";
import { BoardSection } from "../../board/board-section";
import { FaultNotice } from "../../controls/fault-notice";
import { LiveResult } from "../../controls/live-result";
import { ModelBar } from "../../controls/model-bar";
import { Section } from "../../controls/section";
import { useLinkedModel, useModelResult } from "../../linked/use-linked-model";
import { shown } from "../../typed-report";
import { useLayout } from "../../styles";
import { ByEntity } from "../by-entity";
import { Diagram } from "../diagram";
import { EntityEditor, OptionsEditor, TransferEditor } from "../editors";
import { groupFaults } from "../fields";
import { type GroupProps, OPTIONS_BLOCK } from "../kinds";
import { DependenceEditor, dependenceFaults } from "./dependence-editor";
import { PAPERS_GROUP } from "./model";
import { type GroupPreview, previewGroup } from "./preview";
import { Capitals, TiedRatioMap } from "./results";

const BY_ENTITY = {
  "Stand-alone": "stand-alone capital",
  CRT: "CRT capital",
  Shortfall: "shortfall probability",
};

export function PapersGroup({ chooser, loading }: GroupProps): ReactElement {
  const [layout, linked] = [useLayout(), useLinkedModel(PAPERS_GROUP)];
  const { form } = linked;
  const live = useModelResult<GroupPreview>(linked, (call, inputs, showEarly) =>
    previewGroup(call, inputs, linked.isOnSheet, showEarly),
  );
  const editor = { model: PAPERS_GROUP, form, onChange: linked.setForm };
  const faults = [...groupFaults(PAPERS_GROUP, form, OPTIONS_BLOCK), ...dependenceFaults(form)];
  return (
    <>
      <ModelBar
        {...linked.actions}
        load={loading(linked.actions.load)}
        headline={live.value && `RDE ${shown(live.value.report, "RDE")}`}
      >
        <FaultNotice live={live} faults={linked.inputs ? faults : []} />
      </ModelBar>
      {chooser}
      {linked.notice}
      <div className={layout.columns}>
        <div className={layout.stack}>
          <Section
            title="Group capital"
            hint="CRT is what is needed after capital and risk transfers. RDE is its saving on stand-alone."
          >
            <LiveResult live={live} errorElsewhere>
              {({ report, structure }) => (
                <>
                  <Capitals report={report} />
                  <Diagram structure={structure} />
                </>
              )}
            </LiveResult>
          </Section>
          <EntityEditor {...editor} />
          <TransferEditor {...editor} />
        </div>
        <div className={layout.stack}>
          {form.tables.entities.length > 1 && (
            <Section title="RDE over the tied ratios">
              <TiedRatioMap model={linked} errorElsewhere={live.error !== undefined} />
            </Section>
          )}
          <DependenceEditor {...editor} />
          <OptionsEditor {...editor} />
          {live.value && (
            <Section title="By entity">
              <ByEntity report={live.value.report} columns={BY_ENTITY} />
            </Section>
          )}
          <BoardSection model={PAPERS_GROUP} />
        </div>
      </div>
    </>
  );
}
