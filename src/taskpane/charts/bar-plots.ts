import { barX, type PlotOptions, ruleX, text } from "@observablehq/plot";
import { shortened } from "../format";
import type { Key } from "./picture";
import type { BarColours } from "./sheet-chart";

/* The pane and the workbench's sheets both draw these. Bars lie across, so that names have room. */

export interface BarFrame {
  readonly width: number;
  /** By default, as much as the bars need. */
  readonly height?: number;
  readonly colours: BarColours;
  readonly axisTitle: string;
  readonly tick: (value: number) => string;
}

export interface TornadoBar {
  readonly input: string;
  readonly atLow: number;
  readonly atHigh: number;
}

export interface Step {
  readonly label: string;
  /** The first step's is the opening figure, and the last one's the closing. None if it failed. */
  readonly effect?: number;
}

const BAR_HEIGHT = 22;
const LETTER_WIDTH = 5.6;

function frameFor(
  labels: readonly string[],
  { width, height, axisTitle, tick }: BarFrame,
): PlotOptions {
  const letters = Math.floor((0.44 * width) / LETTER_WIDTH);
  const shown = labels.map((label) => shortened(label, letters));
  return {
    width,
    height: height ?? 44 + BAR_HEIGHT * labels.length,
    marginTop: 4,
    marginRight: 16,
    marginBottom: 36,
    marginLeft: 8 + LETTER_WIDTH * Math.max(4, ...shown.map(({ length }) => length)),
    x: {
      label: shortened(axisTitle, Math.floor(width / 9)),
      labelAnchor: "center",
      labelArrow: "none",
      grid: true,
      ticks: width < 400 ? 3 : 6,
      tickSize: 3,
      tickFormat: tick,
    },
    // By position, since two labels may be the same once shortened.
    y: {
      type: "band",
      domain: [...labels.keys()],
      label: null,
      tickSize: 0,
      tickFormat: (at: number) => shown[at],
      padding: 0.25,
    },
  };
}

export function tornadoKey({ down, up }: BarColours): Key {
  return [
    ["input at its low", down],
    ["input at its high", up],
  ];
}

/** Where both ends move the figure the same way, the shorter bar lies on top. */
export function tornadoPlot(
  bars: readonly TornadoBar[],
  base: number,
  frame: BarFrame,
): PlotOptions {
  const ends = bars
    .flatMap(({ atLow, atHigh }, y) => [
      { y, to: atLow, fill: frame.colours.down },
      { y, to: atHigh, fill: frame.colours.up },
    ])
    .sort((a, b) => Math.abs(b.to - base) - Math.abs(a.to - base));
  return {
    ...frameFor(
      bars.map(({ input }) => input),
      frame,
    ),
    color: { type: "identity" },
    marks: [barX(ends, { y: "y", x1: () => base, x2: "to", fill: "fill" }), ruleX([base])],
  };
}

export function waterfallKey({ down, up, total }: BarColours): Key {
  return [
    ["level", total],
    ["rise", up],
    ["fall", down],
  ];
}

/** `figure` writes each bar's size beside it. */
export function waterfallPlot(
  steps: readonly Step[],
  figure: (value: number) => string,
  frame: BarFrame,
): PlotOptions {
  const { down, up, total } = frame.colours;
  let level = 0;
  const bars = steps.flatMap(({ effect }, y) => {
    if (effect === undefined) return [];
    const isTotal = y === 0 || y === steps.length - 1;
    const from = isTotal ? 0 : level;
    level = from + effect;
    const label = `${!isTotal && effect > 0 ? "+" : ""}${figure(effect)}`;
    return { y, from, to: level, label, fill: isTotal ? total : effect < 0 ? down : up };
  });
  const room = 14 + LETTER_WIDTH * Math.max(0, ...bars.map(({ label }) => label.length));
  return {
    ...frameFor(
      steps.map(({ label }) => label),
      frame,
    ),
    marginRight: Math.max(16, room),
    color: { type: "identity" },
    marks: [
      barX(bars, { y: "y", x1: "from", x2: "to", fill: "fill" }),
      text(bars, {
        y: "y",
        x: ({ from, to }) => Math.max(from, to),
        text: "label",
        textAnchor: "start",
        dx: 4,
      }),
      ruleX([0]),
    ],
  };
}
