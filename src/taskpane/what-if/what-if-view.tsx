import { Button, Link } from "@fluentui/react-components";
import { line, type PlotOptions } from "@observablehq/plot";
import { type ReactElement, useState } from "react";
import { axis, Chart, LANDSCAPE, seriesColour } from "../charts/chart";
import { ActionBar } from "../controls/action-bar";
import { type Choice, ChoiceField, TextField } from "../controls/fields";
import { LiveResult } from "../controls/live-result";
import { Notice } from "../controls/notice";
import { Section } from "../controls/section";
import { useActions } from "../controls/use-action";
import { probability, tick } from "../format";
import { usePane } from "../pane-context";
import { GRID_PATHS, previewCaption } from "../preview";
import { formatFor, numberOrGap } from "../report";
import { placeName } from "../sheet/reading";
import { useLayout } from "../styles";
import { callerOf, useLive } from "../use-live";
import type { ViewName } from "../views/names";
import { type Curves, type TablePlan, findSubject, previewCurves } from "./model";
import { type Subject, type Sweep, sweepAround, type Variable } from "./model";
import { insertSensitivity } from "./on-sheet";

const POINTS = 6;
const LINES = 3;
const TYPED = "Another address…";

function curves({ grid, field, along, names }: Curves): PlotOptions {
  const isShare = formatFor(field).endsWith("%");
  return {
    ...LANDSCAPE,
    x: axis(along.address),
    y: { ...axis(field), tickFormat: isShare ? probability : tick },
    marks: names.map((_, at) =>
      line(grid.slice(1), {
        x: (row) => row[0],
        y: (row) => numberOrGap(row[at + 1]),
        stroke: seriesColour(at),
        strokeWidth: 2,
        marker: "dot",
      }),
    ),
  };
}

interface SweepFieldsProps {
  readonly label: string;
  readonly variables: readonly Variable[];
  readonly sweep: Sweep | undefined;
  readonly optional?: boolean;
  onChange(sweep: Sweep | undefined): void;
}

function SweepFields({
  label,
  variables,
  sweep,
  optional,
  onChange,
}: SweepFieldsProps): ReactElement {
  const layout = useLayout();
  const [typing, setTyping] = useState(variables.length === 0 && !optional);
  const choices: Choice[] = [
    ...(optional ? [["", "(none)"] as const] : []),
    ...variables.map(({ address }) => address),
    TYPED,
  ];
  const choose = (address: string): void => {
    setTyping(address === TYPED);
    const variable = variables.find((one) => one.address === address) ?? { address: "", value: 0 };
    if (address === TYPED && sweep) return;
    onChange(address === "" ? undefined : sweepAround(variable, optional ? LINES : POINTS));
  };
  return (
    <div role="group" aria-label={`${label} and its values`} className={layout.stack}>
      <ChoiceField
        label={label}
        value={typing ? TYPED : (sweep?.address ?? "")}
        choices={choices}
        onChange={choose}
      />
      {sweep && typing && (
        <TextField
          label="Address"
          hint="Such as Sub 1; Sub 2: tied ratio"
          value={sweep.address}
          onChange={(address) => onChange({ ...sweep, address })}
        />
      )}
      {sweep && (
        <div className={layout.threeFields}>
          <TextField
            label="From"
            value={sweep.from}
            onChange={(from) => onChange({ ...sweep, from })}
          />
          <TextField label="To" value={sweep.to} onChange={(to) => onChange({ ...sweep, to })} />
          <TextField
            label="Points"
            value={sweep.points}
            onChange={(points) => onChange({ ...sweep, points })}
          />
        </div>
      )}
    </div>
  );
}

function firstDesign({ field, variables }: Subject): TablePlan {
  const variable = variables.find(({ address }) => /tied ratio|theta|rho|parameter/.test(address));
  return {
    field,
    along: sweepAround(variable ?? variables[0] ?? { address: "", value: 0 }, POINTS),
  };
}

function Builder({ subject, reload }: { subject: Subject; reload: ReactElement }): ReactElement {
  const [layout, { workbook, engine }, actions] = [useLayout(), usePane(), useActions()];
  const [design, setDesign] = useState(() => firstDesign(subject));
  const live = useLive((call) => previewCurves(call, subject, design), design);
  const { call, fields, variables } = subject;
  const insert = actions.on(async () => {
    const preview = await previewCurves(callerOf(engine), subject, design);
    return `Inserted in ${placeName(await insertSensitivity(workbook, subject, preview))}.`;
  });
  return (
    <>
      <ActionBar below={actions.notice}>
        <Button appearance="primary" onClick={insert}>
          Insert with chart
        </Button>
        {reload}
      </ActionBar>
      <div className={layout.columns}>
        <Section
          title="Sensitivity"
          hint={`Of ${call.name} in ${placeName({ sheet: call.sheet, area: call.cell })}`}
        >
          {fields.length > 0 && (
            <ChoiceField
              label="Result"
              value={design.field}
              choices={fields}
              onChange={(field) => setDesign({ ...design, field })}
            />
          )}
          <SweepFields
            label="Input"
            variables={variables}
            sweep={design.along}
            onChange={(along = design.along) => setDesign({ ...design, along })}
          />
          <SweepFields
            label="Second input"
            optional
            variables={variables}
            sweep={design.lines}
            onChange={(lines) => setDesign({ ...design, lines })}
          />
        </Section>
        <Section title="Preview">
          <LiveResult live={live}>
            {(preview) => {
              const failure = preview.grid
                .slice(1)
                .flat()
                .find((cell) => typeof cell === "string");
              const legend =
                preview.lines && preview.names.map((name, at) => [name, seriesColour(at)] as const);
              return (
                <>
                  <Chart
                    label={`${preview.field || call.name} against ${preview.along.address}`}
                    data={preview}
                    draw={curves}
                    legend={legend}
                  />
                  {failure && <Notice intent="warning">Some points are missing. {failure}</Notice>}
                  {subject.simulated && (
                    <p className={layout.hint}>
                      {previewCaption(GRID_PATHS)} Every point uses the same random numbers.
                    </p>
                  )}
                </>
              );
            }}
          </LiveResult>
        </Section>
      </div>
    </>
  );
}

export function WhatIfView({ onOpen }: { onOpen(view: ViewName): void }): ReactElement {
  const [layout, pane] = [useLayout(), usePane()];
  const found = useLive((call) => findSubject(pane.workbook, call), null);
  const reload = <Button onClick={found.retry}>Use selection</Button>;
  if (found.value && !found.busy) return <Builder subject={found.value} reload={reload} />;
  return (
    <>
      <ActionBar>{reload}</ActionBar>
      <Section title="Sensitivity">
        <LiveResult live={found}>{() => null}</LiveResult>
        <p className={layout.text}>
          Select a cell with a Conglo formula, such as RDE or AGGREGATE, to chart its result against
          any of its inputs.
        </p>
        <p className={layout.hint}>
          No model yet?{" "}
          <Link inline onClick={() => onOpen("group")}>
            Build a group
          </Link>{" "}
          or{" "}
          <Link inline onClick={() => onOpen("library")}>
            open an example
          </Link>
          .
        </p>
      </Section>
    </>
  );
}
