import { type DataRule, readData } from "../../../src/cells/data";
import { toRows } from "../../../src/cells/host-values";

export const FIRE = [12, 45, 7, 23, 88, 15, 31, 9];
export const MOTOR = [31, 52, 24, 29, 61, 40, 35, 33];
export const ROWS = FIRE.map((fire, row) => [fire, MOTOR[row]]);

export function read(rows: unknown, rule: DataRule = { added: true }) {
  const notes: string[] = [];
  const input = { name: "data", cells: toRows("data", rows), note: (text) => notes.push(text) };
  const { names, columns } = readData(input, rule);
  return { names, columns: columns.map((column) => [...column]), notes };
}

/** The rows, each with something in front of it. */
export function led(lead: (row: number) => unknown, rows: unknown[][] = ROWS): unknown[][] {
  return rows.map((cells, row) => [lead(row), ...cells]);
}
