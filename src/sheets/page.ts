import { RECORD_LABELS, VALUE_COLUMNS } from "../cells/spill";
import { Area, type Place, type Size } from "./area";
import { isFormula } from "./sheet";
import type { Block, Content, Example, Role, SheetCell, SheetContent } from "./sheet";

/** One number format, one for each column, or one for each cell (counted from the corner). */
export type Formats =
  string | readonly (string | undefined)[] | ((row: number, column: number) => string | undefined);

export interface Style {
  /** Whether the first row is a header. Default true. */
  readonly header?: boolean;
  /** Whether the first column holds labels. Default true. */
  readonly labels?: boolean;
  readonly formats?: Formats;
  /** Columns that hold a source's printed figures. */
  readonly published?: readonly number[];
  /** Where the header is, if not at the top. */
  readonly headerRow?: number;
  /** The columns of a spill that hold text. */
  readonly textColumns?: readonly number[];
  /** Whether it ends with the rows that record the method, seed and so on. */
  readonly records?: boolean;
}

export interface ReportShape {
  /** The number format of each result row. The header and the record rows are allowed for. */
  readonly rows: readonly (string | undefined)[];
  /** The columns after `standard error`: how many, or a number format for each. */
  readonly parts?: number | readonly (string | undefined)[];
}

const LABEL_WIDTH = 200;
const FIGURE_WIDTH = 110;
const LONG_HEADER_WIDTH = 150;
const LETTER_WIDTH = 7.4;
const WIDEST = 280;
const NOTE_LENGTH = 115;

/** The one word that stands among figures, and is aligned with them. */
const NO_LIMIT = "none";

const RECORD: SheetCell = { content: null, role: "record", align: "left" };

function formatAt(formats: Formats | undefined, row: number, column: number): string | undefined {
  if (typeof formats === "function") return formats(row, column);
  return typeof formats === "object" ? formats[column] : formats;
}

/** Standard errors are small, so they get two more decimals than their figures. */
function finer(format: string | undefined): string | undefined {
  return format?.replace(/0(\.0+)?(?=%?$)/, (_, decimals = ".") => `0${decimals}00`);
}

function grid<T>({ rows, columns }: Size, at: (row: number, column: number) => T): T[][] {
  return Array.from({ length: rows }, (_, r) =>
    Array.from({ length: columns }, (_, c) => at(r, c)),
  );
}

function spilled(formula: string, spill: Size): Content[][] {
  return grid(spill, (r, c) => (r + c === 0 ? { formula, spill } : null));
}

/**
 * Lays blocks out from the top down, each under its heading (`""` for none), and returns their
 * areas for use in later formulas.
 */
export class Page {
  private readonly blocks: Block[] = [];
  private readonly widths = new Map<number, number>();
  /** The length of each column's longest typed text. */
  private readonly letters = new Map<number, number>();
  private bandTop: number;
  private bandEnd: number;
  private rightEnd: number;
  private sideways = false;

  constructor(private readonly origin: Place = { row: 0, column: 0 }) {
    this.bandTop = this.bandEnd = origin.row;
    this.rightEnd = origin.column;
  }

  /** Puts the next block to the right of the last, one column apart. */
  beside(): this {
    this.sideways = true;
    return this;
  }

  width(column: number, pixels: number): void {
    this.widths.set(this.origin.column + column, pixels);
  }

  /** Makes room for the long headers of a spill, which are not known until it is computed. */
  widen(...columns: number[]): void {
    for (const column of columns) this.width(column, LONG_HEADER_WIDTH);
  }

  /** Makes room for a text that a spill will put in this column of the sheet. */
  fit(column: number, text: string): void {
    this.letters.set(column, Math.max(text.length, this.letters.get(column) ?? 0));
  }

  title(text: string): void {
    this.line(text, "title");
  }

  /** A paragraph directly under what came last, broken into lines. */
  note(text: string): void {
    const lines = text.match(new RegExp(`\\S.{0,${NOTE_LENGTH}}(?=\\s|$)|\\S+`, "g")) ?? [];
    for (const line of lines) this.line(line, "note");
  }

  /** Typed cells. Values show as inputs, and formulas as results. */
  table(heading: string, rows: readonly (readonly Content[])[], style: Style = {}): Area {
    const area = this.place(heading, this.styled(rows, style, "input"));
    for (const row of rows) {
      row.forEach((cell, c) => typeof cell === "string" && this.fit(area.column + c, cell));
    }
    return area;
  }

  /** Names with a value beside each, such as options. `formats` has one entry a row. */
  pairs(
    heading: string,
    rows: readonly (readonly [string, Content])[],
    formats: readonly (string | undefined)[] = [],
  ): Area {
    return this.table(heading, rows, { header: false, formats: (row) => formats[row] });
  }

  /** A formula that spills over this many rows and columns, its header included. */
  spill(heading: string, formula: string, shape: Size & Style): Area {
    return this.place(heading, this.styled(spilled(formula, shape), shape, "result"));
  }

