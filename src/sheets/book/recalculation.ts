import { listed } from "../../cells/text";
import { Area } from "../area";
import type { CallFunction } from "../compute-sheet";
import { asRows, isError, type Value, type ValueRows } from "../value";
import type { Book, BookFormula, BookRange, DefinedName, Sheet } from "./book";
import { ChangingCells, TOLERANCE } from "./cells";
import { CannotCompute, Evaluation, type EvaluationHost, type ExcelEngine } from "./evaluate";
import { FormulaCell } from "./formula-cell";
import { cellKey } from "./grid";
import { inLevels, type Step } from "./order";

/** Each pass but the first follows a spill or an OFFSET to cells that it was not known to reach. */
const MAX_PASSES = 100;

/** Formulas computed at once. Conglo's engine shares work among calls that arrive together. */
const BATCH = 2000;

/** A result of Conglo's that differs from the stored one by less is left as stored. */
const LAST_DIGITS = 1e-12;

/** A range of several cells, through which all the formulas that read it depend on those in it. */
interface SharedRange {
  readonly formulas: readonly FormulaCell[];
  unknown?: FormulaCell;
  isAffected?: boolean;
}

type Link = FormulaCell | SharedRange;

interface Computed {
  readonly cell: FormulaCell;
  readonly isStale: boolean;
  readonly result: ValueRows | CannotCompute;
}

/**
 * Brings a workbook's values up to date. It computes each CONGLO formula, whatever leads to one,
 * and whatever depends on a change. Other formulas keep the values that the file holds.
 */
export class Recalculation {
  readonly formulas = new Map<BookFormula, FormulaCell>();
  readonly cells: ReadonlyMap<Sheet, ChangingCells>;
  /** The defined names that were given other values. */
  readonly changedNames = new Set<DefinedName>();
  private readonly needs = new Map<Link, readonly Link[]>();
  private readonly host: EvaluationHost;
  private excel?: Promise<ExcelEngine>;
  private time = 1;
  private hasNewInputs = false;

  constructor(
    readonly book: Book,
    call: CallFunction,
  ) {
    this.cells = new Map(book.sheets.map((sheet) => [sheet, new ChangingCells(sheet)]));
    this.host = {
      call,
      excel: () =>
        (this.excel ??= import("./univer-engine").then(
          ({ UniverEngine }) => new UniverEngine(book),
        )),
      spillAt: ({ sheet, area }) => {
        const formula = sheet.formulas.get(cellKey(area.row, area.column));
        return formula && this.cellsOf(sheet).areaOf(formula);
      },
    };
  }

  cellsOf(sheet: Sheet): ChangingCells {
    return this.cells.get(sheet)!;
  }

  /** Types a value into a cell that holds no formula. It blocks any spill that was there. */
  setCell({ sheet, area: { row, column } }: BookRange, value: Value): void {
    const cells = this.cellsOf(sheet);
    const owner = cells.owners.get(row, column);
    if (owner && value === null) return;
    cells.owners.delete(row, column);
    if (owner) cells.put(row, column, null, this.time);
    if (cells.put(row, column, value, this.time)) this.hasNewInputs = true;
  }

  setName(name: DefinedName, formula: string): void {
    const changed = { ...name, formula };
    this.book.names[this.book.names.indexOf(name)] = changed;
    this.changedNames.add(changed);
    this.hasNewInputs = true;
  }

  /** `verifies` picks further formulas to compute, although nothing has changed for them. */
  async run(
    verifies: (cell: FormulaCell, followsConglo: boolean) => boolean = () => false,
  ): Promise<void> {
    for (const sheet of this.book.sheets) {
      for (const formula of sheet.formulas.values()) {
        this.formulas.set(formula, new FormulaCell(this.book, sheet, formula));
      }
    }
    for (let pass = 1; ; pass++) {
      const levels = this.order();
      this.markDue(levels, verifies);
      const start = this.time;
      for (const level of levels) await this.computeLevel(level);
      if (this.time === start) return;
      const unsettled = [...this.formulas.values()].filter((cell) => this.isStale(cell));
      if (pass >= MAX_PASSES) this.markCircle(unsettled);
      const hasReached = [...this.formulas.values()].some(
        (cell) => cell.reaches && cell.computedAt > start,
      );
      const hasMoved = [...this.cells.values()].some(({ areas }) => areas.size > 0);
      // A spill or an OFFSET may have closed a circle, or led to a formula that is now due.
      if (unsettled.length === 0 && !hasReached && !hasMoved) return;
    }
  }

