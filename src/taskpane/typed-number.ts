import { type DecimalMark, isNumeric, numberIn, shiftPoint } from "../cells/number";

/**
 * Drafts spell numbers with a decimal point and no grouping, so that they mean the same to a
 * colleague in any country. Only the fields spell them in the user's own way.
 */

export function decimalMarkIn(locale: string | undefined): DecimalMark {
  try {
    return (1.5).toLocaleString(locale).includes(",") ? "," : ".";
  } catch {
    return ".";
  }
}

/** What was typed, as a draft holds it. Text that spells no number stays as it is. */
export function fromTyped(typed: string, mark: DecimalMark): string {
  const text = typed.trim();
  if (!isNumeric(text)) return typed;
  const value = numberIn(text, "The field", {}, () => mark);
  return text.includes("%") ? `${shiftPoint(value, 2)}%` : String(value);
}

export function toTyped(text: string, mark: DecimalMark): string {
  return /^-?\d*\.\d*(?:e[+-]?\d+)?%?$/.test(text) ? text.replace(".", mark) : text;
}
