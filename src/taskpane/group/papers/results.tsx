import { barX, cell, type PlotOptions, ruleX, text } from "@observablehq/plot";
import type { ReactElement } from "react";
import type { Spill } from "../../../cells/cell";
import { Chart, COLOURS } from "../../charts/chart";
import { DataTable } from "../../controls/data-table";
import { Figures } from "../../controls/figures";
import { LiveResult } from "../../controls/live-result";
import { ReportFootnote } from "../../controls/report-footnote";
import { amount, percent, probability, wholePercent } from "../../format";
import { GRID_PATHS, previewCaption } from "../../preview";
import { figure, numberOrGap, partNames } from "../../report";
import { useLayout } from "../../styles";
import { type ModelInputs, useModelResult } from "../../linked/use-linked-model";
import { TIED_RATIOS, tiedRatioGrid } from "./preview";

const CAPITALS = [
  { name: "Stand-alone", row: "stand-alone capital", colour: COLOURS.faint },
  { name: "CRT", row: "CRT capital", colour: COLOURS.main },
  { name: "Consolidated", row: "consolidated capital", colour: COLOURS.faint },
];

function capitalBars(report: Spill): PlotOptions {
  const bars = CAPITALS.map((bar) => ({ ...bar, value: figure(report, bar.row) }));
  return {
    height: 84,
    margin: 0,
    marginLeft: 78,
    marginRight: 52,
    x: { axis: null },
    y: { domain: CAPITALS.map(({ name }) => name), label: null, tickSize: 0, padding: 0.25 },
    color: { type: "identity" },
    marks: [
      barX(bars, { x: "value", y: "name", fill: "colour", rx: 2 }),
      ruleX([0]),
      text(bars, {
        x: (bar) => Math.max(0, bar.value),
        y: "name",
        text: (bar) => amount(bar.value),
        textAnchor: "start",
        dx: 5,
      }),
    ],
  };
}

export function Capitals({ report }: { report: Spill }): ReactElement {
  const spoken = CAPITALS.map(({ row }) => `${row} ${amount(figure(report, row))}`).join(", ");
  return (
    <>
      <Chart label={spoken} data={report} draw={capitalBars} />
      <Figures
        figures={{
          RDE: percent(figure(report, "RDE")),
          "Realized share": percent(figure(report, "realized share")),
          "Transfer fails": percent(figure(report, "transfer default probability")),
        }}
      />
      <ReportFootnote report={report} />
    </>
  );
}

export function CapitalByEntity({ report }: { report: Spill }): ReactElement {
  return (
    <DataTable
      label="Capital by entity"
      header={["Entity", "Stand-alone", "CRT", "Shortfall"]}
      rows={partNames(report).map((name) => [
        name,
        amount(figure(report, "stand-alone capital", name)),
        amount(figure(report, "CRT capital", name)),
        probability(figure(report, "shortfall probability", name)),
      ])}
    />
  );
}

function heatPoints(grid: Spill): { top: number; below: number; rde: number }[] {
  return TIED_RATIOS.flatMap((top, r) =>
    TIED_RATIOS.map((below, c) => ({ top, below, rde: numberOrGap(grid[r + 1][c + 1]) })),
  );
}

function heatMap(grid: Spill, width: number): PlotOptions {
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
  const spoken = (grid: Spill): string => {
    const values = heatPoints(grid).map(({ rde }) => rde);
    return `Heat map of RDE over the tied ratios, from ${percent(Math.min(...values))} to ${percent(Math.max(...values))}`;
  };
  return (
    <LiveResult live={live} errorElsewhere={errorElsewhere}>
      {(grid) => (
        <>
          <Chart label={spoken(grid)} data={grid} draw={heatMap} />
          <p className={layout.hint}>RDE in per cent. {previewCaption(GRID_PATHS)}</p>
        </>
      )}
    </LiveResult>
  );
}
