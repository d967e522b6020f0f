import * as Plot from "@observablehq/plot";
import type { Rows } from "../cells/cell";
import type { Key } from "../taskpane/charts/picture";
import type { PlacedChart } from "./chart-store";

const PALETTE = ["#0f6cbd", "#ca5010", "#038387", "#c239b3", "#c19c00", "#707070"];

export interface Plotted {
  readonly drawing: Element;
  readonly legend: Key;
}

/** Draws a chart from the cells under its header row, in so many pixels. */
export function plotOf(chart: PlacedChart, rows: Rows, width: number, height: number): Plotted {
  const legend: Key = chart.seriesNames.map((name, at) => [name, PALETTE[at % PALETTE.length]]);
  const lines = legend.map(([, stroke], at) => {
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
    x: { label: chart.xTitle },
    y: { label: null, grid: true },
    marks: lines,
  });
  return { drawing, legend };
}
