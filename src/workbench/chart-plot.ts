import * as Plot from "@observablehq/plot";
import type { Rows } from "../cells/cell";
import {
  type BarFrame,
  tornadoKey,
  tornadoPlot,
  waterfallKey,
  waterfallPlot,
} from "../taskpane/charts/bar-plots";
import type { Key } from "../taskpane/charts/picture";
import { CHART_COLOURS } from "../taskpane/charts/sheet-chart";
import { amount, percentTick, probability, tick } from "../taskpane/format";
import type { PlacedChart } from "./chart-store";

const PALETTE = ["#0f6cbd", "#ca5010", "#038387", "#c239b3", "#c19c00", "#707070"];

export interface Plotted {
  readonly drawing: Element;
  readonly legend: Key;
}

/** More lines than the palette has colours run from blue to red, in the order of their columns. */
function colourOf(at: number, count: number): string {
  if (count <= PALETTE.length) return PALETTE[at];
  return `hsl(${Math.round(240 * (1 - at / (count - 1)))}, 75%, 42%)`;
}

/**
 * A two-way table's lines are stored as "input = value". The values can be edited on the sheet, so
 * they are taken from the header as it stands. The input is named once, to leave the lines room.
 */
function lineNames({ seriesNames }: PlacedChart, header: Rows[number]): string[] {
  return seriesNames.map((name, at) => {
    const [input, value] = [/^.* = /.exec(name)?.[0], header[at + 1]];
    if (!input || typeof value !== "number") return name;
    return (at === 0 ? input : "") + (name.endsWith("%") ? percentTick : tick)(value);
  });
}

function lines(
  chart: PlacedChart,
  [header, ...rows]: Rows,
  width: number,
  height: number,
): Plotted {
  const names = lineNames(chart, header);
  const legend: Key = names.map((name, at) => [name, colourOf(at, names.length)]);
  const marks = legend.map(([, stroke], at) => {
    const points = rows.filter((row) => row[0] !== null && typeof row[at + 1] === "number");
    return Plot.line(points, {
      x: (row) => row[0],
      y: (row) => row[at + 1],
      stroke,
      marker: "dot",
    });
  });
  const drawing = Plot.plot({
    width,
    height,
    marginLeft: 50,
    x: { label: chart.xTitle, tickFormat: chart.xIsShare ? percentTick : undefined },
    y: { label: null, grid: true, tickFormat: chart.isShare ? percentTick : undefined },
    marks,
  });
  return { drawing, legend };
}

function barFrame({ xTitle, isShare }: PlacedChart, width: number, height: number): BarFrame {
  return {
    width,
    height,
    colours: CHART_COLOURS,
    axisTitle: xTitle,
    tick: isShare ? percentTick : tick,
  };
}

function tornado(chart: PlacedChart, [, ...rows]: Rows, width: number, height: number): Plotted {
  const bars = rows.flatMap(([input, atLow, atHigh]) =>
    input && typeof atLow === "number" && typeof atHigh === "number"
      ? { input: String(input), atLow, atHigh }
      : [],
  );
  const drawing = Plot.plot(tornadoPlot(bars, 0, barFrame(chart, width, height)));
  return { drawing, legend: tornadoKey(CHART_COLOURS) };
}

function waterfall(chart: PlacedChart, [, ...rows]: Rows, width: number, height: number): Plotted {
  const steps = rows.map(([label, effect]) => ({
    label: String(label ?? ""),
    effect: typeof effect === "number" ? effect : undefined,
  }));
  const figure = chart.isShare ? probability : amount;
  const drawing = Plot.plot(waterfallPlot(steps, figure, barFrame(chart, width, height)));
  return { drawing, legend: waterfallKey(CHART_COLOURS) };
}

/** Draws a chart from its cells, the header row first, in so many pixels. */
export function plotOf(chart: PlacedChart, rows: Rows, width: number, height: number): Plotted {
  return { lines, tornado, waterfall }[chart.kind ?? "lines"](chart, rows, width, height);
}
