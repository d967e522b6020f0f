import { dot, frame, type PlotOptions } from "@observablehq/plot";
import equal from "fast-deep-equal/es6";
import { type ReactElement, useState } from "react";
import { parameterLabel } from "../../cells/models/copulas/copula";
import { familyLabel } from "../../cells/models/copulas/family";
import { PROBABILITY } from "../../cells/number";
import { LIMITS } from "../../core/limits";
import { axis, Chart, COLOURS, square } from "../charts/chart";
import { DataTable } from "../controls/data-table";
import { NumberField } from "../controls/number-field";
import { Figures } from "../controls/figures";
import { LiveResult } from "../controls/live-result";
import { ModelBar, updatedMessage } from "../controls/model-bar";
import { Notice } from "../controls/notice";
import { PairFields } from "../controls/pair-fields";
import { ReportFootnote } from "../controls/report-footnote";
import { Section } from "../controls/section";
import type { Action } from "../controls/use-action";
import { useDraft } from "../drafts/use-draft";
import { capitalised, coefficient } from "../format";
import { usePane } from "../pane-context";
import { shown } from "../typed-report";
import { useLayout } from "../styles";
import { useLive } from "../use-live";
import { COPULA_DRAFT, type CopulaDraft } from "./draft";
import { CopulaEditor } from "./editor";
import { useCopulaLink } from "./follow";
import { choiceOf, isCrosswise, type Pair, type PairPreview } from "./model";
import { previewDefaults, previewPair, tailVerdict, variablesOf } from "./model";
import { insertCopula, loadCopula, updateCopula } from "./on-sheet";

function scatter({ points, names }: PairPreview, width: number): PlotOptions {
  const domain = [-4, 4];
  return {
    ...square(width),
    x: { ...axis(names[0]), domain, clamp: true },
    y: { ...axis(names[1]), domain, clamp: true },
    marks: [
      frame({ stroke: COLOURS.faint }),
      dot(points, { x: "0", y: "1", r: 1.5, fill: COLOURS.main, fillOpacity: 0.5 }),
    ],
  };
}

export function CopulaView(): ReactElement {
  const { draft, setDraft: onChange, notice } = useDraft(COPULA_DRAFT);
  const { status, error, probabilities: onSheet } = useCopulaLink(draft);
  // A matrix from elsewhere has entities of its own.
  const given = equal(choiceOf(draft).matrix, draft.link?.matrix) ? onSheet : undefined;
  const [layout, pane] = [useLayout(), usePane()];
  const { link, ...settings } = draft;
  const choice = choiceOf(draft);
  const [pair, setPair] = useState<Pair>([0, 1]);
  const shape = useLive(previewPair, { choice, pair });
  const defaults = useLive((call) => previewDefaults(call, settings, given), [settings, given]);
  const variables = shape.value ? variablesOf(shape.value.spec) : [];

  const insert: Action = async () => {
    const inserted = await insertCopula(pane, draft, given);
    if (inserted) onChange(inserted);
    return inserted && `Inserted on ${inserted.link?.sheet}.`;
  };
  const load: Action = async () => {
    const loaded = await loadCopula(pane, draft);
    onChange(loaded);
    return `Loaded the ${familyLabel(loaded)} copula.`;
  };
  const update: Action | undefined =
    link &&
    (async () => {
      const updated = await updateCopula(pane, draft, link);
      if (updated) onChange(updated.draft);
      return updated && updatedMessage(updated.written, link.sheet);
    });

  return (
    <>
      <ModelBar insert={insert} load={load} update={update} link={status} revision={draft}>
        {error && <Notice intent="error">{error}</Notice>}
      </ModelBar>
      {notice}
      <div className={layout.columns}>
        <div className={layout.stack}>
          <CopulaEditor draft={draft} onChange={onChange} />
          <Section
            title="Shape and tails"
            hint="Two standard normal losses. Joint disasters lie top right."
          >
            <PairFields names={variables} pair={pair} onChange={setPair} />
            <LiveResult live={shape}>
              {(preview) => (
                <>
                  <Notice intent="info">{tailVerdict(preview)}</Notice>
                  <Chart
                    title={`Two standard normal losses under the ${preview.spec.family} copula`}
                    label="Scatter plot of two losses under this copula"
                    data={preview}
                    draw={scatter}
                  />
                  <Figures
                    figures={{
                      "Lower tail": shown(preview.tails, "lower"),
                      "Upper tail": shown(preview.tails, "upper"),
                      ...counterpart(preview, choice.givenBy),
                    }}
                  />
                </>
              )}
            </LiveResult>
          </Section>
        </div>
        <Section
          title="Joint defaults"
          hint={
            given &&
            `For the ${given.values.length} default probabilities on ${link?.sheet}. Edit them there.`
          }
        >
          {!given && (
            <div className={layout.fields}>
              <NumberField
                required
                rule={PROBABILITY}
                label="Default probability"
                value={draft.defaultProbability}
                onChange={(defaultProbability) => onChange({ ...draft, defaultProbability })}
              />
              {!choice.matrix && !isCrosswise(choice) && (
                <NumberField
                  required
                  rule={{ from: 2, upTo: LIMITS.entities, whole: true }}
                  label="Entities"
                  value={draft.entities}
                  onChange={(entities) => onChange({ ...draft, entities })}
                />
              )}
            </div>
          )}
          <LiveResult live={defaults} errorElsewhere={shape.error !== undefined}>
            {({ report, independent, probabilities }) => (
              <>
                <DataTable
                  label="Probability of each number of defaults"
                  header={["Defaults", "This copula", "Independent"]}
                  rows={[...probabilities.map((_, at) => `P${at + 1}`), "any"].map((row) => [
                    row === "any" ? "At least 1" : `Exactly ${row.slice(1)}`,
                    shown(report, row),
                    shown(independent, row),
                  ])}
                />
                <ReportFootnote report={report} />
              </>
            )}
          </LiveResult>
        </Section>
      </div>
    </>
  );
}

/** Whichever of tau and the parameter the user did not give. */
function counterpart(
  { spec, tails }: PairPreview,
  givenBy: CopulaDraft["givenBy"],
): Record<string, string> {
  return givenBy === "tau" && typeof spec.parameter === "number"
    ? { [capitalised(parameterLabel(spec.family))]: coefficient(spec.parameter) }
    : { "Kendall’s tau": shown(tails, "tau") };
}
