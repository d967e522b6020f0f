import { badInput } from "../core/failure";
import type { Cell } from "./cell";
import { mayBeBlank, meansNothing } from "./grid";
import { keywordIn, type Vocabulary } from "./keyword";
import { allowedBy, type DecimalMark, numberIn, type NumberRule, obeys } from "./number";

/** Cells looked up by keyword: a row of a named table, or a block. */
export abstract class Entries<Key extends string> {
  /** Null if blank or absent. */
  abstract cell(key: Key): Cell;

  /** The start of a message about that cell. */
  abstract place(key: Key): string;

  protected abstract decimalMark(key: Key): DecimalMark | undefined;

  /** What to type for a blank, where a blank and 0 mean different things. */
  protected abstract blankSpelling(key: Key): string | undefined;

  /** Whether the cell surely holds something. The number 0 may be older Excel's blank. */
  isGiven(key: Key): boolean {
    const cell = this.cell(key);
    return !mayBeBlank(cell) && !meansNothing(cell);
  }

  /** A name, or "" for a blank. */
  text(key: Key): string {
    const cell = this.cell(key);
    return mayBeBlank(cell) ? "" : String(cell);
  }

  /** Undefined for a blank or `none`. */
  optionalNumber(key: Key, rule: NumberRule = {}): number | undefined {
    const cell = this.cell(key);
    return cell === null || meansNothing(cell) ? undefined : this.number(key, rule);
  }

  /** Without a fallback, a blank is an error. */
  number(key: Key, rule: NumberRule = {}, fallback?: number): number {
    if (fallback !== undefined) return this.optionalNumber(key, rule) ?? fallback;
    const cell = this.cell(key);
    const blank = cell === 0 ? this.blankSpelling(key) : undefined;
    if (blank !== undefined) {
      const advice = obeys(0, rule) ? "the text '0 for zero" : allowedBy(rule);
      throw badInput(
        `${this.place(key)}: found 0, which older Excel also sends for a blank. Type ${blank} for the default, or ${advice}.`,
      );
    }
    return numberIn(
      cell,
      () => this.place(key),
      rule,
      () => this.decimalMark(key),
    );
  }

  /** Without a fallback, a blank is an error. */
  keyword<Keyword extends string>(
    key: Key,
    vocabulary: Vocabulary<Keyword>,
    fallback?: NoInfer<Keyword>,
  ): Keyword {
    const cell = this.cell(key);
    return mayBeBlank(cell) && fallback !== undefined
      ? fallback
      : keywordIn(cell, () => this.place(key), vocabulary);
  }
}
