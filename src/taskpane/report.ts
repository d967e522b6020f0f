import type { Input, Rows } from "../cells/cell";
import { toRows } from "../cells/host-values";

/** Cells as the readers of the worksheet functions take them. */
export function inputOf(name: string, values: Rows): Input {
  return { name, cells: toRows(name, values), note: () => undefined };
}
