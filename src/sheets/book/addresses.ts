import { listed, suggestion } from "../../cells/text";
import { Area, FULL_SHEET } from "../area";
import { type Expression, tryFormula } from "../formula";
import { sheetPrefix } from "../tokens";
import { type Book, type BookRange, type DefinedName, sameName, sheetNamed } from "./book";
import { cellKey } from "./grid";
import { findName, rangeOf, Resolver } from "./resolve";

/** What a user's address means: cells, or a defined name that stands for something else. */
export interface Target {
  readonly range?: BookRange;
  readonly name?: DefinedName;
  /** Whether it is written with `#`, for the spill from the range's first cell. */
  readonly isSpill?: boolean;
  readonly isSheet?: boolean;
}

/** A shell takes the quotes from 'My sheet'!A1, so they are not needed here. */
function parsed(address: string): Expression | undefined {
  const mark = address.lastIndexOf("!");
  if (mark < 0 || address.startsWith("'")) return tryFormula(address);
  return tryFormula(sheetPrefix(address.slice(0, mark)) + address.slice(mark + 1));
}

function unknown(book: Book, word: string): Error {
  const sheets = book.sheets.map(({ name }) => name);
  const tables = book.sheets.flatMap((sheet) => sheet.tables);
  const names = [...book.names, ...tables]
    .map(({ name }) => name)
    .filter((name) => !name.startsWith("_xl"));
  return new Error(
    `The workbook has no sheet, name or table "${word}".${suggestion(word, [...sheets, ...names])} ` +
      `Its sheets are: ${listed(sheets)}.${names.length > 0 ? ` Its names are: ${listed(names)}.` : ""}`,
  );
}

/** A sheet's own name serves without its sheet, unless several sheets have it. */
function nameMeant(book: Book, name: string, sheet?: string): DefinedName | undefined {
  const found = findName(book, name, sheet);
  if (found || sheet) return found;
  const local = book.names.filter((one) => sameName(one.name, name));
  if (local.length <= 1) return local[0];
  throw new Error(
    `Several sheets have a name ${name}. Say which, as in ${local[0].sheet}!${name}.`,
  );
}

/** Reads `Inputs!B3`, `Risks!A1:D9`, `Model!A10#`, a defined name, a table or a sheet. */
export function findTarget(book: Book, address: string): Target {
  const written = parsed(address);
  const isSpill = written?.kind === "spill";
  const expression = written?.kind === "spill" ? written.anchor : written;
  const prefix = expression && "sheet" in expression ? expression.sheet : undefined;
  if (prefix && !sheetNamed(book, prefix)) throw unknown(book, prefix);
  const name = expression?.kind === "name" ? nameMeant(book, expression.name, prefix) : undefined;
  const whole = sheetNamed(book, address.replace(/^'(.*)'$/, "$1"));
  if (whole && !name)
    return {
      range: { sheet: whole, area: new Area(0, 0, FULL_SHEET.rows, FULL_SHEET.columns) },
      isSheet: true,
    };
  if (!expression) throw unknown(book, address);
  if (expression.kind === "reference" && !prefix && book.sheets.length > 1) {
    throw new Error(`Say on which sheet ${address} is, as in ${book.sheets[0].name}!${address}.`);
  }

  const sheet = sheetNamed(book, name?.sheet ?? prefix) ?? book.sheets[0];
  const meant = new Resolver({ book, sheet, row: 0, column: 0 }).resolve(expression);
  const range = rangeOf(book, meant.kind === "spill" ? meant.anchor : meant);
  if (!range && !name) throw unknown(book, address);
  if (expression.kind === "name" && !name && range)
    return { range: withHeader(range, expression.name) };
  return { range, name, isSpill: isSpill || meant.kind === "spill" };
}

/** In a formula a table's name means its data alone, but Conglo's tables need their headers. */
function withHeader({ sheet, area }: BookRange, name: string): BookRange {
  const { headerRows = 0 } = sheet.tables.find((table) => sameName(table.name, name)) ?? {};
  return { sheet, area: area.part(-headerRows, 0) };
}

/** Whether a formula that might fill some of the range lacks a value that can be trusted. */
export function needsComputing(book: Book, { sheet, area }: BookRange): boolean {
  const last = cellKey(area.row + area.rows - 1, area.column + area.columns - 1);
  return [...sheet.formulas].some(
    ([key, { row, column }]) =>
      key <= last && (book.mayBeStale || sheet.values.get(row, column) === null),
  );
}
