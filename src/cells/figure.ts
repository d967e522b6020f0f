/** A cell for the eye: seven significant digits, and never fewer than its whole part has. */
export function figure(cell: number | string): string {
  if (typeof cell === "string") return cell;
  return String(Math.abs(cell) >= 1e6 ? Math.round(cell) : Number(cell.toPrecision(7)));
}
