export interface Size {
  readonly rows: number;
  readonly columns: number;
}

/** Counted from 0: A1 is row 0, column 0. */
export interface Place {
  readonly row: number;
  readonly column: number;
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

  /** Reads `B2` or `$B$2:$D$5`. */
  static parse(address: string): Area {
    const [first, last = first] = address.split(":").map((corner): Place => {
      const [, letters, digits] = /^\$?([A-Z]+)\$?(\d+)$/i.exec(corner) ?? [];
      if (!letters) throw new Error(`"${address}" is not an address such as B2 or B2:D5.`);
      const count = [...letters.toUpperCase()].reduce((n, c) => n * 26 + c.charCodeAt(0) - 64, 0);
      return { row: Number(digits) - 1, column: count - 1 };
    });
    const [rows, columns] = [last.row - first.row + 1, last.column - first.column + 1];
    return new Area(first.row, first.column, rows, columns);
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
