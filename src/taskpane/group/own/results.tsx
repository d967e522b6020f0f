import { cell, type PlotOptions, text } from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import type { TypedResult } from "../../../cells/typed-result";
import { Chart, COLOURS } from "../../charts/chart";
import { DataTable } from "../../controls/data-table";
import { Figures } from "../../controls/figures";
import { ReportFootnote } from "../../controls/report-footnote";
import { amount, probability, shortened, wholePercent } from "../../format";
import { PREVIEW_PATHS, previewCaption } from "../../preview";
import { useLayout } from "../../styles";
import { rowLabels, shown } from "../../typed-report";
import { type Bar, namedBars, spokenBars } from "../bars";

/** Each basis of capital, with what leads to it from the one before. */
const BASES = [
  { name: "Stand-alone", row: "stand-alone capital" },
  { name: "Solo", row: "solo capital", step: "reinsurance" },
  { name: "CRT", row: "CRT capital", step: "surplus, support" },
  { name: "Consolidated", row: "consolidated capital", step: "trapped" },
];

function stepsOf(report: TypedResult): Bar[] {
  const values = BASES.map(({ row }) => report.value(row));
  return BASES.flatMap(({ name, step }, at) => {
    const [from, to] = [values[at - 1], values[at]];
    const total = { name, from: 0, to, colour: name === "CRT" ? COLOURS.main : COLOURS.faint };
    if (!step) return [total];
    const colour = to > from || step === "trapped" ? COLOURS.second : COLOURS.third;
    const label = `${amount(to - from) !== "0" && to > from ? "+" : ""}${amount(to - from)}`;
    return [{ name: step, from, to, colour, label }, total];
  });
}

export function Steps({ report }: { report: TypedResult }): ReactElement {
  const bars = useMemo(() => stepsOf(report), [report]);
  return (
    <>
      <Figures
        figures={{
          "CRT capital": shown(report, "CRT capital"),
          Trapped: shown(report, "trapped capital"),
          "Realized share": shown(report, "realized share"),
        }}
      />
      <Chart
        title="From stand-alone to consolidated capital"
        label={spokenBars(bars)}
        data={bars}
        draw={namedBars}
      />
      <ReportFootnote report={report} />
    </>
  );
}

/** Says so if a report beside the main one is on fewer paths than it. */
function PreviewNote({ report }: { report: TypedResult }): ReactElement | null {
  const layout = useLayout();
  if (report.answer.record?.sampling?.paths !== PREVIEW_PATHS) return null;
  return <p className={layout.hint}>{previewCaption(PREVIEW_PATHS)}</p>;
}

export function Savings({ report }: { report: TypedResult }): ReactElement | null {
  const bars = useMemo(
    () =>
      rowLabels(report)
        .map((name) => ({ name, from: 0, to: report.value(name) }))
        .map((bar) => ({ ...bar, colour: bar.to < 0 ? COLOURS.second : COLOURS.third }))
        .sort((a, b) => b.to - a.to),
    [report],
  );
  if (bars.length === 0) return null;
  return (
    <>
      <Chart
        title="CRT capital that each contract saves"
        label={`Capital saved: ${spokenBars(bars)}`}
        data={bars}
        draw={namedBars}
      />
      <DataTable
        label="Each contract’s claims"
        header={["Contract", "Expected claim", "Not paid in full"]}
        rows={bars.map(({ name }) => [
          name,
          shown(report, `${name}: expected claim`),
          shown(report, `${name}: default probability`),
        ])}
      />
      <PreviewNote report={report} />
    </>
  );
}

/** A pane has room for so many columns. Those that fall short most often are shown. */
const MAX_IN_MAP = 7;

interface Company {
  readonly names: readonly string[];
  /** For each, the chance that it falls short. */
  readonly chances: readonly number[];
  /** The chance that the column's entity falls short, given that the row's does. */
  readonly given: readonly (readonly number[])[];
}

function companyIn(report: TypedResult, entities: readonly string[]): Company {
  const chance = (name: string): number => report.value(`with ${name}`);
  const names = entities
    .filter((name) => chance(name) > 0)
    .sort((a, b) => chance(b) - chance(a))
    .slice(0, MAX_IN_MAP);
  const given = names.map((row) =>
    names.map((name) => report.value(`with ${row}: ${name}`) / chance(row)),
  );
  return { names, chances: names.map(chance), given };
}

function companyMap({ names, chances, given }: Company, width: number): PlotOptions {
  const labels = names.map((name) => shortened(name, 12));
  const points = given.flatMap((row, y) =>
    row.flatMap((share, x) => (x === y ? [] : { x, y, share })),
  );
  const margin = 8 + 5.8 * Math.max(...labels.map(({ length }) => length));
  const isTurned = (width - margin - 52) / names.length < margin - 8;
  const axis = {
    domain: [...names.keys()],
    tickFormat: (at: number) => labels[at],
    tickSize: 0,
    padding: 0.06,
    label: null,
  };
  return {
    height: 26 * names.length + (isTurned ? margin : 20),
    margin: 0,
    marginTop: isTurned ? margin : 20,
    marginLeft: margin,
    marginRight: 52,
    x: { ...axis, axis: "top", tickRotate: isTurned ? -90 : 0 },
    y: axis,
    color: { type: "linear", domain: [0, 1], range: ["#eef3f9", "#115ea3"] },
    marks: [
      cell(points, { x: "x", y: "y", fill: "share", rx: 2 }),
      text(points, {
        x: "x",
        y: "y",
        text: ({ share }) => wholePercent(share),
        fontSize: names.length > 5 ? 9 : 11,
        fill: ({ share }) => (share > 0.7 ? "white" : "black"),
      }),
      text(chances, { y: (_, at) => at, frameAnchor: "right", dx: 52, text: probability }),
    ],
  };
}

export function WhoFails({ report }: { report: TypedResult }): ReactElement {
  const layout = useLayout();
  const entities = useMemo(
    () =>
      (report.answer.report?.columns ?? []).flatMap((one) =>
        typeof one !== "string" && one.fieldOnly ? one.label : [],
      ),
    [report],
  );
  const company = useMemo(() => companyIn(report, entities), [report, entities]);
  const { names, given } = company;
  const spoken = names.flatMap((row, r) =>
    names.flatMap((name, c) =>
      r === c ? [] : `when ${row} falls short, ${name} does in ${wholePercent(given[r][c])}`,
    ),
  );
  return (
    <>
      <Figures
        figures={{
          "At least one": shown(report, "any"),
          ...(entities.length > 1 && { "Two or more": shown(report, "P2: at least") }),
          ...(entities.length > 2 && {
            [`All ${entities.length}`]: shown(report, `P${entities.length}`),
          }),
        }}
      />
      {names.length > 1 ? (
        <>
          <p className={layout.hint}>
            When the entity on the left falls short, how often the one on top does too. Its own
            chance is on the right.
            {names.length === MAX_IN_MAP &&
              entities.length > MAX_IN_MAP &&
              ` These are the ${MAX_IN_MAP} that fall short most often.`}
          </p>
          <Chart
            title="When the entity on the left falls short, how often the one on top does too"
            label={spoken.join("; ")}
            data={company}
            draw={companyMap}
          />
        </>
      ) : (
        <p className={layout.hint}>
          {names.length === 0
            ? "No entity falls short on any path."
            : `Only ${names[0]} ever falls short.`}
        </p>
      )}
      <PreviewNote report={report} />
    </>
  );
}
