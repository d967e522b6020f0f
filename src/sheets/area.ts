export interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** Counted from 0: A1 is row 0, column 0. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

/** The size of a sheet in Excel. */
export const FULL_SHEET: Size = { rows: 1_048_576, columns: 16_384 };

/** Of letters in either case; A is 0. */
export function columnNumber(letters: string): number {
  let count = 0;
  for (let at = 0; at < letters.length; at++) count = count * 26 + (letters.charCodeAt(at) & 31);
  return count - 1;
}

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** A rectangle of cells. In a template string it reads as its absolute address, `$A$4:$C$6`. */
export class Area implements Place, Size {
  constructor(
    readonly row: number,
    readonly column: number,
    readonly rows: number = 1,
    readonly columns: number = 1,
  ) {}

  /** Reads `B2`, `$B$2:$D$5`, whole columns `B:D` or whole rows `2:5`. */
  static parse(address: string): Area {
    const corners = address.split(":").map((corner, _, { length }): Area => {
      const [, letters, digits] = /^(?:\$?([A-Z]+))?(?:\$?(\d+))?$/i.exec(corner) ?? [];
      if (letters && digits) return new Area(Number(digits) - 1, columnNumber(letters));
      if (length === 2 && letters) return new Area(0, columnNumber(letters), FULL_SHEET.rows);
      if (length === 2 && digits) return new Area(Number(digits) - 1, 0, 1, FULL_SHEET.columns);
      throw new Error(`"${address}" is not an address such as B2 or B2:D5.`);
    });
    return corners.reduce(enclosing);
  }

  /** The part that starts at this offset and, unless a size is given, runs to the far corner. */
  part(row: number, column: number, rows?: number, columns?: number): Area {
    const [height, width] = [rows ?? this.rows - row, columns ?? this.columns - column];
    return new Area(this.row + row, this.column + column, height, width);
  }

  cell(row: number, column: number): Area {
    return this.part(row, column, 1, 1);
  }

  /** `rowMark` and `columnMark` are "$" or "". */
  private address(rowMark: string, columnMark: string): string {
    const corner = (row: number, column: number): string =>
      `${columnMark}${columnLetters(column)}${rowMark}${row + 1}`;
    const first = corner(this.row, this.column);
    const last = corner(this.row + this.rows - 1, this.column + this.columns - 1);
    return first === last ? first : `${first}:${last}`;
  }

  get relative(): string {
    return this.address("", "");
  }

  /** `B$4`, for a heading above a filled grid. */
  get fixedRow(): string {
    return this.address("$", "");
  }

  /** `$A5`, for a heading beside a filled grid. */
  get fixedColumn(): string {
    return this.address("", "$");
  }

  toString(): string {
    return this.address("$", "$");
  }
}

export function overlap(a: Area, b: Area): Area | undefined {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  return rows > 0 && columns > 0 ? new Area(row, column, rows, columns) : undefined;
}

/** The smallest area that holds both. */
export function enclosing(a: Area, b: Area): Area {
  const [row, column] = [Math.min(a.row, b.row), Math.min(a.column, b.column)];
  const rows = Math.max(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.max(a.column + a.columns, b.column + b.columns) - column;
  return new Area(row, column, rows, columns);
}
