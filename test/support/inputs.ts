import { toRows } from "../../src/cells/host-values";
import { publishedEntities, publishedTransfers } from "./groups";

/** An argument as a reader gets it, with the notes that the reader leaves. */
export function input(value: unknown, name = "input") {
  const notes: string[] = [];
  return { name, cells: toRows(name, value), note: (text: string) => void notes.push(text), notes };
}

/** The range inside a margin of blanks, under a title, with every blank sent as `blank`. */
export function framed(rows: unknown[][], blank: unknown) {
  const line = (...cells: unknown[]) =>
    Array.from({ length: rows[0].length + 2 }, (_, at) => cells[at - 1] ?? blank);
  const body = rows.map((row) => line(...row.map((cell) => (cell === "" ? null : cell))));
  return [line("Plan for next year"), line(), ...body, line()];
}

/** Null, empty text, and the 0 of older Excel. */
export const BLANKS = [null, "", 0];

export function transpose(rows: unknown[][]) {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

export const RISKS = [
  ["name", "distribution", "mean", "sd"],
  ["Bank", "normal", 1000.5, 150],
  ["Life", "lognormal", 100, 15],
  ["Motor", "gamma", 100, 25],
];

export const ENTITIES = publishedEntities();
export const TRANSFERS = publishedTransfers("stop loss");

export const MATRIX = [
  [1, 0.5, 0.1],
  [0.5, 1, -0.2],
  [0.1, -0.2, 1],
];

/** A copy with one cell replaced. */
export function edited(rows: unknown[][], row: number, column: number, value: unknown) {
  const copy = rows.map((cells) => [...cells]);
  copy[row][column] = value;
  return copy;
}

/** A copy with a further column. */
export function withColumn(rows: unknown[][], ...column: unknown[]) {
  return rows.map((row, at) => [...row, column[at] ?? null]);
}

export function matrixOf(values: number[], entry: (a: number, b: number) => number) {
  return values.map((a, i) => values.map((b, j) => (i === j ? 1 : entry(a, b))));
}
