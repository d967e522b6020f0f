import Papa from "papaparse";
import type { Spill } from "../../cells/cell";

/** Numbers in full. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function writeCsv(rows: Spill): string {
  const text = Papa.unparse(rows, { newline: "\n", escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ });
  // Without a byte-order mark Excel reads UTF-8 as a legacy code page; plain ASCII needs none.
  return /[\u0080-\uffff]/.test(text) ? `\ufeff${text}` : text;
}
