import type { Rows } from "../cells/cell";
import type { DecimalMark } from "../cells/number";
import type { Area, Place } from "../sheets/area";
import type { Block, Content, SheetContent } from "../sheets/sheet";
import type { SheetChart } from "./charts/sheet-chart";

export interface SheetArea {
  /** The name on the sheet's tab. */
  readonly sheet: string;
  readonly area: Area;
}

/** Two rectangles of the area's size. */
export interface Reading {
  /** Spilled cells included. An empty cell is null, and an error is its text, such as "#N/A". */
  readonly values: Rows;
  /** In English syntax with the leading `=`; null for a cell without a formula of its own. */
  readonly formulas: readonly (readonly (string | null)[])[];
  /** True if the host can tell that a formula spills into some of the cells. */
  readonly spilled: boolean;
}

export interface Edit extends Place {
  readonly content: Content;
  /** A number format, for a cell that is new to its table. */
  readonly format?: string;
}

/** Excel answers no request while the user is typing in a cell. */
export class CellInEdit extends Error {}

/** All that the pane asks of a spreadsheet. A refusal rejects with a message for the user. */
export interface Workbook {
  /** Where the pane runs, such as "Excel on Mac". */
  readonly host?: string;
  selection(): Promise<SheetArea>;
  /** Shows the sheet and selects the area. */
  select(sheet: string, area: Area): Promise<void>;
  sheetNames(): Promise<string[]>;
  /** The name is valid and not yet taken. */
  addSheet(name: string): Promise<void>;
  /** A rectangle that holds every cell with content; undefined for an empty sheet. */
  usedArea(sheet: string): Promise<Area | undefined>;
  /** What a name, or a table such as `Risks[#All]`, stands for in a formula on this sheet. */
  definitionOf(sheet: string, name: string): Promise<string | undefined>;
  read(sheet: string, area: Area): Promise<Reading>;
  /** Replaces the content and the look of the blocks' cells, without asking. */
  write(sheet: string, content: SheetContent): Promise<void>;
  /** Replaces the content of single cells, and leaves their look as it is. */
  edit(sheet: string, edits: readonly Edit[]): Promise<void>;
  /** Gives cells the blocks' number formats, and their whole look if asked. Contents stay. */
  restyle(sheet: string, blocks: readonly Block[], wholeLook: boolean): Promise<void>;
  /** What `work` writes through the workbook that it is given is undone as one, where the host can. */
  asOneStep<Result>(work: (workbook: Workbook) => Promise<Result>): Promise<Result>;
  /** Calls back when any cell may have changed. Returns the way to stop. */
  onChange(listener: () => void): () => void;
  decimalMark(): Promise<DecimalMark>;
  /** Inserts whole rows or columns before this one, counted from 0. References follow. */
  insert(sheet: string, lines: "rows" | "columns", before: number, count: number): Promise<void>;
  /** Absent in a host without charts. */
  addChart?(sheet: string, chart: SheetChart): Promise<void>;
  /** What is stored with the document under this key; null or undefined for nothing. */
  loadSetting(key: string): unknown;
  /** In Excel this clears the user's Undo. */
  saveSetting(key: string, value: string): Promise<void>;
  /** What this device keeps for this document, outside it. */
  loadLocal(key: string): unknown;
  saveLocal(key: string, value: string): void;
  /** Whether the host has a dark theme. Where it cannot say, the pane follows the system. */
  isDark?(): boolean | undefined;
}
