import type { Area } from "../../sheets/area";
import { type Content, formula } from "../../sheets/sheet";
import { WATERFALL_STACK } from "./sheet-chart";

export interface WaterfallStep {
  readonly label: Content;
  /** The cell with its change. The first and the last step have the figure itself. */
  readonly effect: Area;
}

/** The table that a sheet's waterfall chart reads, for writing at this corner. */
export function waterfallCells(corner: Area, steps: readonly WaterfallStep[]): Content[][] {
  const rows = steps.map((step, at): Content[] => {
    const row = at + 1;
    const effect = formula(`=${step.effect.relative}`);
    const [own, before, after] = [
      corner.cell(row, 1),
      corner.cell(row - 1, 2),
      corner.cell(row, 2),
    ].map(({ relative }) => relative);
    if (row === 1 || row === steps.length) {
      const total = formula(`=N(${own})`);
      return [step.label, effect, total, null, total];
    }
    const [low, high] = ["MIN", "MAX"].map((end) => `${end}(${before},${after})`);
    const [above, below] = [`MAX(0,${high})-MAX(0,${low})`, `MIN(0,${low})-MIN(0,${high})`];
    const part = (sign: string, size: string): Content =>
      formula(`=IF(${after}${sign}${before},${size},0)`);
    return [
      step.label,
      effect,
      formula(`=${before}+N(${own})`),
      formula(`=MAX(0,${low})+MIN(0,${high})`),
      null,
      part(">", above),
      part("<", above),
      part(">", below),
      part("<", below),
    ];
  });
  return [
    ["for the chart", "effect", "level", ...WATERFALL_STACK.map(({ name }) => name)],
    ...rows,
  ];
}
