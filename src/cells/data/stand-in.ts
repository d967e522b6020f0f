import { badInput } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { times } from "../../core/numerics/arrays";
import type { Input, Rows } from "../cell";
import { grouped } from "../text";
import { type ColumnStore, rowAt } from "./store";

/** Room for titles, totals and footnotes around the largest set. */
const SPARE_ROWS = 1000;

/** No reader but that of scenarios takes more, gaps included. */
const MAX_ROWS_AS_CELLS = 2 * LIMITS.dataRows;
const MAX_CELLS = 1_000_000;

const stores = new WeakMap<Rows, ColumnStore>();
let serial = 0;

/** Refuses, before it is read, a range that no function could take. */
export function checkStoreSize(name: string, height: number, width: number): void {
  const { scenarioRows, scenarioCells } = LIMITS;
  const rows = height - SPARE_ROWS;
  // Two columns may be labels.
  if (rows <= scenarioRows && rows * (width - 2) <= scenarioCells) return;
  throw badInput(
    `${name}: found at least ${grouped(height)} rows by ${grouped(width)} columns; the limit is ${grouped(scenarioRows)} rows and ${grouped(scenarioCells)} cells for joint scenarios, and ${grouped(LIMITS.dataRows)} rows for other data.`,
  );
}

export function isTooLongForCells(height: number): boolean {
  return height > MAX_ROWS_AS_CELLS;
}

/**
 * The store as an argument. A large one is represented by a single cell of text, which only the
 * reader of data can resolve: it costs nothing to pass on or hash, and any other reader refuses it.
 */
export function argumentFrom(store: ColumnStore): Rows {
  const { height, columns } = store;
  const isSmall = !isTooLongForCells(height) && height * columns.length <= MAX_CELLS;
  // The serial number keeps two sets of one size apart in the cache of results.
  const cells = isSmall
    ? times(height, (row) => rowAt(store, row))
    : [[`${grouped(height)} rows of data (set ${++serial})`]];
  stores.set(cells, store);
  return cells;
}

/** For a reader of tables or vectors, none of which can be as large as to need a stand-in. */
export function refuseStandIn({ name, cells }: Pick<Input, "name" | "cells">): void {
  const store = stores.get(cells);
  if (!store || store.height === cells.length) return;
  throw badInput(
    `${name}: found ${grouped(store.height)} rows by ${grouped(store.columns.length)} columns, which is past the limit for anything but joint scenarios.`,
  );
}

/** The store that these cells were made from, if they were. */
export function storeBehind(cells: Rows): ColumnStore | undefined {
  return stores.get(cells);
}
