import type { FormulaError } from "../../sheets/book/findings";

/** A workbook's text must not be able to move the cursor or forge a line. */
export function print(lines: readonly string[], to: (line: string) => void = console.log): void {
  if (lines.length > 0) to(lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n"));
}

export function printNotes(notes: readonly string[]): void {
  print(
    notes.map((note) => `note: ${note}`),
    console.error,
  );
}

/** Causes come before the errors that only pass them on. */
export function errorLines(errors: readonly FormulaError[]): string[] {
  return [...errors]
    .sort((a, b) => Number(!a.message) - Number(!b.message))
    .map(({ cell, error, message = "" }) => `${cell}  ${error}  ${message}`.trimEnd());
}
