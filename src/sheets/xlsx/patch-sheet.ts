import { Area, enclosing } from "../area";
import type { BookFormula } from "../book/book";
import type { ChangingCells } from "../book/cells";
import { cellKey, placeOf } from "../book/grid";
import { isOn } from "./archive";
import { storedValue } from "./cell";
import {
  attributeOf,
  type Edit,
  edited,
  type Element,
  elementsIn,
  firstElement,
  rewrittenElement,
} from "./elements";
import { cellText } from "./xml";

/**
 * Rewrites the elements at the given positions, in order, and adds those that are missing.
 * `positionOf` gives undefined for an element that follows on from the last.
 */
function merged(
  xml: string,
  name: string,
  positions: readonly number[],
  positionOf: (element: Element) => number | undefined,
  write: (position: number, element?: Element) => string,
): string {
  const edits: Edit[] = [];
  let [next, position, end] = [0, -1, 0];
  const addUpTo = (limit: number): void => {
    for (; positions[next] < limit; next++)
      edits.push({ start: end, end, xml: write(positions[next]) });
  };
  for (const element of elementsIn(xml, name)) {
    if (next === positions.length) break;
    position = positionOf(element) ?? position + 1;
    addUpTo(position);
    if (positions[next] === position)
      edits.push({ ...element, xml: write(positions[next++], element) });
    end = element.end;
  }
  addUpTo(Infinity);
  return edited(xml, edits);
}

/** Writes a sheet's changed cells into its XML, and leaves the rest of that as it is. */
export class SheetPatch {
  private readonly columnsByRow = new Map<number, number[]>();
  /** Shared formulas of which one now spills. Each must then have its own text. */
  private readonly unshared = new Set<string | undefined>();
  private prefix = "";

  /** `dynamicMark` is the `cm` of a dynamic array, if the workbook has that kind of cell. */
  constructor(
    private readonly cells: ChangingCells,
    private readonly dynamicMark: number | undefined,
  ) {
    const keys = new Set(cells.changes.keys());
    for (const { row, column, sharedId } of cells.areas.keys()) {
      keys.add(cellKey(row, column));
      if (sharedId !== undefined) this.unshared.add(sharedId);
    }
    for (const [key, { sharedId }] of cells.sheet.formulas)
      if (this.unshared.has(sharedId)) keys.add(key);
    for (const { row, column } of [...keys].sort((a, b) => a - b).map(placeOf)) {
      if (!this.columnsByRow.has(row)) this.columnsByRow.set(row, []);
      this.columnsByRow.get(row)!.push(column);
    }
  }

  get isEmpty(): boolean {
    return this.columnsByRow.size === 0;
  }

  applyTo(xml: string): string {
    const data = firstElement(xml, "sheetData");
    if (!data) throw new Error(`The sheet ${this.cells.sheet.name} has no place for cells.`);
    this.prefix = data.prefix;
    const rowOf = (row: Element): number | undefined => {
      const number = attributeOf(row, "r");
      return number ? Number(number) - 1 : undefined;
    };
    const rows = merged(data.inner, "row", [...this.columnsByRow.keys()], rowOf, (...row) =>
      this.row(...row),
    );
    const edits: Edit[] = [{ ...data, xml: rewrittenElement(data, {}, rows) }];

    // Some readers stop where this says that the sheet ends.
    const dimension = firstElement(xml.slice(0, data.start), "dimension");
    if (dimension) {
      const { rows, columns } = this.cells.sheet.values;
      const stated = Area.parse(attributeOf(dimension, "ref") || "A1");
      const ref = enclosing(stated, new Area(0, 0, rows || 1, columns || 1)).relative;
      edits.unshift({ ...dimension, xml: rewrittenElement(dimension, { ref }, "") });
    }
    return edited(xml, edits);
  }

  private made(name: string, attributes: string): Element {
    return { start: 0, end: 0, prefix: this.prefix, name, attributes, inner: "" };
  }

  private row(row: number, element: Element = this.made("row", ` r="${row + 1}"`)): string {
    const rowStyle = isOn(attributeOf(element, "customFormat"))
      ? attributeOf(element, "s")
      : undefined;
    const columnOf = (cell: Element): number | undefined => {
      const address = attributeOf(cell, "r");
      return address ? Area.parse(address).column : undefined;
    };
    const cells = merged(
      element.inner,
      "c",
      this.columnsByRow.get(row)!,
      columnOf,
      (column, cell) => {
        if (cell) return this.cell(row, column, cell);
        const span = this.cells.sheet.columns.find(
          ({ first, last }) => column >= first && column <= last,
        );
        const style = rowStyle ?? span?.style;
        const attributes = ` r="${new Area(row, column).relative}"${style ? ` s="${style}"` : ""}`;
        return this.cell(row, column, this.made("c", attributes));
      },
    );
    return rewrittenElement(element, { spans: undefined }, cells);
  }

  private cell(row: number, column: number, element: Element): string {
    const { sheet, owners, areas } = this.cells;
    const formula = sheet.formulas.get(cellKey(row, column));
    const isComputed = owners.get(row, column) !== undefined;
    const { type, xml } = storedValue(sheet.values.get(row, column), isComputed, this.prefix);
    const becomesArray = formula?.kind === "plain" && areas.has(formula);
    // `vm` points to a rich form of the old value.
    const attributes = { t: type, vm: undefined, ...(becomesArray && { cm: this.dynamicMark }) };
    return rewrittenElement(
      element,
      attributes,
      (formula ? this.formula(formula, element) : "") + xml,
    );
  }

  private formula(formula: BookFormula, cell: Element): string {
    const element = firstElement(cell.inner, "f")!;
    const area = this.cells.areas.get(formula);
    if (!area && !this.unshared.has(formula.sharedId))
      return cell.inner.slice(element.start, element.end);
    const attributes = { t: area && "array", ref: area?.relative, si: undefined };
    return rewrittenElement(element, attributes, cellText(formula.text));
  }
}
