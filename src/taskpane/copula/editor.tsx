import { Button, Slider } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { matrixSpill, readValidMatrix } from "../../cells/matrix";
import { parameterLabel } from "../../cells/models/copulas/copula";
import { hasParameter, isArchimedean, isElliptical } from "../../cells/models/copulas/family";
import { CORRELATION } from "../../cells/number";
import { ARCHIMEDEAN_FAMILIES } from "../../core/copulas/families";
import { type Choice, ChoiceField } from "../controls/fields";
import { NumberField } from "../controls/number-field";
import { Section } from "../controls/section";
import { useActions } from "../controls/use-action";
import type { CopulaDraft } from "./draft";
import { capitalised } from "../format";
import { usePane } from "../pane-context";
import { inputOf } from "../report";
import { readSelection } from "../sheet/reading";
import { useLayout } from "../styles";
import { useLive } from "../use-live";
import { blockOf, choiceOf, familyName, isCrosswise } from "./model";

const FAMILIES = [
  "independent",
  "comonotone",
  "gauss",
  "t",
  ...ARCHIMEDEAN_FAMILIES.map(({ name }) => name),
].map((name): Choice => [name, familyName(name)]);
const ROTATIONS: Choice[] = [
  ["0", "None"],
  ["180", "Survival"],
  ["90", "90°"],
  ["270", "270°"],
];
const GIVEN_BY: Choice[] = [
  ["tau", "Kendall’s tau"],
  ["parameter", "Parameter"],
];

export interface CopulaProps {
  readonly draft: CopulaDraft;
  onChange(draft: CopulaDraft): void;
}

export function CopulaEditor({ draft, onChange }: CopulaProps): ReactElement {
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
      matrix: matrixSpill(readValidMatrix(inputOf("The selection", values))),
      givenBy: "parameter",
    });
    return undefined;
  });
  // The range of the parameter varies by family, so the function itself is asked.
  const verdict = useLive((call) => blockOf(call, { ...choice, df: "4" }), choice);
  const fault = verdict.busy
    ? undefined
    : verdict.error && capitalised(verdict.error.replace(/^[^:]*: /, ""));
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
          <NumberField
            required
            rule={{ above: 0 }}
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
            <NumberField
              required
              rule={givenBy === "tau" || isElliptical(family) ? CORRELATION : {}}
              error={fault}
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
