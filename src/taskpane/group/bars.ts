import { barX, type PlotOptions, ruleX, text } from "@observablehq/plot";
import { amount, shortened } from "../format";

export interface Bar {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly colour: string;
  /** The default is where it ends. */
  readonly label?: string;
}

/** Named bars from the top down, with their figures in a column on the right. */
export function namedBars(bars: readonly Bar[], width: number): PlotOptions {
  const names = bars.map(({ name }) => shortened(name, Math.floor(width / 14)));
  const y = (_: Bar, at: number): number => at;
  return {
    height: 24 * bars.length,
    margin: 0,
    marginLeft: 8 + 5.8 * Math.max(...names.map(({ length }) => length)),
    marginRight: 52,
    x: { axis: null },
    y: { label: null, tickSize: 0, padding: 0.25, tickFormat: (at: number) => names[at] },
    color: { type: "identity" },
    marks: [
      barX(bars, { x1: "from", x2: "to", y, fill: "colour", rx: 2 }),
      ruleX([0]),
      text(bars, { y, frameAnchor: "right", dx: 52, text: (bar) => bar.label ?? amount(bar.to) }),
    ],
  };
}

export function spokenBars(bars: readonly Bar[]): string {
  return bars.map(({ name, label, to }) => `${name} ${label ?? amount(to)}`).join(", ");
}
