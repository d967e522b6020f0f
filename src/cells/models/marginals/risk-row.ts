import type { Bounds, ParameterRow, Refuse } from "../../../core/distributions/distribution";
import { badInput } from "../../../core/failure";
import type { Input } from "../../cell";
import { isCommentHeading, mayBeBlank, meansNothing } from "../../grid";
import { nearKeyword } from "../../keyword";
import { isFigure, markOnDemand, numberIn } from "../../number";
import { checkPerCent, type TableRow } from "../../table";
import { addedColumnNamed, columnNamed, type TableLayout, withoutUnit } from "../../table-layout";
import { shown } from "../../text";
import { ADDED_COLUMNS, percentileIn, RISKS } from "./columns";

/** A heading that looks like a percentile's, such as Q90, 90%, VaR 99.5 or 1 in 200. */
const LIKE_PERCENTILE =
  /^(?:[pq]|var|pct|perc\w*|quantile)?\s*[\d.,]+\s*(?:%|th|st|nd|rd)?\s*(?:perc\w*|quantile)?$|^median$|^1[- ]in[- ]\d/i;

/** A row of a risks table. An added column is a comment until `claim` makes it count on this row. */
export class RiskRow implements ParameterRow {
  readonly claimed = new Set<string>();

  constructor(
    readonly entries: TableRow<string>,
    readonly input: Input,
    private readonly layout: TableLayout,
  ) {}

  readonly refuse: Refuse = (problem, column) => {
    throw badInput(`${this.entries.place(column)}: ${problem}`);
  };

  note(remark: string): void {
    this.input.note(`${this.entries.place()}: ${remark}`);
  }

  claim(columns: readonly string[]): void {
    for (const column of columns) {
      const [position, repeated] = this.layout.added.get(column) ?? [];
      if (position === undefined) continue;
      this.claimed.add(column);
      if (repeated !== undefined) {
        throw badInput(`${this.input.name}: two columns stand for "${column}"; keep one.`);
      }
      if (
        percentileIn(column) === undefined &&
        String(this.input.cells[this.layout.header][position]).includes("%")
      ) {
        checkPerCent(
          { input: this.input, layout: { ...this.layout, rows: [this.entries.position] } },
          position,
        );
      }
    }
  }

  /** Whether the cell holds anything, 0 included. */
  isFilled(column: string): boolean {
    const cell = this.entries.cell(column);
    return cell !== null && !meansNothing(cell);
  }

  /** Refuses a figure under an unknown heading that seems meant for one of these columns. */
  refuseNearMisses(columns: readonly string[]): void {
    const lacking = columns.filter((column) => column in ADDED_COLUMNS && !this.isFilled(column));
    const vocabulary = Object.fromEntries(lacking.map((column) => [column, ADDED_COLUMNS[column]]));
    for (const heading of this.unknownHeadings()) {
      const meant = nearKeyword(withoutUnit(heading).trim(), vocabulary);
      if (meant) this.refuse(`the column ${shown(heading)} is unknown. Did you mean "${meant}"?`);
    }
  }

  /** Refuses a figure under an unknown heading of this pattern. */
  refuseHeadings(pattern: RegExp, advice: string): void {
    const heading = this.unknownHeadings().find((one) => pattern.test(one));
    if (heading) this.refuse(`the column ${shown(heading)} is unknown. ${advice}`);
  }

  /** The texts on this row under headings of this pattern. */
  textsUnder(pattern: RegExp): string[] {
    const { cells } = this.input;
    return cells[this.entries.position].filter(
      (cell, position): cell is string =>
        typeof cell === "string" && pattern.test(String(cells[this.layout.header][position])),
    );
  }

  number(column: string, bounds?: Bounds): number {
    this.claim([column]);
    return this.entries.number(column, bounds);
  }

  list(column: string, bounds?: Bounds): number[] {
    this.claim([column]);
    const texts = String(this.entries.cell(column) ?? "")
      .split(";")
      .map((text) => text.trim())
      .filter(Boolean);
    const mark = markOnDemand(() => texts);
    return texts.map((text) => numberIn(text, () => this.entries.place(column), bounds, mark));
  }

  percentiles(): ReturnType<ParameterRow["percentiles"]> {
    this.refuseHeadings(LIKE_PERCENTILE, "Head a percentile like P10, P50 or P99.5.");
    return [...this.layout.added.keys()]
      .flatMap((column) => {
        const percentile = percentileIn(column);
        if (percentile === undefined) return [];
        this.claim([column]);
        if (!this.isFilled(column)) return [];
        if (percentile <= 0 || percentile >= 100) {
          this.refuse("a percentile must lie above P0 and below P100, as P99.5 does.", column);
        }
        return { column, level: percentile / 100, loss: this.number(column) };
      })
      .sort((a, b) => a.level - b.level);
  }

  /** Those over a figure on this row. */
  private unknownHeadings(): string[] {
    const { cells } = this.input;
    return cells[this.layout.header].flatMap((heading, position) => {
      const cell = cells[this.entries.position][position];
      const isKnown = columnNamed(heading, RISKS) ?? addedColumnNamed(heading, RISKS);
      const isPassedOver = isKnown || mayBeBlank(heading) || isCommentHeading(heading);
      return isPassedOver || mayBeBlank(cell) || !isFigure(cell) ? [] : String(heading);
    });
  }
}
