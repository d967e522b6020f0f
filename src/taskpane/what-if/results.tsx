import { cell, line, type PlotOptions, text } from "@observablehq/plot";
import type { ReactElement } from "react";
import type { Layout } from "../../cells/spill";
import {
  type BarFrame,
  tornadoKey,
  tornadoPlot,
  waterfallKey,
  waterfallPlot,
} from "../charts/bar-plots";
import { axis, Chart, COLOURS, LANDSCAPE, seriesColour } from "../charts/chart";
import type { BarColours } from "../charts/sheet-chart";
import { DataTable } from "../controls/data-table";
import { Notice } from "../controls/notice";
import { previewCaption } from "../preview";
import { useLayout } from "../styles";
import {
  figureFormat,
  firstFailure,
  gridFormat,
  numberOf,
  shownCell,
  tickFormat,
  unitOf,
} from "./figures";
import { MAX_BARS } from "./on-sheet";
import { type Preview, seriesOf, titleOf } from "./question";

const BARS: BarColours = { down: COLOURS.main, up: COLOURS.second, total: COLOURS.quiet };
/** There are no more colours, and more lines could not be told apart. */
const MAX_LINES = 6;
/** The width that a figure needs in a cell of the heat map. */
const FIGURE_WIDTH = 40;

function gridFigures(grid: Layout): Layout[number] {
  return grid.slice(1).flatMap((row) => row.slice(1));
}

function curves({ result: { cells }, figure, axes }: Preview): PlotOptions {
  const rows = cells.slice(1);
  const flat = flatFigure(cells);
  return {
    ...LANDSCAPE,
    // A figure that hardly moves has long ticks.
    marginLeft: 66,
    x: { ...axis(axes[0].address), tickFormat: tickFormat(unitOf(rows[0])) },
    y: {
      ...axis(figure),
      tickFormat: tickFormat(unitOf(gridFigures(cells))),
      // Left to itself, the axis has one tick, with every digit of the figure.
      ...(flat ? { domain: [Math.min(0, 2 * flat), Math.max(0, 2 * flat)] } : {}),
    },
    marks: cells[0].slice(1).map((_, at) =>
      line(rows, {
        x: (row) => numberOf(row[0]),
        y: (row) => numberOf(row[at + 1]),
        stroke: seriesColour(at),
        strokeWidth: 2,
        marker: "dot",
      }),
    ),
  };
}

function extremesOf(grid: Layout): [number, number] {
  const values = gridFigures(grid).flatMap((one) => numberOf(one) ?? []);
  return [Math.min(...values), Math.max(...values)];
}

/** The figure at every point, if there are several and they differ by no more than rounding. */
function flatFigure(grid: Layout): number | undefined {
  const figures = gridFigures(grid);
  if (figures.length < 2 || figures.some((one) => numberOf(one) === undefined)) return undefined;
  const [least, most] = extremesOf(grid);
  return most - least <= 1e-12 * Math.abs(most) ? most : undefined;
}

const SHADES = ["#e6f0fa", "#0c3b5e"];

function heatMap({ result: { cells }, axes: [down, across] }: Preview, width: number): PlotOptions {
  const [header, ...rows] = cells;
  const points = rows.flatMap((row, y) =>
    row.slice(1).flatMap((one, x) => {
      const value = numberOf(one);
      return value === undefined ? [] : { x, y, value };
    }),
  );
  const [least, most] = extremesOf(cells);
  const label = gridFormat(unitOf(gridFigures(cells)), Math.max(-least, most));
  const columnWidth = (width - 70) / across.values.length;
  const every = Math.ceil(FIGURE_WIDTH / columnWidth);
  const scale = (title: string, labels: Layout[number], step: number): PlotOptions["x"] => ({
    ...axis(title),
    type: "band",
    grid: false,
    padding: 0.04,
    domain: [...labels.keys()],
    ticks: [...labels.keys()].filter((at) => at % step === 0),
    tickFormat: (at: number) => shownCell(labels[at]),
  });
  const ink = ({ value }: { value: number }): string =>
    value - least > (most - least) / 2 ? "white" : "black";
  return {
    ...LANDSCAPE,
    marginLeft: 62,
    marginRight: 4,
    height: 46 + Math.max(150, 20 * rows.length),
    x: scale(across.address, header.slice(1), every),
    y: scale(
      down.address,
      rows.map(([value]) => value),
      1,
    ),
    color: { type: "linear", domain: [least, most > least ? most : least + 1], range: SHADES },
    marks: [
      cell(points, { x: "x", y: "y", fill: "value" }),
      every === 1
        ? text(points, { x: "x", y: "y", text: ({ value }) => label(value), fill: ink })
        : null,
    ],
  };
}

