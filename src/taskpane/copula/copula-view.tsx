import { Button, Slider } from "@fluentui/react-components";
import { dot, frame, type PlotOptions } from "@observablehq/plot";
import { type ReactElement, useState } from "react";
import { matrixSpill } from "../../cells/matrix";
import { parameterLabel, readParameterMatrix } from "../../cells/models/copula";
import { isArchimedean, isElliptical } from "../../cells/models/copula-family";
import { ARCHIMEDEAN_FAMILIES } from "../../core/copulas/families";
import { axis, Chart, COLOURS } from "../charts/chart";
import { DataTable } from "../controls/data-table";
import { type Choice, ChoiceField, TextField } from "../controls/fields";
import { Figures } from "../controls/figures";
import { LiveResult } from "../controls/live-result";
import { ModelBar, updatedMessage } from "../controls/model-bar";
import { Notice } from "../controls/notice";
import { ReportFootnote } from "../controls/report-footnote";
import { Section } from "../controls/section";
import { type Action, useActions } from "../controls/use-action";
import type { CopulaDraft } from "../draft";
import { capitalised, coefficient, probability } from "../format";
import { usePane } from "../pane-context";
import { figure, inputOf } from "../report";
import { readSelection } from "../sheet/reading";
import { useLayout } from "../styles";
import { useLive } from "../use-live";
import { choiceOf, hasParameter, isCrosswise, type PairPreview } from "./model";
import { previewDefaults, previewPair, tailVerdict, variablesOf } from "./model";
import { insertCopula, loadCopula, updateCopula } from "./on-sheet";

const FAMILIES = [
  "independent",
  "comonotone",
  "gauss",
  "t",
  ...ARCHIMEDEAN_FAMILIES.map(({ name }) => name),
].map((name): Choice => [name, name === "t" ? "Student t" : capitalised(name)]);
const ROTATIONS: Choice[] = [
  ["0", "None"],
  ["180", "180° (survival)"],
  ["90", "90°"],
  ["270", "270°"],
];
const GIVEN_BY: Choice[] = [
  ["tau", "Kendall’s tau"],
  ["parameter", "Parameter"],
];

interface CopulaViewProps {
  readonly draft: CopulaDraft;
  onChange(draft: CopulaDraft): void;
}

function CopulaEditor({ draft, onChange }: CopulaViewProps): ReactElement {
  const [layout, { workbook }, actions] = [useLayout(), usePane(), useActions()];
  const choice = choiceOf(draft);
  const { family, givenBy, strength, matrix } = choice;
  const change = (part: Partial<CopulaDraft>): void => {
    const next = { ...draft, ...part };
    // A quarter turn reverses the sign of tau.
    const flips = givenBy === "tau" && isCrosswise(choiceOf(next)) !== isCrosswise(choice);
    onChange(flips && Number(strength) ? { ...next, strength: String(-Number(strength)) } : next);
  };
  const takeMatrix = actions.on(async () => {
    const { values } = await readSelection(workbook, "a correlation matrix");
    change({
      matrix: matrixSpill(readParameterMatrix(inputOf("The selection", values))),
      givenBy: "parameter",
    });
    return undefined;
  });
  const mayBeNegative = isElliptical(family) || family === "frank" || isCrosswise(choice);
  return (
    <Section title="Copula">
      <div className={layout.fields}>
        <ChoiceField
          label="Family"
          value={family}
          choices={FAMILIES}
          onChange={(now) => change({ family: now })}
        />
        {isArchimedean(family) && (
          <ChoiceField
            label="Rotation"
            value={String(draft.rotation)}
            choices={ROTATIONS}
            onChange={(now) => change({ rotation: Number(now) as CopulaDraft["rotation"] })}
          />
        )}
        {family === "t" && (
          <TextField
            label="Degrees of freedom"
            value={draft.df}
            onChange={(df) => change({ df })}
          />
        )}
      </div>
      {hasParameter(family) && (
        <div className={layout.fields}>
          <ChoiceField
            label="Given by"
            value={givenBy}
            choices={GIVEN_BY}
            onChange={(now) => change({ givenBy: now as CopulaDraft["givenBy"] })}
          />
          {!matrix && (
            <TextField
              label={givenBy === "tau" ? "Tau" : capitalised(parameterLabel(family))}
              value={strength}
              onChange={(now) => change({ strength: now })}
            />
          )}
          {!matrix && givenBy === "tau" && (
            <Slider
              aria-label="Strength of dependence"
              className={layout.whole}
              min={mayBeNegative ? -95 : 0}
              max={isCrosswise(choice) ? 0 : 95}
              value={Math.round(100 * Number(strength)) || 0}
              onChange={(_, { value }) => change({ strength: String(value / 100) })}
            />
          )}
        </div>
      )}
      {isElliptical(family) && (
        <div className={layout.row}>
          <Button size="small" onClick={takeMatrix}>
            Matrix from selection
          </Button>
          {matrix && (
            <Button size="small" onClick={() => change({ matrix: undefined })}>
              Use one number
            </Button>
          )}
        </div>
      )}
      {actions.notice}
    </Section>
  );
}

