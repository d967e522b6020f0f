import type { Area, Place, Size } from "./area";

/** A formula in English syntax, with its leading `=`. */
export interface CellFormula {
  readonly formula: string;
  /** The cells that it fills, if more than its own. They are styled but left empty. */
  readonly spill?: Size;
}

/** A string is always text, even if it starts with `=` or looks like a number. Null is empty. */
export type Content = number | string | CellFormula | null;

export type Role =
  "title" | "heading" | "note" | "header" | "label" | "input" | "result" | "published" | "record";

export interface SheetCell {
  readonly content: Content;
  readonly role: Role;
  /** An Excel number format; General if absent. */
  readonly format?: string;
  /** If absent, text goes left and numbers right. */
  readonly align?: "left" | "right";
}

/** A rectangle of cells, placed by its top left corner. */
export interface Block extends Place {
  readonly cells: readonly (readonly SheetCell[])[];
}

/** What is to be written to a sheet, whichever host writes it. Blocks never overlap. */
export interface SheetContent {
  readonly blocks: readonly Block[];
  /** In pixels, from column A. */
  readonly columnWidths?: readonly number[];
  /** What is printed, fitted to one upright A4 page. */
  readonly printArea?: Area;
}

export interface Example extends SheetContent {
  /** The sheet's tab: at most 31 characters, and none of `: \ / ? * [ ]`. */
  readonly name: string;
  readonly title: string;
  /** One sentence on what the sheet shows. */
  readonly summary: string;
}

export interface Look {
  readonly color: string;
  readonly fill?: string;
  readonly bold?: true;
  readonly italic?: true;
  /** In points; 11 if absent. */
  readonly size?: number;
}

/** Blue on cream marks what may be edited, as is usual in financial models. */
export const LOOKS: Readonly<Record<Role, Look>> = {
  title: { color: "#17365D", bold: true, size: 16 },
  heading: { color: "#17365D", bold: true, size: 12 },
  note: { color: "#595959" },
  header: { color: "#FFFFFF", fill: "#1F4E79", bold: true },
  label: { color: "#1F1F1F", fill: "#EEF2F7" },
  input: { color: "#0033CC", fill: "#FFF9E5" },
  result: { color: "#1F1F1F", fill: "#F7FAFD" },
  published: { color: "#375623", fill: "#EDF5E8", italic: true },
  record: { color: "#6B6B6B", size: 9 },
};

export const FORMATS = {
  whole: "#,##0",
  amount: "#,##0.00",
  oneDecimal: "#,##0.0",
  fourDecimals: "0.0000",
  wholePercent: "0%",
  percent: "0.0%",
  finePercent: "0.00%",
  probability: "0.0000%",
} as const;

export function formula(text: string): CellFormula {
  return { formula: text };
}

/** Text as a literal inside a formula. */
export function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export function isFormula(content: Content): content is CellFormula {
  return typeof content === "object" && content !== null;
}

export function placedCells({ blocks }: SheetContent): (SheetCell & Place)[] {
  return blocks.flatMap(({ row, column, cells }) =>
    cells.flatMap((line, r) =>
      line.map((cell, c) => ({ ...cell, row: row + r, column: column + c })),
    ),
  );
}