  private order(): Step<Link>[][] {
    const ranges = new Map<string, SharedRange>();
    const linksTo = ({ sheet, area }: BookRange): Link[] => {
      const { owners } = this.cellsOf(sheet);
      const within = (): FormulaCell[] =>
        [...new Set(owners.within(area))].map((formula) => this.formulas.get(formula)!);
      if (area.rows * area.columns <= 32) return within();
      const key = `${area.relative} ${sheet.name}`;
      if (!ranges.has(key)) ranges.set(key, { formulas: within() });
      return [ranges.get(key)!];
    };
    this.needs.clear();
    return inLevels<Link>(this.formulas.values(), (link) => {
      const needs = link instanceof FormulaCell ? link.reads.flatMap(linksTo) : link.formulas;
      this.needs.set(link, needs);
      return needs;
    });
  }

  private markDue(
    levels: Step<Link>[][],
    verifies: (cell: FormulaCell, followsConglo: boolean) => boolean,
  ): void {
    const links = levels.flat().flatMap(({ items }) => items);
    const isCall = (link: Link): boolean => link instanceof FormulaCell && link.callsConglo;
    const [leading, following] = [new Set(links.filter(isCall)), new Set(links.filter(isCall))];
    for (const link of leading) for (const needed of this.needs.get(link)!) leading.add(needed);
    for (const link of links) {
      if (this.needs.get(link)!.some((needed) => following.has(needed))) following.add(link);
      if (!(link instanceof FormulaCell) || link.computedAt > 0) continue;
      const isDoubted =
        leading.has(link) ||
        link.reaches ||
        this.book.mayBeStale ||
        verifies(link, following.has(link));
      link.isDue = link.callsConglo || !link.hasStoredValue || (isDoubted && !link.isVolatile);
    }
  }

  private isStale(cell: FormulaCell): boolean {
    const { computedAt, formula } = cell;
    if (cell.isInCircle) return false;
    const own = cell.wanted ?? formula.area;
    const cells = this.cellsOf(cell.sheet);
    // An input may have been typed over its spill, or what blocked it may have gone.
    if ((cell.wanted || computedAt === 0) && cells.changedSince(own, computedAt)) return true;
    if (computedAt === 0) {
      if (cell.names.some((name) => this.changedNames.has(name))) return true;
      if (!cell.isReadable && this.hasNewInputs) return true;
      if (formula.kind === "data table" && cell.isAffected) return true;
    }
    return cell.reads.some(({ sheet, area }) => this.cellsOf(sheet).changedSince(area, computedAt));
  }

  /** Passes on what is known of a link's precedents, and gives the first whose value is unknown. */
  private inherit(link: Link): FormulaCell | undefined {
    let unknown: FormulaCell | undefined;
    for (const needed of this.needs.get(link)!) {
      link.isAffected ||= needed.isAffected;
      unknown ??=
        needed instanceof FormulaCell ? (needed.isUnknown ? needed : undefined) : needed.unknown;
    }
    if (!(link instanceof FormulaCell)) link.unknown = unknown;
    return unknown;
  }

  private async computeLevel(level: readonly Step<Link>[]): Promise<void> {
    const jobs: (() => Promise<Computed>)[] = [];
    for (const { items, isCircle } of level) {
      if (isCircle) this.meetCircle(items);
      const [link] = items;
      const unknown = this.inherit(link);
      if (isCircle || !(link instanceof FormulaCell) || link.isInCircle) continue;
      const isStale = this.isStale(link);
      link.isAffected ||= isStale;
      const isMisled =
        unknown !== undefined && link.computedAt > 0 && !link.isUnknown && link.reaches;
      if (!isStale && !link.isDue && !isMisled) continue;
      jobs.push(async () => ({ cell: link, isStale, result: await this.compute(link, unknown) }));
    }
    for (let at = 0; at < jobs.length; at += BATCH) {
      const computed = await Promise.all(jobs.slice(at, at + BATCH).map((job) => job()));
      // All of a batch read the cells as they were before any of it was written.
      const readAt = ++this.time;
      this.time++;
      for (const one of computed) this.write(one, readAt);
      (await this.excel)?.forget();
    }
  }

