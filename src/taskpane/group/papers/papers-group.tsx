import type { ReactElement } from "react";
import { FaultNotice } from "../../controls/fault-notice";
import { LiveResult } from "../../controls/live-result";
import { ModelBar } from "../../controls/model-bar";
import { Section } from "../../controls/section";
import { percent } from "../../format";
import { useLinkedModel, useModelResult } from "../../linked/use-linked-model";
import { figure } from "../../report";
import { useLayout } from "../../styles";
import { Diagram } from "../diagram";
import { EntityEditor, OptionsEditor, TransferEditor } from "../editors";
import { groupFaults } from "../fields";
import { OPTIONS_BLOCK } from "../kinds";
import { DependenceEditor, dependenceFaults } from "./dependence-editor";
import { PAPERS_GROUP } from "./model";
import { previewGroup } from "./preview";
import { CapitalByEntity, Capitals, TiedRatioMap } from "./results";

export function PapersGroup(): ReactElement {
  const [layout, linked] = [useLayout(), useLinkedModel(PAPERS_GROUP)];
  const { form } = linked;
  const live = useModelResult(linked, previewGroup);
  const editor = { model: PAPERS_GROUP, form, onChange: linked.setForm };
  const faults = [...groupFaults(PAPERS_GROUP, form, OPTIONS_BLOCK), ...dependenceFaults(form)];
  return (
    <>
      <ModelBar
        {...linked.actions}
        headline={live.value && `RDE ${percent(figure(live.value.report, "RDE"))}`}
      >
        <FaultNotice live={live} faults={faults} />
      </ModelBar>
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
              <CapitalByEntity report={live.value.report} />
            </Section>
          )}
        </div>
      </div>
    </>
  );
}
