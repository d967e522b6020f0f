import { Area, type Place } from "../area";
import { sheetPrefix } from "../tokens";
import type { Value } from "../value";
import { Grid } from "./grid";

export interface BookFormula extends Place {
  /** As a file stores it, without `=`. A shared formula is spelt out for each of its cells. */
  readonly text: string;
  /**
   * A `plain` formula gives one value, an `array` fills a fixed area, and a `dynamic` one spills.
   * A `data table` is Excel's What-If table, which has no text.
   */
  readonly kind: "plain" | "array" | "dynamic" | "data table";
  /** The cells that it fills. */
  readonly area: Area;
  /** Names the formulas of a sheet that the file stores as one. */
  readonly sharedId?: string;
}

export interface Table {
  readonly name: string;
  /** With its header and totals. */
  readonly area: Area;
  readonly headerRows: number;
  readonly totalsRows: number;
  readonly columns: readonly string[];
}

export interface DefinedName {
  readonly name: string;
  /** The sheet to which it belongs, if not to the whole workbook. */
  readonly sheet?: string;
  readonly formula: string;
}

/** Columns `first` to `last`, counted from 0. */
export interface ColumnSpan {
  readonly first: number;
  readonly last: number;
  readonly pixels?: number;
  readonly style?: number;
  readonly isHidden?: boolean;
}

export class Sheet {
  /** What each cell shows. A formula with no stored value has null. */
  readonly values = new Grid<Value>();
  /** By `cellKey`. */
  readonly formulas = new Map<number, BookFormula>();
  /** Positions in the workbook's styles. */
  readonly styles = new Grid<number>();
  readonly columns: ColumnSpan[] = [];
  readonly merged: Area[] = [];
  readonly tables: Table[] = [];
  readonly hiddenRows = new Set<number>();
  /** In pixels, where not the usual. */
  readonly rowHeights = new Map<number, number>();
  /** The first cell that scrolls. */
  frozen?: Place;
  isHidden = false;
  hasGridLines = true;

  constructor(readonly name: string) {}
}

/** A workbook's cells and names, whichever file or host they came from. */
export interface Book {
  readonly sheets: readonly Sheet[];
  readonly names: DefinedName[];
  readonly datesFrom1904?: boolean;
  /** Whether the file itself says that its stored values may be out of date. */
  readonly mayBeStale?: boolean;
  /** Excel's "Set precision as displayed". */
  readonly roundsAsDisplayed?: boolean;
}

export interface BookRange {
  readonly sheet: Sheet;
  readonly area: Area;
}

/** Excel takes no notice of case in the name of a sheet, table, column or defined name. */
export function sameName(a: string | undefined, b: string | undefined): boolean {
  return a === b || a?.toUpperCase() === b?.toUpperCase();
}

export function sheetNamed({ sheets }: Book, name: string | undefined): Sheet | undefined {
  return sheets.find((sheet) => sameName(sheet.name, name));
}

/** `Inputs!B3`, or `'My inputs'!B3`. */
export function cellAddress({ name }: Sheet, { row, column }: Place): string {
  const prefix = /^[\p{L}_][\p{L}\d_.]*$/u.test(name) ? `${name}!` : sheetPrefix(name);
  return prefix + new Area(row, column).relative;
}
