import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { DataTable } from "../controls/data-table";
import { levelFault } from "../controls/entry-fields";
import { ChoiceField } from "../controls/fields";
import { LiveResult } from "../controls/live-result";
import { NumberField } from "../controls/number-field";
import { ReportFootnote } from "../controls/report-footnote";
import { Section } from "../controls/section";
import { useActions } from "../controls/use-action";
import { amount } from "../format";
import { type ModelInputs, useModelResult } from "../linked/use-linked-model";
import { usePane } from "../pane-context";
import { useLayout } from "../styles";
import { Moves } from "./charts";
import { insertStress } from "./on-sheet";
import { previewStress, type StressPreview } from "./preview";

function StressResult({ stress }: { stress: StressPreview }): ReactElement {
  const { names, report } = stress;
  const rows = [...names, "total"].map((name) => {
    const [usual, stressed] = [`${name}: unstressed mean`, name].map((address) =>
      report.value(address),
    );
    return [name === "total" ? "Total" : name, ...[usual, stressed, stressed - usual].map(amount)];
  });
  return (
    <>
      <Moves stress={stress} />
      <DataTable
        label="Mean losses under the stress"
        header={["Risk", "Usual", "Stressed", "Move"]}
        rows={rows}
      />
      <ReportFootnote report={report} />
    </>
  );
}

interface StressProps {
  readonly model: ModelInputs;
  readonly names: readonly string[];
  readonly errorElsewhere: boolean;
}

export function StressSection({ model, names, errorElsewhere }: StressProps): ReactElement {
  const [layout, pane, actions] = [
    useLayout(),
    usePane(),
    useActions({ revision: model.inputs, isEdited: true }),
  ];
  const [chosen, setRisk] = useState("");
  const [beyond, setBeyond] = useState("99%");
  const risk = names.includes(chosen) ? chosen : (names[0] ?? "");
  // A result is worked out again when its inputs are another object.
  const inputs = useMemo(() => model.inputs && { ...model.inputs }, [model.inputs, risk, beyond]);
  const live = useModelResult({ ...model, inputs }, (call, now) =>
    previewStress(call, now, risk, beyond),
  );
  return (
    <Section
      title="Stress"
      hint="Each risk’s mean loss in the years when one of them goes badly."
      action={
        <Button size="small" onClick={actions.on(() => insertStress(pane, risk, beyond))}>
          Insert stress
        </Button>
      }
    >
      {actions.notice}
      <div className={layout.fields}>
        <ChoiceField label="Stressed risk" value={risk} choices={names} onChange={setRisk} />
        <NumberField
          required
          label="Worse than percentile"
          value={beyond}
          error={beyond.trim() ? (levelFault(beyond) ?? "") : undefined}
          onChange={setBeyond}
        />
      </div>
      <LiveResult live={live} errorElsewhere={errorElsewhere}>
        {(stress) => <StressResult stress={stress} />}
      </LiveResult>
    </Section>
  );
}
