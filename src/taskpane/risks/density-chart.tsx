import { areaY, line, type PlotOptions, ruleX, ruleY } from "@observablehq/plot";
import type { ReactElement } from "react";
import { axis, Chart, COLOURS, type Key } from "../charts/chart";
import { Disclosure } from "../controls/disclosure";
import { amount, level, probability } from "../format";
import { useLayout } from "../styles";
import type { Density } from "./densities";

const IN_SIGHT = 6;

function densityPlot({ bins, mean, valueAtRisk, isStepped }: Density): PlotOptions {
  const points = bins.flatMap(({ from, to, density }) =>
    (isStepped ? [from, to] : [(from + to) / 2]).map((loss) => ({ loss, density })),
  );
  const channels = { x: "loss", y: "density" };
  return {
    height: 96,
    marginTop: 4,
    marginRight: 14,
    marginBottom: 20,
    marginLeft: 14,
    x: { ...axis(""), label: null, grid: false, domain: [bins[0].from, bins[bins.length - 1].to] },
    y: { axis: null },
    marks: [
      areaY(points, { ...channels, fill: COLOURS.main, fillOpacity: 0.25 }),
      line(points, { ...channels, stroke: COLOURS.main }),
      ruleY([0], { stroke: COLOURS.faint }),
      ruleX([mean].filter(Number.isFinite), {
        stroke: COLOURS.quiet,
        strokeWidth: 2,
        strokeDasharray: "4 3",
      }),
      ruleX([valueAtRisk], { stroke: COLOURS.second, strokeWidth: 2 }),
    ],
  };
}

export function DensityChart({ density }: { density: Density }): ReactElement {
  const layout = useLayout();
  const { name, mean, valueAtRisk, bins, chanceOfNone } = density;
  if (bins.length === 0) return <p className={layout.hint}>A certain loss of {amount(mean)}.</p>;
  const legend: Key = [
    [Number.isFinite(mean) ? `Mean ${amount(mean)}` : "No finite mean", COLOURS.quiet],
    [`VaR ${level(density.level)} ${amount(valueAtRisk)}`, COLOURS.second],
  ];
  return (
    <>
      {chanceOfNone >= 1e-3 && (
        <p className={layout.hint}>No loss in {probability(chanceOfNone)} of years. The rest:</p>
      )}
      <Chart
        label={`Density of ${name}: ${legend.map(([text]) => text).join(", ")}`}
        title={`Density of the year’s loss: ${name}`}
        data={density}
        draw={densityPlot}
        legend={legend}
      />
    </>
  );
}

/** The first few are in sight, and each of the others opens on request. */
export function DensityCharts({ densities }: { densities: readonly Density[] }): ReactElement {
  return (
    <div>
      {densities.map((density, at) => (
        <Disclosure key={at} title={density.name} startsOpen={at < IN_SIGHT}>
          <DensityChart density={density} />
        </Disclosure>
      ))}
    </div>
  );
}
