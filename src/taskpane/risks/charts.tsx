import { barX, line, type PlotOptions, ruleX, text } from "@observablehq/plot";
import type { ReactElement } from "react";
import { quantityIn, type TypedResult } from "../../cells/typed-result";
import { valueOf } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import { axis, Chart, COLOURS, type Key, LANDSCAPE, seriesColour } from "../charts/chart";
import { Figures } from "../controls/figures";
import { ReportFootnote } from "../controls/report-footnote";
import { amount, level, percent, shortened } from "../format";
import { rowLabels, series } from "../typed-report";
import type { StressPreview, TailPreview } from "./preview";

const MAX_BARS = 12;
const MAX_COLOURS = 6;
const STAND_ALONE = "stand-alone capital";
const MARKED_LEVELS = [0.5, 0.9, 0.99, 0.999];

interface Part {
  readonly name: string;
  readonly values: readonly number[];
}

/** The largest by their last value. Those that do not fit are added up into one. */
function largest(parts: readonly Part[], most: number): Part[] {
  const size = ({ values }: Part): number => values[values.length - 1];
  const sorted = [...parts].sort((a, b) => size(b) - size(a));
  if (sorted.length <= most) return sorted;
  const rest = sorted.splice(most - 1);
  const values = rest[0].values.map((_, at) => sum(rest.map((part) => part.values[at])));
  return [...sorted, { name: `${rest.length} others`, values }];
}

function capitalsIn(report: TypedResult): Part[] {
  const labels = rowLabels(report);
  const parts = labels.slice(0, labels.indexOf("total")).map((name) => ({
    name,
    values: [STAND_ALONE, "value"].map((column) => report.value(`${name}: ${column}`)),
  }));
  return largest(parts, MAX_BARS);
}

/** Each part has a faint bar, and a bold one with its figure. */
function pairedBars(parts: readonly Part[]): PlotOptions {
  const labels = parts.map(({ name }) => shortened(name, 15));
  const y = (_: Part, at: number): number => at;
  return {
    height: 28 * parts.length,
    margin: 0,
    marginLeft: 10 + 6 * Math.max(...labels.map((label) => label.length)),
    marginRight: 52,
    x: { axis: null },
    y: { label: null, tickSize: 0, padding: 0.2, tickFormat: (at: number) => labels[at] },
    marks: [
      barX(parts, { y, x: ({ values }) => values[0], fill: COLOURS.faint, rx: 2 }),
      barX(parts, {
        y,
        x: ({ values }) => values[1],
        fill: COLOURS.main,
        insetTop: 5,
        insetBottom: 5,
      }),
      ruleX([0]),
      text(parts, {
        y,
        frameAnchor: "right",
        dx: 52,
        text: ({ values }) => amount(values[1]),
        fill: COLOURS.main,
        fontWeight: 600,
      }),
    ],
  };
}

const allocationBars = (report: TypedResult): PlotOptions => pairedBars(capitalsIn(report));

export function Allocation({ report }: { report: TypedResult }): ReactElement {
  const [together, apart] = ["value", STAND_ALONE].map((column) =>
    report.value(`total: ${column}`),
  );
  const spoken = capitalsIn(report).map(({ name, values }) => `${name} ${amount(values[1])}`);
  const legend: Key = [
    ["Euler capital", COLOURS.main],
    ["Stand-alone", COLOURS.faint],
  ];
  return (
    <>
      <Figures
        figures={{
          "Stand-alone": amount(apart),
          Aggregate: amount(together),
          Benefit: percent(1 - together / apart),
        }}
      />
      <Chart
        title="Each risk’s capital, alone and in the aggregate"
        label={`Euler capital: ${spoken.join(", ")}`}
        data={report}
        draw={allocationBars}
        legend={legend}
      />
      <ReportFootnote report={report} />
    </>
  );
}

function movesIn({ names, report }: StressPreview): Part[] {
  const move = (name: string): number =>
    report.value(name) - report.value(`${name}: unstressed mean`);
  return largest(
    names.map((name) => ({ name, values: [0, move(name)] })),
    MAX_BARS,
  );
}

const moveBars = (stress: StressPreview): PlotOptions => pairedBars(movesIn(stress));

export function Moves({ stress }: { stress: StressPreview }): ReactElement {
  const [, [risk, beyond]] = stress.stresses;
  const spoken = movesIn(stress).map(({ name, values }) => `${name} ${amount(values[1])}`);
  const title = `Move in the mean loss when ${risk} is beyond ${beyond}`;
  return (
    <Chart label={`${title}: ${spoken.join(", ")}`} title={title} data={stress} draw={moveBars} />
  );
}

function tailLines({ levels, joint, independent }: TailPreview): PlotOptions {
  const returnPeriod = (confidence: number): number => 1 / (1 - confidence);
  const x = levels.map(returnPeriod);
  return {
    ...LANDSCAPE,
    x: {
      ...axis("Level"),
      type: "log",
      ticks: MARKED_LEVELS.map(returnPeriod).filter((at) => at <= x[x.length - 1]),
      tickFormat: (period: number) => level(1 - 1 / period),
    },
    y: { ...axis("Total loss"), nice: true },
    marks: [
      line(x, {
        x,
        y: series(independent, "value"),
        stroke: COLOURS.quiet,
        strokeDasharray: "4 3",
      }),
      line(x, {
        x,
        y: series(joint, "value"),
        stroke: COLOURS.main,
        strokeWidth: 2,
        marker: "dot",
      }),
    ],
  };
}

export function Tail({ tail }: { tail: TailPreview }): ReactElement {
  const [last, total] = [tail.levels, series(tail.joint, "value")].map(
    (all) => all[all.length - 1],
  );
  const legend: Key = [
    ["This dependence", COLOURS.main],
    ["If independent", COLOURS.quiet],
  ];
  return (
    <Chart
      title="The tail of the total loss"
      label={`The total loss by level, rising to ${amount(total)} at ${level(last)}`}
      data={tail}
      draw={tailLines}
      legend={legend}
    />
  );
}

function lossesIn({ names, joint }: TailPreview): Part[] {
  // By position, since a risk may be called "level".
  const values = (at: number): number[] =>
    joint.body().map((row) => valueOf(quantityIn(row[3 + at])?.figure ?? NaN));
  return largest(
    names.map((name, at) => ({ name, values: values(at) })),
    MAX_COLOURS,
  );
}

function compositionBars(tail: TailPreview): PlotOptions {
  const levels = tail.levels;
  const pieces = lossesIn(tail).flatMap(({ values }, part) =>
    values.map((loss, at) => ({ loss, level: levels[at], colour: seriesColour(part) })),
  );
  return {
    ...LANDSCAPE,
    height: 40 + 18 * levels.length,
    marginTop: 0,
    marginLeft: 40,
    x: axis("Mean loss at that level of the total"),
    y: { label: null, tickSize: 0, padding: 0.2, tickFormat: level },
    color: { type: "identity" },
    marks: [barX(pieces, { x: "loss", y: "level", fill: "colour", insetRight: 1 }), ruleX([0])],
  };
}

export function Composition({ tail }: { tail: TailPreview }): ReactElement {
  const parts = lossesIn(tail);
  const legend = parts.map(({ name }, at) => [shortened(name, 24), seriesColour(at)] as const);
  return (
    <Chart
      title="Each risk’s part in the total loss, by level"
      label={`Each risk’s part in the total. Far out, ${parts[0].name} has the largest`}
      data={tail}
      draw={compositionBars}
      legend={legend}
    />
  );
}
