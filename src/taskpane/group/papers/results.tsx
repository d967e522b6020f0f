import { cell, type PlotOptions, text } from "@observablehq/plot";
import { type ReactElement, useMemo } from "react";
import { quantityIn, type TypedResult } from "../../../cells/typed-result";
import { valueOf } from "../../../core/measures/estimate";
import { Chart, COLOURS } from "../../charts/chart";
import { Figures } from "../../controls/figures";
import { LiveResult } from "../../controls/live-result";
import { ReportFootnote } from "../../controls/report-footnote";
import { percent, wholePercent } from "../../format";
import { GRID_PATHS, previewCaption } from "../../preview";
import { shown } from "../../typed-report";
import { namedBars, spokenBars } from "../bars";
import { useLayout } from "../../styles";
import { type ModelInputs, useModelResult } from "../../linked/use-linked-model";
import { TIED_RATIOS, tiedRatioGrid } from "./preview";

const CAPITALS = [
  { name: "Stand-alone", row: "stand-alone capital", colour: COLOURS.faint },
  { name: "CRT", row: "CRT capital", colour: COLOURS.main },
  { name: "Consolidated", row: "consolidated capital", colour: COLOURS.faint },
];

export function Capitals({ report }: { report: TypedResult }): ReactElement {
  const bars = useMemo(
    () => CAPITALS.map((bar) => ({ ...bar, from: 0, to: report.value(bar.row) })),
    [report],
  );
  return (
    <>
      <Chart
        title="From stand-alone to consolidated capital"
        label={spokenBars(bars)}
        data={bars}
        draw={namedBars}
      />
      <Figures
        figures={{
          RDE: shown(report, "RDE"),
          "Realized share": shown(report, "realized share"),
          "Transfer fails": shown(report, "transfer default probability"),
        }}
      />
      <ReportFootnote report={report} />
    </>
  );
}

function heatPoints(grid: TypedResult): { top: number; below: number; rde: number }[] {
  return TIED_RATIOS.flatMap((top, r) =>
    TIED_RATIOS.map((below, c) => ({
      top,
      below,
      rde: valueOf(quantityIn(grid.body()[r][c + 1])?.figure ?? NaN),
    })),
  );
}

function heatMap(grid: TypedResult, width: number): PlotOptions {
  const points = heatPoints(grid);
  const most = Math.max(1e-9, ...points.map(({ rde }) => Math.abs(rde) || 0));
  const place = { x: "below", y: "top" };
  const axis = {
    tickFormat: wholePercent,
    tickSize: 0,
    padding: 0.04,
    labelAnchor: "center",
  } as const;
  return {
    height: Math.min(260, 0.8 * width),
    marginTop: 0,
    marginRight: 0,
    marginBottom: 36,
    marginLeft: 52,
    x: { ...axis, label: "Subsidiaries’ tied ratio" },
    y: { ...axis, label: "Top entity’s tied ratio", reverse: true },
    color: { type: "linear", domain: [-most, 0, most], range: ["#a4373a", "#eef3f9", "#115ea3"] },
    marks: [
      cell(points, { ...place, fill: "rde", rx: 2 }),
      text(points, {
        ...place,
        text: ({ rde }) => percent(rde).replace("%", ""),
        fill: ({ rde }) => (Math.abs(rde) > 0.75 * most ? "white" : "black"),
      }),
    ],
  };
}

interface TiedRatioMapProps {
  readonly model: ModelInputs;
  readonly errorElsewhere: boolean;
}

export function TiedRatioMap({ model, errorElsewhere }: TiedRatioMapProps): ReactElement {
  const [layout, live] = [useLayout(), useModelResult(model, tiedRatioGrid)];
  const spoken = (grid: TypedResult): string => {
    const values = heatPoints(grid).map(({ rde }) => rde);
    return `Heat map of RDE over the tied ratios, from ${percent(Math.min(...values))} to ${percent(Math.max(...values))}`;
  };
  return (
    <LiveResult live={live} errorElsewhere={errorElsewhere}>
      {(grid) => (
        <>
          <Chart
            title="RDE over the tied ratios, in per cent"
            label={spoken(grid)}
            data={grid}
            draw={heatMap}
          />
          <p className={layout.hint}>RDE in per cent. {previewCaption(GRID_PATHS)}</p>
        </>
      )}
    </LiveResult>
  );
}