function scatter({ points, names }: PairPreview, width: number): PlotOptions {
  const side = Math.min(width, 300);
  const domain = [-4, 4];
  return {
    width: side,
    height: side - 12,
    marginTop: 6,
    marginRight: 6,
    marginBottom: 34,
    marginLeft: 38,
    x: { ...axis(names[0]), domain, clamp: true },
    y: { ...axis(names[1]), domain, clamp: true },
    marks: [
      frame({ stroke: COLOURS.faint }),
      dot(points, { x: "0", y: "1", r: 1.5, fill: COLOURS.main, fillOpacity: 0.5 }),
    ],
  };
}

export function CopulaView({ draft, onChange }: CopulaViewProps): ReactElement {
  const [layout, pane] = [useLayout(), usePane()];
  const { link, ...settings } = draft;
  const choice = choiceOf(draft);
  const [pair, setPair] = useState<readonly [number, number]>([0, 1]);
  const shape = useLive(previewPair, { choice, pair });
  const defaults = useLive(previewDefaults, settings);
  const variables = shape.value ? variablesOf(shape.value.spec) : [];
  const variableChoices = variables.map((name, at): Choice => [String(at), name]);

  const insert: Action = async () => {
    const inserted = await insertCopula(pane, draft);
    if (inserted) onChange(inserted);
    return inserted && `Inserted on ${inserted.link?.sheet}.`;
  };
  const load: Action = async () => {
    const loaded = await loadCopula(pane, draft);
    onChange(loaded);
    return `Loaded the ${loaded.family} copula.`;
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
      <ModelBar insert={insert} load={load} update={update} />
      <div className={layout.columns}>
        <div className={layout.stack}>
          <CopulaEditor draft={draft} onChange={onChange} />
          <Section
            title="Shape and tails"
            hint="Two standard normal losses. Joint disasters lie top right."
          >
            {variables.length > 2 && (
              <div className={layout.fields}>
                <ChoiceField
                  label="Across"
                  value={String(pair[0])}
                  choices={variableChoices}
                  onChange={(now) => setPair([Number(now), pair[1]])}
                />
                <ChoiceField
                  label="Up"
                  value={String(pair[1])}
                  choices={variableChoices}
                  onChange={(now) => setPair([pair[0], Number(now)])}
                />
              </div>
            )}
            <LiveResult live={shape}>
              {(preview) => (
                <>
                  <Notice intent="info">{tailVerdict(preview)}</Notice>
                  <Chart
                    label="Scatter plot of two losses under this copula"
                    data={preview}
                    draw={scatter}
                  />
                  <Figures
                    figures={{
                      "Lower tail": coefficient(figure(preview.tails, "lower")),
                      "Upper tail": coefficient(figure(preview.tails, "upper")),
                      ...counterpart(preview, choice.givenBy),
                    }}
                  />
                </>
              )}
            </LiveResult>
          </Section>
        </div>
        <Section title="Joint defaults">
          <div className={layout.fields}>
            <TextField
              label="Default probability"
              value={draft.defaultProbability}
              onChange={(defaultProbability) => onChange({ ...draft, defaultProbability })}
            />
            {!choice.matrix && !isCrosswise(choice) && (
              <TextField
                label="Entities"
                value={draft.entities}
                onChange={(entities) => onChange({ ...draft, entities })}
              />
            )}
          </div>
          <LiveResult live={defaults} errorElsewhere={shape.error !== undefined}>
            {({ report, independent, probabilities }) => (
              <>
                <DataTable
                  label="Probability of each number of defaults"
                  header={["Defaults", "This copula", "Independent"]}
                  rows={[...probabilities.map((_, at) => `P${at + 1}`), "any"].map((row) => [
                    row === "any" ? "At least 1" : `Exactly ${row.slice(1)}`,
                    probability(figure(report, row)),
                    probability(figure(independent, row)),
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
    : { "Kendall’s tau": coefficient(figure(tails, "tau")) };
}
