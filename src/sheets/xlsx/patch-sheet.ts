import { Area, columnNumber, enclosing } from "../area";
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
function* editsAt(
  xml: string,
  name: string,
  positions: readonly number[],
  positionOf: (element: Element) => number | undefined,
  write: (position: number, element?: Element) => string,
): Generator<Edit> {
  let [next, position, end] = [0, -1, 0];
  for (const element of elementsIn(xml, name)) {
    if (next === positions.length) return;
    position = positionOf(element) ?? position + 1;
    while (positions[next] < position) yield { start: end, end, xml: write(positions[next++]) };
    end = element.end;
    if (positions[next] !== position) continue;
    yield { start: element.start, end, xml: write(positions[next++], element) };
  }
  while (next < positions.length) yield { start: end, end, xml: write(positions[next++]) };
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

  *applyTo(xml: string): Generator<string> {
    const data = firstElement(xml, "sheetData");
    if (!data) throw new Error(`The sheet ${this.cells.sheet.name} has no place for cells.`);
    this.prefix = data.prefix;
    const rowOf = (row: Element): number | undefined => {
      const number = attributeOf(row, "r");
      return number ? Number(number) - 1 : undefined;
    };
    const rows = [...this.columnsByRow.keys()];
    yield* this.withDimension(xml.slice(0, data.start));
    yield `<${data.prefix}sheetData${data.attributes}>`;
    yield* edited(
      data.inner,
      editsAt(data.inner, "row", rows, rowOf, (...row) => this.row(...row)),
    );
    yield `</${data.prefix}sheetData>${xml.slice(data.end)}`;
  }

  /** Some readers stop where the dimension says that the sheet ends. */
  private withDimension(head: string): Iterable<string> {
    const dimension = firstElement(head, "dimension");
    if (!dimension) return [head];
    const { rows, columns } = this.cells.sheet.values;
    const stated = Area.parse(attributeOf(dimension, "ref") || "A1");
    const ref = enclosing(stated, new Area(0, 0, rows || 1, columns || 1)).relative;
    return edited(head, [{ ...dimension, xml: rewrittenElement(dimension, { ref }, "") }]);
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
      return address ? columnNumber(address.replace(/\d+/, "")) : undefined;
    };
    const edits = editsAt(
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
    return rewrittenElement(
      element,
      { spans: undefined },
      [...edited(element.inner, edits)].join(""),
    );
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
