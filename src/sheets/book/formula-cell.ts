import { Area } from "../area";
import { type Expression, parseFormula } from "../formula";
import { tokensOf } from "../tokens";
import {
  type Book,
  type BookFormula,
  type BookRange,
  cellAddress,
  type DefinedName,
  type Sheet,
} from "./book";
import { CannotCompute } from "./evaluate";
import { withIntersections } from "./intersection";
import { holds, type Home, precedentsOf, Resolver } from "./resolve";

const VOLATILE = new Set(["RAND", "RANDBETWEEN", "RANDARRAY", "NOW", "TODAY"]);
const REACHING = new Set(["OFFSET", "INDIRECT"]);

/** A formula in the course of a recalculation. */
export class FormulaCell implements Home {
  readonly row: number;
  readonly column: number;
  /** What its text refers to. */
  readonly precedents: readonly BookRange[] = [];
  readonly names: readonly DefinedName[] = [];
  readonly callsConglo: boolean;
  readonly spills: boolean;
  /** Whether it gives another value each time, as RAND does. */
  readonly isVolatile: boolean = false;
  /** Whether only computing it tells which cells it reads, as with OFFSET. */
  readonly reaches: boolean = false;
  /** Whether it uses no function but SUM. */
  readonly isArithmetic: boolean = false;
  readonly isReadable: boolean = true;
  readonly hasStoredValue: boolean;

  reached: readonly BookRange[] = [];
  /** The area that it would spill over, while that is blocked. */
  wanted?: Area;
  /** When it was last computed; 0 stands for the file's own value. */
  computedAt = 0;
  /** Whether it has yet to be computed, even if nothing that it reads changes. */
  isDue = false;
  /** Whether anything that it depends on, however remotely, has changed. */
  isAffected = false;
  /** Whether its true value is not known, which no IFERROR may hide. */
  isUnknown = false;
  isInCircle = false;
  /** Whether it could not be computed, but is left as stored because nothing has changed for it. */
  isKept = false;
  /** Why it shows an error, or was not computed. */
  message?: string;

  constructor(
    readonly book: Book,
    readonly sheet: Sheet,
    readonly formula: BookFormula,
  ) {
    const { row, column, area, kind, text } = formula;
    this.row = row;
    this.column = column;
    const stored = sheet.values.get(row, column);
    // XlsxWriter stores 0 for every formula, and asks for a recalculation.
    this.hasStoredValue = stored !== null && !(book.mayBeStale && stored === 0);
    this.callsConglo = false;
    this.spills = kind === "dynamic";
    if (kind === "data table") {
      const [top, left] = [Math.max(row - 1, 0), Math.max(column - 1, 0)];
      const edges = [new Area(top, left, 1, area.columns + 1), new Area(top, left, area.rows + 1)];
      this.precedents = edges.map((edge) => ({ sheet, area: edge }));
      return;
    }
    try {
      const resolver = new Resolver(this);
      const expression = resolver.resolve(parseFormula(text));
      const uses = (names: Set<string>): boolean =>
        holds(expression, (part) => part.kind === "function" && names.has(part.name));
      this.precedents = precedentsOf(book, expression);
      this.names = resolver.followed;
      this.callsConglo = holds(expression, (part) => part.kind === "call");
      this.isArithmetic = !holds(
        expression,
        (part) => part.kind === "function" && part.name !== "SUM",
      );
      this.isVolatile = uses(VOLATILE);
      this.reaches =
        uses(REACHING) ||
        holds(expression, (part) => part.kind === "operation" && part.operator === ":");
      // openpyxl and LibreOffice drop the mark of a dynamic array.
      this.spills ||=
        this.callsConglo ||
        (kind === "plain" && holds(expression, (part) => part.kind === "spill"));
    } catch {
      this.isReadable = false;
      this.callsConglo = tokensOf(text).some(
        (token) => token.kind === "function" && /CONGLO/i.test(token.text),
      );
    }
  }

  get address(): string {
    return cellAddress(this.sheet, this);
  }

  get reads(): readonly BookRange[] {
    return this.reached.length > 0 ? [...this.precedents, ...this.reached] : this.precedents;
  }

  /** Parsed again when needed, since a workbook may hold very many formulas. */
  expression(): Expression {
    const { kind, text } = this.formula;
    if (kind === "data table") throw new CannotCompute("Only Excel computes a data table.");
    if (this.book.roundsAsDisplayed && !this.callsConglo) {
      throw new CannotCompute('The workbook is set to "precision as displayed".');
    }
    try {
      const expression = new Resolver(this).resolve(parseFormula(text));
      return kind === "plain" && !this.spills ? withIntersections(expression) : expression;
    } catch (error) {
      throw new CannotCompute((error as Error).message);
    }
  }
}
