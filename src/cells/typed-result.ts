import { badInput, noSolution } from "../core/failure";
import { standardError, valueOf } from "../core/measures/estimate";
import type { Result } from "./cell";
import { BadAddress, entryAt } from "./field";
import {
  isQuantity,
  isUndefined,
  type Quantity,
  type Report,
  type ReportRecord,
  type Unit,
} from "./report";
import {
  guard,
  isFieldOnly,
  isLayout,
  type Layout,
  type LayoutCell,
  layOut,
  RECORD_LABELS,
} from "./spill";
import { listed } from "./text";

/** What a call gives before it is flattened. It is plain data, so it can be cached. */
export interface Answer {
  /** The whole result, or what `field` picked from it. */
  readonly content: LayoutCell | Layout;
  readonly notes: readonly string[];
  /** Of a report, whether or not a field was picked. */
  readonly record?: ReportRecord;
  /** Only if no field was picked. */
  readonly report?: Report;
}

/** The figure in a cell, if it holds one. A bare number has no better unit than "number". */
export function quantityIn(cell: LayoutCell | undefined): Quantity | undefined {
  if (typeof cell === "number") return { figure: cell, unit: "number" };
  return isQuantity(cell) ? cell : undefined;
}

export function asLayout(content: LayoutCell | Layout): Layout {
  return isLayout(content) ? content : [[content]];
}

/**
 * A function's result with its units and replicates. Addresses are those of `field`, and one that
 * names nothing throws. Without an address, the result must be one figure.
 */
export class TypedResult {
  /** The cells that a formula would spill. */
  readonly cells: Layout;
  /** The same with the figures that only `field` reaches, made when first needed. */
  private addressable?: Layout;
  private readonly flat: Result;

  constructor(readonly answer: Answer) {
    const { content } = answer;
    this.flat = guard(content);
    this.cells = asLayout(content);
  }

  /** As a sheet or a script gets it. */
  result(): Result {
    return this.flat;
  }

  /** The unit of each cell that holds a figure. */
  units(): (Unit | undefined)[][] {
    return this.cells.map((row) => row.map((cell) => (isQuantity(cell) ? cell.unit : undefined)));
  }

  /** Undefined where the address is valid, but has no figure for these inputs. */
  find(address?: string): Quantity | undefined {
    return quantityIn(this.cellAt(address));
  }

  quantity(address?: string): Quantity {
    const cell = this.cellAt(address);
    const quantity = quantityIn(cell);
    if (quantity) return quantity;
    const reason = isUndefined(cell) ? cell.undefinedBecause : "there is no figure here";
    throw noSolution(`${address ?? "The result"}: ${reason}.`);
  }

  value(address?: string): number {
    return valueOf(this.quantity(address).figure);
  }

  /** A simulated figure's standard error, in any column; 0 if it is exact. */
  error(address?: string): number {
    return standardError(this.quantity(address).figure);
  }

  text(address: string): string {
    return String(guard(this.cellAt(address)));
  }

  /** The rows between the header and any closing rows. */
  body(): Layout {
    const closes = this.cells.at(-1)?.[0] === RECORD_LABELS.at(-1);
    return this.cells.slice(1, closes ? -RECORD_LABELS.length : undefined);
  }

  /** The figures under a heading, undefined for a blank or text. */
  column(heading: string): (number | undefined)[] {
    const at = this.cells[0].indexOf(heading);
    if (at < 0) {
      const headings = this.cells[0].filter((cell) => typeof cell === "string");
      throw new BadAddress(`"${heading}" is not among the columns: ${listed(headings)}.`);
    }
    return this.body().map((row) => {
      const quantity = quantityIn(row[at]);
      return quantity && valueOf(quantity.figure);
    });
  }

  /** The address of each of a report's figures, but for the standard errors. */
  addresses(): string[] {
    if (!this.answer.report) return [];
    const [headings] = this.cells;
    const rows = this.answer.report.rows.filter((row) => !isFieldOnly(row));
    return this.body().flatMap(([label, value, , ...parts], row) => {
      if ("entries" in rows[row]) return [];
      const further = parts.flatMap((part, at) =>
        isQuantity(part) ? `${label as string}: ${headings[at + 3] as string}` : [],
      );
      return isQuantity(value) ? [label as string, ...further] : further;
    });
  }

  private cellAt(address?: string): LayoutCell {
    if (address !== undefined) {
      const { report, notes } = this.answer;
      this.addressable ??= report ? layOut(report, notes, "every figure") : this.cells;
      return entryAt(this.addressable, address);
    }
    if (this.cells.length === 1 && this.cells[0].length === 1) return this.cells[0][0];
    throw badInput("The result is a range, so an address is needed.");
  }
}
