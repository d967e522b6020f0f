import { toRows } from "../../cells/host-values";
import type { TableLayout } from "../../cells/table-layout";
import { Area } from "../../sheets/area";
import type { Content } from "../../sheets/sheet";
import type { Edit, Reading, SheetArea, Workbook } from "../workbook";
import { placeName, readArea } from "./reading";
import { changedColumns, columnFormat, contentOf, entriesIn, isBlock, layoutOf } from "./tables";
import type { FormRow, PlacedEntry, TableKind } from "./tables";

export type Lines = "rows" | "columns";

/** One cell that the user changed in the pane. `entry` is the row as it was loaded, if it was. */
export interface Change {
  readonly entry: FormRow;
  readonly column: string;
  readonly content: Content;
}

export function notInPlace({ name }: TableKind, reason: string): Error {
  return new Error(`Update cannot write the ${name}: ${reason}. Insert writes the model afresh.`);
}

/** Typing into a spill breaks it. A formula in the first heading is taken for the start of one. */
function isSpilled({ values, formulas, spilled }: Reading): boolean {
  // A title has only one cell.
  const row = values.findIndex((cells) => cells.filter((cell) => cell !== null).length > 1);
  const column = values[row]?.findIndex((cell) => cell !== null);
  return spilled || (row >= 0 && formulas[row][column] !== null && !formulas[row][column + 1]);
}

/** A table's range as it stands now. Places count from its corner. */
export class TableRange {
  private reading: Reading = { values: [], formulas: [], spilled: false };

  constructor(
    private readonly workbook: Workbook,
    private readonly kind: TableKind,
    /** The entries as they were loaded. */
    private readonly before: readonly FormRow[],
    public place: SheetArea,
  ) {}

  async read(): Promise<void> {
    this.reading = await readArea(this.workbook, this.place);
  }

  /** The row that was loaded as `entry`, wherever it is now. */
  private find({ source }: FormRow): PlacedEntry | undefined {
    return entriesIn(this.kind, this.reading.values).find((now) => now.source === source);
  }

  private layout(): TableLayout | undefined {
    const { name, spec } = this.kind;
    return isBlock(spec) ? undefined : layoutOf(toRows(name, this.reading.values), spec);
  }

  /** Refuses what cannot be written, and lists the cells that hold what the pane has not shown. */
  losses(changes: readonly Change[]): string[] {
    const { kind, before } = this;
    const { area, sheet } = this.place;
    if (isSpilled(this.reading)) throw notInPlace(kind, "a formula spills into that range");
    if (this.layout()?.header === -1) throw notInPlace(kind, "the range has no header row");
    return changes.flatMap(({ entry, column, content }) => {
      const now = this.find(entry);
      if (before.includes(entry) && !now && content !== null) {
        throw notInPlace(kind, `the row for ${entry.texts[kind.identity[0]]} is no longer there`);
      }
      if (now && Object.keys(entry.texts).some((known) => !now.places.has(known))) {
        throw notInPlace(kind, "the range has moved or lost a heading since it was loaded");
      }
      const at = now?.places.get(column);
      if (!now || !at) {
        if (!this.canGrow(now)) throw notInPlace(kind, `the range has no room for ${column}`);
        return [];
      }
      if (at.column >= area.columns) throw notInPlace(kind, `${column} lies outside the range`);
      const name = placeName({ sheet, area: area.cell(at.row, at.column) });
      const formula = this.reading.formulas[at.row][at.column];
      if (contentOf(kind, column, now.texts[column]) === content) return [];
      if (formula) return [`${name} holds the formula ${formula}`];
      const edited = [...changedColumns(kind, entry, now), ...(entry.editedOnSheet ?? [])].includes(
        column,
      );
      return edited ? [`${name} has been changed to ${now.texts[column] || "a blank"}`] : [];
    });
  }

  /** A line inserted in a range of one line would fall outside it. Blocks grow downwards. */
  private canGrow(entry: PlacedEntry | undefined): boolean {
    const { rows, columns } = this.place.area;
    const valueColumns = new Set([...(entry?.places.values() ?? [])].map(({ column }) => column));
    return rows > 1 && columns > 1 && (this.layout() !== undefined || valueColumns.size === 1);
  }

  /** Empty rows under the entries. An empty last row is kept, so that rows go in in their order. */
  private freeRows(): number[] {
    const { values, formulas } = this.reading;
    const places = entriesIn(this.kind, values).flatMap(({ places }) => [...places.values()]);
    const last = Math.max(this.layout()?.header ?? -1, ...places.map(({ row }) => row));
    return [...values.keys()]
      .slice(last + 1, -1)
      .filter((row) => [...values[row], ...formulas[row]].every((cell) => cell === null));
  }

  /** Follows an insertion as the sheet's references do. */
  follow(sheet: string, lines: Lines, before: number, count: number): void {
    if (sheet !== this.place.sheet) return;
    const bounds = { ...this.place.area };
    const start = lines === "rows" ? "row" : "column";
    if (before <= bounds[start]) bounds[start] += count;
    else if (before < bounds[start] + bounds[lines]) bounds[lines] += count;
    this.place = { sheet, area: new Area(bounds.row, bounds.column, bounds.rows, bounds.columns) };
  }

  /** `grow` inserts lines before the range's last one, and gives their positions. */
  async write(
    workbook: Workbook,
    changes: readonly Change[],
    grow: (lines: Lines, count: number) => Promise<number[]>,
  ): Promise<number> {
    const { kind, before } = this;
    await this.read();
    const wanted = changes.filter(({ content }) => content !== null);
    const has = this.layout()?.columns ?? this.find(before[0])!.places;
    const headings = [...new Set(wanted.map(({ column }) => column))].filter((c) => !has.has(c));
    const added = [...new Set(wanted.map(({ entry }) => entry))].filter((e) => !before.includes(e));
    const rowCount = isBlock(kind.spec) ? headings.length : added.length;
    const free = this.freeRows();
    const rows = [...free, ...(await grow("rows", rowCount - free.length))];
    const columns = isBlock(kind.spec) ? [] : await grow("columns", headings.length);
    await this.read();

    const layout = this.layout();
    const edits: Edit[] = [];
    for (const { entry, column: heading, content } of changes) {
      const now = this.find(entry);
      const fresh = headings.indexOf(heading);
      if (
        before.includes(entry) &&
        (!now || contentOf(kind, heading, now.texts[heading]) === content)
      )
        continue;
      const [first] = now?.places.values() ?? [];
      if (layout) {
        const row = first?.row ?? rows[added.indexOf(entry)];
        // An inserted column has the format of the one to its left.
        const format =
          fresh >= 0 && typeof content === "number" ? columnFormat(kind, heading) : undefined;
        edits.push({ row, column: layout.columns.get(heading) ?? columns[fresh], content, format });
      } else if (fresh < 0) edits.push({ ...now!.places.get(heading)!, content });
      else {
        edits.push({ row: rows[fresh], column: first.column - 1, content: heading });
        edits.push({ row: rows[fresh], column: first.column, content });
      }
    }
    if (layout) {
      edits.push(
        ...headings.map((content, at) => ({ row: layout.header, column: columns[at], content })),
      );
    }
    const { sheet, area } = this.place;
    const onSheet = ({ row, column, ...rest }: Edit): Edit => ({
      row: area.row + row,
      column: area.column + column,
      ...rest,
    });
    await workbook.edit(sheet, edits.map(onSheet));
    return edits.length;
  }
}
