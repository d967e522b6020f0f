import type { Spill } from "../../cells/cell";
import { figure } from "../../cells/figure";

/** Longer text that ends its row, such as the notes, runs on and does not widen its column. */
const WIDEST_IN_LINE = 14;

/** Columns for a terminal: labels to the left, figures and their headings to the right. */
export function formatTable(rows: Spill): string {
  const texts = rows.map((row) => {
    // A name must not be able to move the cursor or break the line.
    const cells = row.map((cell) => figure(cell).replace(/\p{Cc}/gu, " "));
    while (cells.at(-1) === "") cells.pop();
    return cells;
  });
  const widths: number[] = [];
  const numeric: boolean[] = [];
  texts.forEach((cells, r) =>
    cells.forEach(({ length }, c) => {
      const isNumber = typeof rows[r][c] === "number";
      const runsOn = r > 0 && !isNumber && c === cells.length - 1 && length > WIDEST_IN_LINE;
      widths[c] = Math.max(widths[c] ?? 0, runsOn ? 0 : length);
      numeric[c] ||= isNumber;
    }),
  );
  const padded = (text: string, c: number): string =>
    numeric[c] ? text.padStart(widths[c]) : text.padEnd(widths[c]);
  return texts.map((cells) => cells.map(padded).join("  ").trimEnd()).join("\n");
}
