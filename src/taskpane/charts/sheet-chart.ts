import type { Area } from "../../sheets/area";

/** A chart on a sheet. The top row of `data` is a header, and its first column the axis. */
export interface SheetChart {
  /**
   * `lines`, the default, has a line for each further column. A `tornado` has two further columns:
   * the change in the figure at each input's low and high value. A `waterfall` has the opening
   * figure, the effects and the closing figure in its second, and ends with `WATERFALL_STACK`.
   */
  readonly kind?: "lines" | "tornado" | "waterfall";
  readonly title: string;
  readonly xTitle: string;
  readonly data: Area;
  readonly seriesNames: readonly string[];
  /** Whether the figures, and a line's x values, read as percentages. Excel goes by their cells. */
  readonly isShare?: boolean;
  readonly xIsShare?: boolean;
  /** The cells that the chart covers. */
  readonly over: Area;
}

export interface BarColours {
  readonly down: string;
  readonly up: string;
  readonly total: string;
}

export const CHART_COLOURS: BarColours = { down: "#0f6cbd", up: "#ca5010", total: "#707070" };

/** The series that make a waterfall of stacked bars. A bar that crosses 0 needs two of them. */
export const WATERFALL_STACK: readonly { readonly name: string; readonly colour?: string }[] = [
  { name: "gap" },
  { name: "total", colour: CHART_COLOURS.total },
  { name: "rise", colour: CHART_COLOURS.up },
  { name: "fall", colour: CHART_COLOURS.down },
  { name: "rise below 0", colour: CHART_COLOURS.up },
  { name: "fall below 0", colour: CHART_COLOURS.down },
];