  private async compute(
    cell: FormulaCell,
    unknown?: FormulaCell,
  ): Promise<ValueRows | CannotCompute> {
    if (unknown)
      return new CannotCompute(`It depends on ${unknown.address}, which cannot be computed.`);
    const evaluation = new Evaluation(cell, this.host);
    try {
      const expression = cell.expression();
      const isSingle = cell.formula.kind === "plain" && !cell.spills;
      const result = asRows(
        await (isSingle ? evaluation.single(expression) : evaluation.value(expression)),
      );
      cell.message = evaluation.failure?.message;
      return result;
    } catch (error) {
      if (error instanceof CannotCompute) return error;
      throw error;
    } finally {
      cell.reached = evaluation.reached;
    }
  }

  private write({ cell, isStale, result }: Computed, readAt: number): void {
    const { formula } = cell;
    const cells = this.cellsOf(cell.sheet);
    const isFresh = cell.computedAt === 0 && !isStale;
    // Only now is it known what OFFSET led to, and so whether that has changed.
    const isUnchanged = isFresh && !this.isStale(cell);
    Object.assign(cell, { isDue: false, isUnknown: false, isKept: false, wanted: undefined });
    const canKeep = isUnchanged && !cell.callsConglo;
    const isUnfollowed = cell.reaches && this.hasNewInputs;
    cell.computedAt = readAt;
    if (result instanceof CannotCompute) {
      cell.message = result.message;
      cell.isKept = canKeep && !isUnfollowed;
      if (cell.isKept) cell.isUnknown = !cell.hasStoredValue;
      else this.markUnknown(cell, result.message);
      return;
    }
    const stored = cell.sheet.values.get(cell.row, cell.column);
    if (
      canKeep &&
      cell.hasStoredValue &&
      isError(result[0][0]) &&
      !isError(stored) &&
      !this.book.mayBeStale
    ) {
      Object.assign(cell, {
        isKept: true,
        message: `The formula engine gives ${result[0][0].code}.`,
      });
      return;
    }
    let rows = cell.spills ? result : fitted(result, formula.area);
    const size = { rows: rows.length, columns: rows[0].length };
    const obstacle = cell.spills && cells.obstacle(formula, size);
    if (obstacle) {
      cell.wanted = new Area(cell.row, cell.column, size.rows, size.columns);
      cell.message = `The result needs ${cell.wanted.relative}, but ${obstacle} is in the way.`;
      rows = [[{ code: "#SPILL!" }]];
    }
    const tolerance = cell.callsConglo ? LAST_DIGITS : TOLERANCE;
    cells.fill(formula, rows, this.time, isUnchanged ? tolerance : 0);
  }

  private markUnknown(cell: FormulaCell, message: string): void {
    Object.assign(cell, { message, isUnknown: true, isAffected: true });
    const cells = this.cellsOf(cell.sheet);
    const area = cells.areaOf(cell.formula);
    const isOverwritten = cells.obstacle(cell.formula, area) !== undefined && cell.spills;
    const errors = fitted([[{ code: "#N/A" }]], isOverwritten ? area.cell(0, 0) : area);
    cells.fill(cell.formula, errors, this.time, 0);
    cells.touch(cell.row, cell.column, this.time);
  }

  /** A circle that nothing disturbs keeps the values that Excel's iteration found. */
  private meetCircle(links: readonly Link[]): void {
    const members = links.filter((link) => link instanceof FormulaCell);
    const isDisturbed = (cell: FormulaCell): boolean =>
      !cell.isInCircle &&
      (cell.callsConglo || !cell.hasStoredValue || cell.computedAt > 0 || this.isStale(cell));
    if (members.some(isDisturbed)) this.markCircle(members);
    for (const link of links) this.inherit(link);
  }

  private markCircle(members: readonly FormulaCell[]): void {
    const addresses = listed(
      members.map(({ address }) => address),
      6,
    );
    this.time++;
    for (const cell of members) {
      Object.assign(cell, { isInCircle: true, computedAt: this.time });
      this.markUnknown(cell, `It is in a circular reference: ${addresses}.`);
    }
  }
}

/** A result as an array formula of fixed size shows it: a single row or column is repeated. */
function fitted(result: ValueRows, { rows, columns }: Area): ValueRows {
  return Array.from({ length: rows }, (_, r) =>
    Array.from({ length: columns }, (_, c) => {
      const line = result[result.length === 1 ? 0 : r] ?? [];
      const value = line[line.length === 1 ? 0 : c];
      return value === undefined ? { code: "#N/A" } : value;
    }),
  );
}