  /** A formula that spills a standard report. */
  report(heading: string, formula: string, { rows, parts = 0 }: ReportShape): Area {
    const partFormats = typeof parts === "number" ? Array<undefined>(parts) : parts;
    const firstPart = 1 + VALUE_COLUMNS.length;
    const size = {
      rows: 1 + rows.length + RECORD_LABELS.length,
      columns: firstPart + partFormats.length,
    };
    const formats: Formats = (r, c) =>
      c === firstPart - 1 ? finer(rows[r - 1]) : (partFormats[c - firstPart] ?? rows[r - 1]);
    return this.spill(heading, formula, { ...size, formats, records: true });
  }

  /**
   * One formula filled across a grid of inputs. `formulaAt` gets the mixed references to the
   * value beside the cell (`$A5`) and to the one above it (`B$4`), then the latter's position.
   */
  filled(
    heading: string,
    axes: { corner: string; down: readonly Content[]; across: readonly Content[] },
    formulaAt: (beside: string, above: string, column: number) => string,
    formats: { down?: string; across?: string; body?: Formats } = {},
  ): Area {
    const { row, column } = this.next();
    const corner = new Area(row + (heading ? 1 : 0), column);
    const size = { rows: axes.down.length + 1, columns: axes.across.length + 1 };
    const rows = grid(size, (r, c): Content => {
      if (r === 0) return c === 0 ? axes.corner : axes.across[c - 1];
      if (c === 0) return axes.down[r - 1];
      return {
        formula: formulaAt(corner.cell(r, 0).fixedColumn, corner.cell(0, c).fixedRow, c - 1),
      };
    });
    return this.table(heading, rows, {
      formats: (r, c) =>
        r === 0 ? formats.across : c === 0 ? formats.down : formatAt(formats.body, r - 1, c - 1),
    });
  }

  content(): Required<Omit<SheetContent, "printArea">> {
    const columns = Math.max(...this.blocks.map(({ column, cells }) => column + cells[0].length));
    const columnWidths = Array.from({ length: columns }, (_, c) =>
      Math.max(
        this.widths.get(c) ?? (c === this.origin.column ? LABEL_WIDTH : FIGURE_WIDTH),
        Math.min(WIDEST, Math.floor(LETTER_WIDTH * (this.letters.get(c) ?? 0))),
      ),
    );
    return { blocks: this.blocks, columnWidths };
  }

  private styled(rows: readonly (readonly Content[])[], style: Style, plain: Role): SheetCell[][] {
    const { header = true, labels = true, formats, published = [] } = style;
    const { headerRow = 0, textColumns = [], records = false } = style;
    const columns = Math.max(...rows.map((row) => row.length));
    const holdsText = (c: number): boolean =>
      (labels && c === 0) ||
      textColumns.includes(c) ||
      (plain === "input" &&
        rows.slice(1).some((row) => typeof row[c] === "string" && row[c] !== NO_LIMIT) &&
        rows.slice(1).every((row) => typeof (row[c] ?? "") === "string"));
    const roleAt = (r: number, c: number, content: Content): Role => {
      if (header && r === headerRow) return "header";
      if (labels && c === 0) return "label";
      if (published.includes(c)) return "published";
      return isFormula(content) ? "result" : plain;
    };
    // Text that stood left would run into the figures before it.
    const followsFigures = (c: number): boolean => c > 0 && holdsText(c) && !holdsText(c - 1);
    return grid({ rows: rows.length, columns }, (r, c): SheetCell => {
      if (records && r >= rows.length - RECORD_LABELS.length) return RECORD;
      const content = rows[r][c] === "" ? null : (rows[r][c] ?? null);
      const role = roleAt(r, c, content);
      const format = typeof content === "string" ? undefined : formatAt(formats, r, c);
      const right =
        (role === "header" && !holdsText(c)) || content === NO_LIMIT || followsFigures(c);
      return { content, role, format, align: right ? "right" : undefined };
    });
  }

  private line(content: string, role: Role): void {
    const cells = [[{ content, role }]];
    this.blocks.push({ row: this.bandEnd++, column: this.origin.column, cells });
  }

  private next(): Place {
    if (this.sideways) return { row: this.bandTop, column: this.rightEnd + 1 };
    return { row: this.bandEnd + (this.blocks.length > 0 ? 1 : 0), column: this.origin.column };
  }

  private place(heading: string, cells: SheetCell[][]): Area {
    const { row, column } = this.next();
    if (heading)
      this.blocks.push({ row, column, cells: [[{ content: heading, role: "heading" }]] });
    const area = new Area(row + (heading ? 1 : 0), column, cells.length, cells[0].length);
    this.blocks.push({ row: area.row, column, cells });
    this.sideways = false;
    this.bandTop = row;
    this.bandEnd = Math.max(this.bandEnd, area.row + area.rows);
    this.rightEnd = column + area.columns;
    return area;
  }
}

/**
 * An example sheet, headed by its title and summary. Its formulas may hold CONGLO calls,
 * references, literals, array constants and + - * / ^, which is what `computeSheet` reads.
 */
export function example(
  about: Pick<Example, "name" | "title" | "summary">,
  layOut: (page: Page) => void,
): Example {
  const page = new Page();
  page.title(about.title);
  page.note(about.summary);
  layOut(page);
  return { ...about, ...page.content() };
}
