import { areaY, dot, frame, line, type PlotOptions, ruleX, ruleY } from "@observablehq/plot";
import type { TypedResult } from "../../cells/typed-result";
import { axis, COLOURS, LANDSCAPE, square } from "../charts/chart";
import { wholePercent } from "../format";
import { series } from "../typed-report";
import { type FitPreview, type RankPreview, thinned } from "./model";

const UNIT = { domain: [0, 1], ticks: [0, 0.25, 0.5, 0.75, 1], tickFormat: wholePercent };

function dotsFor(count: number): { r: number; fill: string; fillOpacity: number } {
  return { r: count > 200 ? 1.5 : 2.5, fill: COLOURS.main, fillOpacity: 0.6 };
}

export function rankScatter({ points, names }: RankPreview, width: number): PlotOptions {
  return {
    ...square(width),
    marginLeft: 50,
    marginRight: 14,
    x: { ...axis(names[0]), ...UNIT },
    y: { ...axis(names[1]), ...UNIT },
    marks: [
      frame({ stroke: COLOURS.faint }),
      dot(points, { x: "0", y: "1", ...dotsFor(points.length) }),
    ],
  };
}

export function chiScatter(table: TypedResult): PlotOptions {
  const [x, y, [band]] = ["lambda", "chi", "upper band"].map((name) =>
    thinned(series(table, name)),
  );
  return {
    ...LANDSCAPE,
    x: { ...axis("Lambda"), domain: [-1, 1] },
    y: { ...axis("Chi"), nice: true },
    marks: [
      areaY([-1, 1], { x: [-1, 1], y1: -band, y2: band, fill: COLOURS.faint, fillOpacity: 0.5 }),
      ruleY([0], { stroke: COLOURS.quiet }),
      dot(x, { x, y, ...dotsFor(x.length) }),
    ],
  };
}

export function tailCurves({ curve, rowsShown }: FitPreview): PlotOptions {
  const [x, observed, model, independent] = [
    "level",
    "concentration",
    "model concentration",
    "independent concentration",
  ].map((name) => series(curve, name).filter((_, row) => rowsShown[row]));
  return {
    ...LANDSCAPE,
    x: { ...axis("← lower tail · level · upper tail →"), ...UNIT },
    y: { ...axis("Both, given one"), ...UNIT },
    marks: [
      ruleX([0.5], { stroke: COLOURS.faint }),
      line(x, { x, y: independent, stroke: COLOURS.quiet, strokeDasharray: "4 3" }),
      line(x, { x, y: model, stroke: COLOURS.second, strokeWidth: 2 }),
      dot(x, { x, y: observed, r: 2.5, fill: COLOURS.main }),
    ],
  };
}

export function meanExcess(table: TypedResult): PlotOptions {
  const [x, y, y1, y2] = ["threshold", "mean excess", "mean excess lower", "mean excess upper"].map(
    (name) => series(table, name),
  );
  return {
    ...LANDSCAPE,
    x: axis("Threshold"),
    y: { ...axis("Mean excess"), nice: true },
    marks: [
      areaY(x, { x, y1, y2, fill: COLOURS.main, fillOpacity: 0.18 }),
      line(x, { x, y, stroke: COLOURS.main, strokeWidth: 2, marker: "dot" }),
    ],
  };
}
