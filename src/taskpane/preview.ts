import type { Rows, Spill } from "../cells/cell";
import { grouped } from "../cells/text";
import type { Caller } from "./use-live";

/** Enough for three digits, and quick enough to follow typing. */
export const PREVIEW_PATHS = 2 ** 16;

/** For each point of a grid or a curve. */
export const GRID_PATHS = 2 ** 14;

/** The options with their number of paths replaced. */
export function withPaths(call: Caller, options: Rows, paths: number): Promise<Spill> {
  const isEmpty = options.every((row) => row.every((cell) => cell === null));
  return isEmpty ? call("OPTIONS", "paths", paths) : call("WITH", options, "paths", paths);
}

export function previewCaption(paths: number): string {
  return `Preview on ${grouped(paths)} paths.`;
}
