import type { Cell } from "../../cells/cell";
import { shiftPoint } from "../../cells/number";
import { Area, overlap } from "../area";
import { tryFormula } from "../formula";
import { quoted } from "../sheet";
import { findTarget } from "./addresses";
import { type BookRange, cellAddress } from "./book";
import type { Recalculation } from "./recalculation";

const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%?)$/i;

/** Text that was surely meant as a number. SUM would pass over it without a word. */
const LIKE_A_NUMBER = /^[\p{Sc}(+\-−\s]*[.,]?\d[\d\s.,'’/:e+-]*(%|\p{Sc}|\)|k|m|bn|bps?)?$/iu;

function typedValue(typed: string): Cell {
  const text = typed.trim();
  const [, digits, percent] = NUMBER.exec(text) ?? [];
  if (Number.isFinite(Number(digits)))
    return percent ? shiftPoint(Number(digits), -2) : Number(digits);
  if (/^".*"$/s.test(text)) return text.slice(1, -1);
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  if (text.startsWith("=")) throw new Error("Give a value; a formula cannot be set.");
  if (LIKE_A_NUMBER.test(text)) {
    throw new Error(
      `Write a number as 1234.5 or 40%. If ${text} is text, put it in double quotes.`,
    );
  }
  return text === "" ? null : text;
}

function checkIsInput(recalculation: Recalculation, { sheet, area }: BookRange): void {
  if (area.rows * area.columns > 1) throw new Error("It names several cells. Set one at a time.");
  const address = cellAddress(sheet, area);
  const owner = recalculation.cellsOf(sheet).owners.get(area.row, area.column);
  const isAt = (place: { row: number; column: number }): boolean =>
    place.row === area.row && place.column === area.column;
  // Typing into a spill is allowed, as in Excel, and blocks it.
  const spills = owner && (owner.kind === "dynamic" || /CONGLO/i.test(owner.text));
  if (owner && (isAt(owner) || !spills)) {
    throw new Error(`${address} holds the formula =${owner.text}. Set a cell that it reads.`);
  }
  const header = sheet.tables.find(({ area: whole, headerRows }) =>
    overlap(new Area(whole.row, whole.column, headerRows, whole.columns), area),
  );
  if (header) throw new Error(`${address} is a header of the table ${header.name}.`);
  const merged = sheet.merged.find((one) => overlap(one, area) && !isAt(one));
  if (merged) throw new Error(`${address} is merged. Set ${cellAddress(sheet, merged)}.`);
}

/** Carries out `Inputs!B3=0.4` or `Rate=5%`, and gives a note if the new value is a doubtful one. */
export function setInput(recalculation: Recalculation, setting: string): string[] {
  const [, address, typed] = /^((?:'(?:[^']|'')+'!)?[^=]+)=(.*)$/s.exec(setting) ?? [];
  if (!address) throw new Error("Write a cell or name, = and a value, such as Inputs!B3=0.4.");
  const { range, name } = findTarget(recalculation.book, address.trim());
  const value = typedValue(typed);
  if (range) {
    checkIsInput(recalculation, range);
    const before = range.sheet.values.get(range.area.row, range.area.column);
    recalculation.setCell(range, value);
    const losesNumber = typeof before === "number" && typeof value !== "number";
    return losesNumber
      ? [`${address} held a number, and is now ${value === null ? "blank" : "not one"}.`]
      : [];
  }
  const definition = tryFormula(name!.formula.replace(/^-/, ""));
  if (definition?.kind !== "constant" || typeof definition.value === "object" || value === null) {
    throw new Error(
      `${name!.name} stands for =${name!.formula}. Only one value can be set to another.`,
    );
  }
  recalculation.setName(
    name!,
    typeof value === "string" ? quoted(value) : String(value).toUpperCase(),
  );
  return [];
}
