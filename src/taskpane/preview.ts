import type { Rows, Spill } from "../cells/cell";
import { COMMON_OPTIONS, readOptions } from "../cells/options";
import { grouped } from "../cells/text";
import { inputOf } from "./report";
import type { CallForSpill } from "./use-live";

/** Enough for three digits, and quick enough to follow typing. */
export const PREVIEW_PATHS = 2 ** 16;

/** For each point of a grid or a curve. */
export const GRID_PATHS = 2 ** 14;

/** The options with their number of paths replaced. */
export function withPaths(call: CallForSpill, options: Rows, paths: number): Promise<Spill> {
  const isEmpty = options.every((row) => row.every((cell) => cell === null));
  return isEmpty ? call("OPTIONS", "paths", paths) : call("WITH", options, "paths", paths);
}

/** The most paths times variables that are run unasked. */
const MAX_DRAWS = 2 ** 25;

/**
 * A quick result goes to `showEarly`, and the one that the sheet gives follows, unless it is too
 * much work. Without `showEarly` the quick one is all that is wanted.
 */
export async function refined<Value>(
  call: CallForSpill,
  { options, variables }: { options: Rows; variables: number },
  compute: (options: Rows) => Promise<Value>,
  showEarly?: (value: Value) => void,
): Promise<Value> {
  const common = options.filter(([name]) => String(name) in COMMON_OPTIONS);
  const { paths } = readOptions(inputOf("options", common)).sampling;
  if (paths <= PREVIEW_PATHS) return compute(options);
  const quick = await compute(await withPaths(call, options, PREVIEW_PATHS));
  if (!showEarly || paths * variables > MAX_DRAWS) return quick;
  showEarly(quick);
  return compute(options);
}

export function previewCaption(paths: number): string {
  return `Preview on ${grouped(paths)} paths.`;
}
