import type { ReactElement } from "react";

const dot = (x: number, y: number): string =>
  `M${x - 0.7} ${y}a.7 .7 0 1 0 1.4 0a.7 .7 0 1 0-1.4 0`;

/** Outlines on a 20 by 20 grid. */
const PATHS = {
  start: "M3.5 9 10 3l6.5 6v7.5H12v-5H8v5H3.5z",
  group: "M7.5 2.5h5v4h-5zM2.5 13.5h5v4h-5zM12.5 13.5h5v4h-5zM10 6.5V10M5 13.5V10h10v3.5",
  copula: `M3 3v14h14${dot(7, 13)}${dot(8, 8.5)}${dot(12, 11.5)}${dot(12.5, 7)}${dot(15.5, 4.5)}`,
  risks: "M3 17V11h3.5v6zM8.25 17V3.5h3.5V17zM13.5 17V7.5H17V17z",
  data: "M3 3.5h14v13H3zM3 8h14M3 12.25h14M8 3.5v13",
  whatIf: "M3 3v14h14M6 13l3.5-5 3 2.5L17 4.5",
  library:
    "M10 5.5C8 4 5.5 3.5 2.5 4v11.5c3-.5 5.5 0 7.5 1.5 2-1.5 4.5-2 7.5-1.5V4c-3-.5-5.5 0-7.5 1.5zV17",
  engine: "M4.5 15.5a7.5 7.5 0 1 1 11 0zM10 11l3.5-4.5",
  errors: `M10 3 18 16.5H2zM10 8v3.5${dot(10, 14)}`,
  add: "M10 4v12M4 10h12",
  close: "M4.5 4.5l11 11M15.5 4.5l-11 11",
  chevron: "M7.5 4.5 13 10l-5.5 5.5",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name, size = 20 }: { name: IconName; size?: number }): ReactElement {
  return (
    <svg aria-hidden width={size} height={size} viewBox="0 0 20 20" style={{ flex: "none" }}>
      <path
        d={PATHS[name]}
        fill="none"
        stroke="currentColor"
        strokeWidth={1.3}
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  );
}
