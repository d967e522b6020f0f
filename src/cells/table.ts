import { badInput } from "../core/failure";
import type { Cell, Input } from "./cell";
import { CURRENCY } from "./currency";
import { refuseStandIn } from "./data/stand-in";
import { Entries } from "./entries";
import { checkLimit, isCommentHeading, isTotalLabel, mayBeBlank, meansNothing } from "./grid";
import { nearKeyword } from "./keyword";
import { checkNames } from "./names";
import { type DecimalMark, isLabel, markOnDemand, numberIn, type NumberRule } from "./number";
import {
  columnNamed,
  locateTable,
  rowLabel,
  type TableLayout,
  type TableSpec,
  withoutUnit,
} from "./table-layout";
import { keywordKey, labelOf, listed, nameKey, positionsOf, shown } from "./text";
import { unitIn, unitInName, unitsObjection } from "./units";

/** Headings that would change the model if Conglo read them, so they are never just ignored. */
const RESERVED_HEADINGS = ["ownership", "currency", "frequency", "severity"];

/** A column of an open table that is headed by one of the user's names. */
export interface OtherColumn {
  readonly heading: string;
  readonly position: number;
}

interface Table<Column extends string> {
  readonly rows: readonly TableRow<Column>[];
  readonly others: readonly OtherColumn[];
  readonly layout: TableLayout<Column>;
  has(column: Column): boolean;
}

interface Source<Column extends string> {
  readonly input: Input;
  readonly spec: TableSpec<Column>;
  readonly layout: TableLayout<Column>;
  readonly marks: readonly (() => DecimalMark | undefined)[];
}

export class TableRow<Column extends string> extends Entries<Column> {
  /** As the table's spec defines it; "" if the row has none. */
  readonly label: string;

  constructor(
    private readonly source: Source<Column>,
    /** The row's position in the range, from 0. */
    readonly position: number,
  ) {
    super();
    this.label = rowLabel(source.input.cells[position], source.layout, source.spec);
  }

  private positionOf(column: Column): number | undefined {
    const { columns, added } = this.source.layout;
    return columns.get(column) ?? added.get(column)?.[0];
  }

  cell(column: Column): Cell {
    const at = this.positionOf(column);
    return at === undefined ? null : this.source.input.cells[this.position][at];
  }

  /** The start of a message about the row, or about one of its cells. */
  place(column?: string): string {
    const row = `row ${this.position + 1}${this.label === "" ? "" : ` (${this.label})`}`;
    return `${this.source.input.name}, ${row}${column === undefined ? "" : `, ${column}`}`;
  }

  /** The number under one of the user's own headings. Without a fallback, a blank is an error. */
  otherNumber({ heading, position }: OtherColumn, rule?: NumberRule, fallback?: number): number {
    const cell = this.source.input.cells[this.position][position] ?? fallback;
    return numberIn(cell, () => this.place(heading), rule, this.source.marks[position]);
  }

  protected decimalMark(column: Column): DecimalMark | undefined {
    return this.source.marks[this.positionOf(column)!]();
  }

  protected blankSpelling(column: Column): string | undefined {
    return this.source.spec.ambiguousZero?.[column];
  }
}

function columnList(spec: TableSpec<string>): string {
  return `The columns are: ${listed([...Object.keys(spec.columns), ...(spec.added?.names ?? [])])}.`;
}

/** Under "vol %", a 3 may mean 3% or 300%. */
export function checkPerCent(
  { input, layout }: { input: Input; layout: Pick<TableLayout, "header" | "rows"> },
  position: number,
  heading: Cell = input.cells[layout.header][position],
): void {
  for (const r of layout.rows) {
    const cell = input.cells[r][position];
    if (typeof cell !== "number" || Math.abs(cell) <= 1) continue;
    throw badInput(
      `${input.name}, row ${r + 1}: found ${cell} under ${shown(heading)}. Type ${cell}% if that is meant; if not, take the % out of the heading.`,
    );
  }
}

/** Checks each heading, and gives those that are the user's own. */
function checkHeadings<Column extends string>(source: Source<Column>): OtherColumn[] {
  const { input, spec, layout } = source;
  const others: OtherColumn[] = [];
  const added = [...layout.added.values()].flat();
  input.cells[layout.header].forEach((cell, position) => {
    if (added.includes(position)) return;
    const heading = String(cell);
    const column = columnNamed(cell, spec);
    if (column !== undefined) {
      if (layout.columns.get(column) !== position) {
        throw badInput(`${input.name}: two columns stand for "${column}"; keep one.`);
      }
      const unit = input.cells[layout.units ?? -1]?.[position];
      if (heading.includes("%")) checkPerCent(source, position);
      else if (/%|per ?cent|pct|bp/i.test(`${unit}`))
        checkPerCent(source, position, `${heading} (${unit})`);
    } else if (mayBeBlank(cell)) {
      const filled = layout.rows.some((r) => !mayBeBlank(input.cells[r][position]));
      if (filled && ![...layout.columns.values()].includes(position)) {
        input.note(`${input.name}: column ${position + 1} has no heading and was ignored`);
      }
    } else if (positionsOf(heading, spec.ignored ?? []).length === 0) {
      if (!isCommentHeading(cell)) {
        if (spec.open) return void others.push({ heading, position });
        refuseMisleading(input, withoutUnit(heading).trim(), spec as unknown as TableSpec);
      }
      input.note(`${input.name}: the column ${shown(heading)} was ignored`);
    }
  });
  return others;
}

