import { Area, columnNumber, FULL_SHEET } from "../area";
import type { BookFormula, Sheet } from "../book/book";
import { cellKey } from "../book/grid";
import { moved } from "../rewrite";
import type { Value } from "../value";
import { isOn, type ReadAttributes, type XmlReader } from "./archive";
import { DIGIT_PIXELS, plainText, POINT_PIXELS } from "./xml";

export interface SheetContext {
  readonly strings: readonly string[];
  readonly datesFrom1904: boolean;
  readonly withStyles: boolean;
}

const DAY = 86_400_000;

/** Joins the runs of a shared or inline string, without the phonetic guides of Japanese text. */
export class RichText {
  private text = "";
  private inGuide = false;

  open(name: string): void {
    if (name === "rPh") this.inGuide = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.inGuide = false;
    if (name === "t" && !this.inGuide) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return plainText(text);
  }
}

/** Reads a worksheet's XML into a `Sheet`. A row or cell that gives no address follows the last. */
export class SheetReader implements XmlReader {
  /** The names of the other elements that the sheet holds, such as `dataValidation`. */
  readonly features = new Set<string>();
  private row = -1;
  private column = -1;
  private inData = false;
  private cell: ReadAttributes = {};
  private formula: ReadAttributes = {};
  private readonly inline = new RichText();
  private readonly sharedTexts = new Map<string, BookFormula>();
  private readonly sharers: BookFormula[] = [];

  constructor(
    private readonly sheet: Sheet,
    private readonly context: SheetContext,
  ) {}

  open(name: string, attributes: () => ReadAttributes): void {
    if (!this.inData) this.openSetting(name, attributes());
    else if (name === "v") return;
    else if (name === "c") this.openCell(attributes());
    else if (name === "row") this.openRow(attributes());
    else if (name === "f") this.formula = attributes();
    else this.inline.open(name);
  }

  close(name: string, text: string): void {
    if (!this.inData || name === "c") return;
    if (name === "v") this.sheet.values.set(this.row, this.column, this.valueOf(text));
    else if (name === "is") this.sheet.values.set(this.row, this.column, this.inline.take());
    else if (name === "f") this.addFormula(plainText(text).replace(/^\s*=/, ""));
    else if (name === "sheetData") this.finish();
    else this.inline.close(name, text);
  }

  private refuse(fault: string): never {
    throw new Error(`${new Area(this.row, this.column).relative} ${fault}`);
  }

  private openSetting(name: string, attributes: ReadAttributes): void {
    const { sheet } = this;
    const { ref, min, max, width, style, hidden, state, xSplit, ySplit } = attributes;
    this.features.add(name);
    if (name === "sheetData") this.inData = true;
    if (name === "mergeCell" && ref) sheet.merged.push(Area.parse(ref));
    if (name === "sheetView") sheet.hasGridLines = isOn(attributes.showGridLines ?? "1");
    if (name === "pane" && state?.startsWith("frozen")) {
      sheet.frozen = { row: Number(ySplit ?? 0), column: Number(xSplit ?? 0) };
    }
    if (name === "col" && min && max) {
      sheet.columns.push({
        first: Number(min) - 1,
        last: Math.min(Number(max), FULL_SHEET.columns) - 1,
        pixels: width ? Math.round(Number(width) * DIGIT_PIXELS) : undefined,
        style: Number(style) || undefined,
        isHidden: isOn(hidden),
      });
    }
  }

  private openRow({ r, hidden, ht, customHeight }: ReadAttributes): void {
    this.row = r ? Number(r) - 1 : this.row + 1;
    this.column = -1;
    if (isOn(hidden)) this.sheet.hiddenRows.add(this.row);
    if (ht && isOn(customHeight)) this.sheet.rowHeights.set(this.row, Number(ht) * POINT_PIXELS);
  }

  private openCell(attributes: ReadAttributes): void {
    const { r, s } = (this.cell = attributes);
    if (r) {
      let letters = 0;
      while (r.charCodeAt(letters) > 64) letters++;
      this.column = columnNumber(r.slice(0, letters));
      this.row = Number(r.slice(letters)) - 1;
    } else this.column++;
    const { row, column } = this;
    if (!(row >= 0 && row < FULL_SHEET.rows && column >= 0 && column < FULL_SHEET.columns)) {
      throw new Error(`the cell ${r ?? "after the last"} lies outside a sheet`);
    }
    if (s && this.context.withStyles) this.sheet.styles.set(row, column, Number(s));
  }

  private valueOf(text: string): Value {
    const { t: type } = this.cell;
    if (type === "str" || type === "inlineStr") return plainText(text);
    if (text.trim() === "") return null;
    if (type === "b") return isOn(text.trim().toLowerCase());
    if (type === "e") return { code: text.trim() };
    if (type === "s") {
      return this.context.strings[Number(text)] ?? this.refuse("refers to text that is missing");
    }
    const number = type === "d" ? this.serialDate(text.trim()) : Number(text);
    return Number.isFinite(number) ? number : this.refuse(`holds "${text}" as a number`);
  }

  private serialDate(iso: string): number {
    const local = iso.replace(/Z$/, "");
    if (!/^\d{4}-/.test(local)) return Date.parse(`1970-01-01T${local.replace(/^T/, "")}Z`) / DAY;
    const days = Date.parse(local.includes("T") ? `${local}Z` : local) / DAY;
    if (this.context.datesFrom1904) return days + 24_107;
    // Excel counts a 29 February 1900.
    return days + (days < -25_508 ? 25_568 : 25_569);
  }

  private addFormula(text: string): void {
    const { row, column } = this;
    const { t: type, ref, si } = this.formula;
    const sharedId = type === "shared" ? si : undefined;
    const arrayKind = this.cell.cm ? "dynamic" : "array";
    const kind = type === "array" ? arrayKind : type === "dataTable" ? "data table" : "plain";
    const { rows, columns } = kind !== "plain" && ref ? Area.parse(ref) : new Area(row, column);
    const area = new Area(row, column, rows, columns);
    if (rows * columns > FULL_SHEET.rows * 4) this.refuse(`fills ${ref}, which is too many cells`);
    const formula: BookFormula = { row, column, text, kind, area, sharedId };
    if (sharedId !== undefined && text === "") this.sharers.push(formula);
    else if (sharedId !== undefined) this.sharedTexts.set(sharedId, formula);
    // The other cells of an array may have an empty formula.
    else if (text === "" && kind !== "data table") return;
    this.sheet.formulas.set(cellKey(row, column), formula);
  }

  private finish(): void {
    this.inData = false;
    for (const formula of this.sharers) {
      const { row, column } = Object.assign(this, { row: formula.row, column: formula.column });
      const source =
        this.sharedTexts.get(formula.sharedId!) ?? this.refuse("shares a formula that is missing");
      const text = moved(source.text, { row: row - source.row, column: column - source.column });
      this.sheet.formulas.set(cellKey(row, column), { ...formula, text });
    }
  }
}
