import type { Cell } from "../cells/cell";

/** An error in a cell, such as #N/A. */
export interface CellError {
  readonly code: string;
}

/** What a cell of a workbook can hold. */
export type Value = Cell | CellError;

export type ValueRows = readonly (readonly Value[])[];

export function isError(value: Value | ValueRows | undefined): value is CellError {
  return typeof value === "object" && value !== null && "code" in value;
}

export function asRows<One extends Value>(
  value: One | readonly (readonly One[])[],
): readonly (readonly One[])[] {
  return Array.isArray(value) ? value : [[value as One]];
}