function refuseMisleading(input: Input, heading: string, spec: TableSpec): void {
  if (keywordKey(heading) === "severity" && spec.added?.named("frequency")) {
    throw badInput(
      `${input.name}: the column ${shown(heading)} is reserved. Beside a frequency, the distribution and its parameters give the severity. ${columnList(spec)}`,
    );
  }
  if (RESERVED_HEADINGS.includes(keywordKey(heading))) {
    throw badInput(
      `${input.name}: the column ${shown(heading)} is reserved. Conglo does not model it, so leave it out. ${columnList(spec)}`,
    );
  }
  const meant = nearKeyword(heading, spec.columns);
  if (meant !== undefined) {
    throw badInput(
      `${input.name}: the column ${shown(heading)} is unknown. Did you mean "${meant}"? ${columnList(spec)}`,
    );
  }
}

/** A closing total that also names a parent or a distribution may have been meant as an entry. */
function noteDoubtfulTotal<Column extends string>({ input, layout }: Source<Column>): void {
  for (let r = (layout.rows.at(-1) ?? Infinity) + 1; r < input.cells.length; r++) {
    const cells = [...layout.columns.values()].map((position) => input.cells[r][position]);
    const words = cells.filter((cell) => isLabel(cell) && !meansNothing(cell));
    if (words.length > 1 && words.some(isTotalLabel)) {
      input.note(
        `${input.name}: row ${r + 1} was taken for a total and left out; rename it if it is not`,
      );
    }
  }
}

/** A row of units is skipped, so amounts in two different ones would be taken for the same. */
function checkUnits<Column extends string>({ input, layout }: Source<Column>): void {
  if (layout.units === undefined) return;
  const row = input.cells[layout.units];
  const place = `${input.name}, row ${layout.units + 1}`;
  const money = [...layout.columns.values()]
    .map((position) => row[position])
    .filter((unit) => new RegExp(CURRENCY).test(`${unit}`));
  const other = money.find((unit) => nameKey(`${unit}`) !== nameKey(`${money[0]}`));
  if (other !== undefined) {
    throw badInput(
      `${place}: found the units ${shown(money[0])} and ${shown(other)}. Give every amount in one unit.`,
    );
  }
  input.note(`${place}: skipped as units`);
}

/** Refuses columns of amounts whose headings, or the units under them, state different units. */
export function checkUnitsOfColumns(
  input: Input,
  { header, units }: Pick<TableLayout, "header" | "units">,
  positions: readonly number[],
): void {
  const amounts = positions.flatMap((position) => {
    const heading = labelOf(input.cells[header][position]);
    const stated = [unitInName(heading), unitIn(input.cells[units ?? -1]?.[position])];
    // A table has ratios beside its amounts.
    const isRatio = stated.some(({ currency }) => currency === "%");
    return isRatio ? [] : { label: `column ${shown(heading)}`, units: stated };
  });
  const objection = unitsObjection(input.name, amounts);
  if (objection) throw badInput(objection);
}

/** A table with a header row, as people type it. It may have no rows. */
export function readTable<Column extends string>(
  input: Input,
  spec: TableSpec<Column>,
): Table<Column> {
  refuseStandIn(input);
  const layout = locateTable(input.cells, spec);
  const marks = (input.cells[0] ?? []).map((_, position) =>
    markOnDemand(() => layout.rows.map((r) => input.cells[r][position])),
  );
  const source = { input, spec, layout, marks };
  const headed = layout.columns.size >= Math.min(2, spec.required.length) && layout.header >= 0;
  const others = headed ? checkHeadings(source) : [];
  const missing = spec.required.filter((column) => !layout.columns.has(column));
  if (!headed || missing.length > 0) {
    const fault = headed ? `the header row lacks ${listed(missing)}` : "found no header row";
    throw badInput(
      `${input.name}: ${fault}. It needs the columns ${listed(spec.required)}; include their headings in the range.`,
    );
  }
  noteDoubtfulTotal(source);
  checkUnits(source);
  checkUnitsOfColumns(input, layout, [...layout.columns.values()]);
  return {
    rows: layout.rows.map((position) => new TableRow(source, position)),
    others,
    layout,
    has: (column) => layout.columns.has(column),
  };
}

/** The rows' labels as checked names. There must be at least one, and at most `most`. */
export function namesOf<Column extends string>(
  input: Input,
  { rows }: Table<Column>,
  most: number,
): string[] {
  if (rows.length === 0) throw badInput(`${input.name}: found no rows under the header.`);
  checkLimit(input.name, rows.length, "rows", most);
  const nameless = rows.find(({ label }) => label === "");
  if (nameless) throw badInput(`${nameless.place()}: the name is blank; each row needs one.`);
  const names = rows.map(({ label }) => label);
  checkNames(input, names);
  return names;
}
