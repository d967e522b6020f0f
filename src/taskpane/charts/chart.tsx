import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { plot, type PlotOptions, type ScaleOptions } from "@observablehq/plot";
import { type ReactElement, type RefObject, useLayoutEffect, useRef, useState } from "react";
import { shortened, tick } from "../format";
import { useLayout } from "../styles";
import type { Key } from "./picture";
import { PictureButtons } from "./picture-buttons";

/** Theme variables, so that charts follow light and dark. */
export const COLOURS = {
  main: tokens.colorBrandStroke1,
  second: tokens.colorPalettePumpkinBorderActive,
  third: tokens.colorPaletteLightTealBorderActive,
  quiet: tokens.colorNeutralForeground4,
  faint: tokens.colorNeutralStroke1,
};

const SERIES = [
  COLOURS.main,
  COLOURS.second,
  COLOURS.third,
  tokens.colorPaletteBerryBorderActive,
  tokens.colorPaletteGoldBorderActive,
  COLOURS.quiet,
];

export function seriesColour(at: number): string {
  return SERIES[at % SERIES.length];
}

export function axis(label: string): ScaleOptions {
  return {
    label: shortened(label, 36),
    labelAnchor: "center",
    labelArrow: "none",
    grid: true,
    ticks: 5,
    tickSize: 3,
    tickFormat: tick,
  };
}

/** The frame of a scatter plot. */
export function square(width: number): PlotOptions {
  const side = Math.min(width, 300);
  return {
    width: side,
    height: side - 12,
    marginTop: 6,
    marginRight: 6,
    marginBottom: 34,
    marginLeft: 42,
  };
}

/** The frame of a chart of lines. */
export const LANDSCAPE = {
  height: 200,
  marginTop: 10,
  marginRight: 14,
  marginBottom: 36,
  marginLeft: 56,
};

const useStyles = makeStyles({
  chart: { color: tokens.colorNeutralForeground2, "& svg": { display: "block", margin: "auto" } },
  legend: { justifyContent: "center", gap: "0 12px", paddingTop: "4px" },
  swatch: { display: "inline-block", width: "8px", height: "8px", marginRight: "4px" },
});

export function useWidth(): [RefObject<HTMLDivElement>, number] {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    if (!box.current) return undefined;
    setWidth(box.current.clientWidth);
    const observer = new ResizeObserver(([{ target }]) => setWidth(target.clientWidth));
    observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  return [box, width];
}

export type { Key };

export function Legend({ entries }: { entries: Key }): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  return (
    <div className={mergeClasses(layout.row, layout.hint, styles.legend)}>
      {entries.map(([label, colour], at) => (
        <span key={at}>
          <span className={styles.swatch} style={{ backgroundColor: colour }} />
          {label}
        </span>
      ))}
    </div>
  );
}

interface ChartProps<Data> {
  /** Heads the picture that is copied or saved, so it must make sense away from the pane. */
  readonly title: string;
  /** What a screen reader says in its place, if more than the title. */
  readonly label?: string;
  /** It is drawn again when this is another object, or the width changes. */
  readonly data: Data;
  draw(data: Data, width: number): PlotOptions;
  readonly legend?: Key;
}

/** A picture goes on a page, which has more room than the pane. */
const PICTURE_WIDTH = 560;

export function Chart<Data>({ label, title, data, draw, legend }: ChartProps<Data>): ReactElement {
  const [box, width] = useWidth();
  useLayoutEffect(() => {
    if (width === 0) return;
    const svg = drawn(draw(data, width), width);
    svg.setAttribute("aria-hidden", "true");
    box.current?.replaceChildren(svg);
  }, [box, data, draw, width]);
  return (
    <div>
      <div ref={box} role="img" aria-label={label ?? title} className={useStyles().chart} />
      {legend && <Legend entries={legend} />}
      <PictureButtons
        title={title}
        legend={legend}
        drawing={() => drawn(draw(data, PICTURE_WIDTH), PICTURE_WIDTH)}
      />
    </div>
  );
}

function drawn(options: PlotOptions, width: number): Element {
  const style = { fontFamily: "inherit", fontSize: "11px", overflow: "visible" };
  return plot({ width, style, ...options });
}