function Sensitivity({ preview }: { preview: Preview }): ReactElement {
  const { axes, result } = preview;
  const title = titleOf(preview);
  const names = seriesOf(preview);
  const format = figureFormat(unitOf(gridFigures(result.cells)));
  const isGrid = axes.length > 1;
  const [layout, flat] = [useLayout(), flatFigure(result.cells)];
  return (
    <>
      {flat !== undefined && (
        <p className={layout.hint}>
          The result is {format(flat)} at every point. Try another input or a wider range.
        </p>
      )}
      {isGrid && (
        <Chart
          label={`Heat map of ${title}`}
          title={title}
          data={preview}
          draw={heatMap}
          legend={extremesOf(result.cells).map((value, at) => [format(value), SHADES[at]])}
        />
      )}
      {names.length <= MAX_LINES && (
        <Chart
          label={title}
          title={title}
          data={preview}
          draw={curves}
          legend={isGrid ? names.map((name, at) => [name, seriesColour(at)]) : undefined}
        />
      )}
    </>
  );
}

function barFrame({ figure }: Preview, figures: Layout[number], width: number): BarFrame {
  return { width, colours: BARS, axisTitle: figure, tick: tickFormat(unitOf(figures)) };
}

/** The widest bars' rows, and the row of the base. */
function widest({ result }: Preview): [Layout, Layout[number]] {
  const rows = result.body();
  return [rows.slice(0, -1).slice(0, MAX_BARS), rows[rows.length - 1]];
}

function tornado(preview: Preview, width: number): PlotOptions {
  const [rows, [, , , base]] = widest(preview);
  const level = numberOf(base)!;
  const bars = rows.map(([input, , , atLow, atHigh]) => ({
    input: shownCell(input),
    atLow: numberOf(atLow) ?? level,
    atHigh: numberOf(atHigh) ?? level,
  }));
  return tornadoPlot(bars, level, barFrame(preview, [base], width));
}

function Tornado({ preview }: { preview: Preview }): ReactElement {
  const layout = useLayout();
  const [rows, [, , , base]] = widest(preview);
  const count = preview.result.body().length - 1;
  const title = titleOf(preview);
  return (
    <>
      <Chart
        label={`Tornado: ${title}`}
        title={title}
        data={preview}
        draw={tornado}
        legend={tornadoKey(BARS)}
      />
      <DataTable
        label="The figure at each input's low and high value"
        header={["Input", "At low", "At high"]}
        rows={rows.map(([input, , , atLow, atHigh]) => [input, atLow, atHigh].map(shownCell))}
      />
      <p className={layout.hint}>
        The base is {shownCell(base)}.
        {count > rows.length &&
          ` These are the widest ${rows.length} of ${count} inputs; Insert lists them all.`}
      </p>
    </>
  );
}

function waterfall(preview: Preview, width: number): PlotOptions {
  const rows = preview.result.body();
  const steps = rows.map(([label, effect]) => ({
    label: shownCell(label),
    effect: numberOf(effect),
  }));
  return waterfallPlot(steps, figureFormat(unitOf(rows[0])), barFrame(preview, rows[0], width));
}

function Bridge({ preview }: { preview: Preview }): ReactElement {
  const title = titleOf(preview);
  return (
    <>
      <Chart
        label={`Waterfall: ${title}`}
        title={title}
        data={preview}
        draw={waterfall}
        legend={waterfallKey(BARS)}
      />
      <DataTable
        label="The effect of each change"
        header={["Step", "Effect", "Shapley", "Std error"]}
        rows={preview.result.body().map((row) => [0, 1, 2, 3].map((at) => shownCell(row[at])))}
      />
    </>
  );
}

function Optimiser({ preview }: { preview: Preview }): ReactElement {
  return (
    <DataTable
      label={titleOf(preview)}
      header={["Input or result", "Start", "Optimum"]}
      rows={preview.result
        .body()
        .map(([label, optimum, start]) => [label, start, optimum].map(shownCell))}
    />
  );
}

export function Results({
  preview,
  simulated,
}: {
  preview: Preview;
  simulated: boolean;
}): ReactElement {
  const layout = useLayout();
  const { analysis, result, paths } = preview;
  const Figures = { Sensitivity, Tornado, Bridge, Optimiser }[analysis];
  const failure = firstFailure(result);
  const notes = analysis === "Sensitivity" ? "" : shownCell(result.cells.at(-1)![1]);
  return (
    <>
      <Figures preview={preview} />
      {failure && <Notice intent="warning">Some points are missing. {failure}</Notice>}
      {notes && <p className={layout.hint}>Notes: {notes}.</p>}
      {simulated && (
        <p className={layout.hint}>
          {previewCaption(paths)} Every point uses the same random numbers.
        </p>
      )}
    </>
  );
}
