import { readingNotes } from "../../cells/data";
import { needsTelling, type Reading, rowNotes } from "../../cells/data/reading";
import { summarise } from "../../cells/data/summary";
import { orBlank } from "../../cells/spill";
import { grouped } from "../../cells/text";
import type { InputWatcher } from "../../functions/declaration";
import { formatTable } from "./table";

function formatReading(name: string, reading: Reading): string {
  const columns = summarise(reading).map(({ label, role, gaps, statistics = [] }) => [
    label,
    role,
    gaps,
    ...statistics.map(orBlank),
  ]);
  const table = formatTable([
    ["column", "read as", "gaps", "mean", "sd", "min", "max"],
    ...columns,
  ]);
  const lines = [...table.split("\n"), ...rowNotes(reading), ...reading.remarks];
  return [`${name}: ${grouped(reading.used)} rows used`, ...lines.map((line) => `  ${line}`)].join(
    "\n",
  );
}

/** Gathers what a call sets aside of its inputs, which a single figure would not show. */
export class ReadingPrinter implements InputWatcher {
  private readonly readings = new Map<string, Reading>();
  private readonly notes = new Set<string>();

  onReading(name: string, reading: Reading): void {
    if (needsTelling(reading)) this.readings.set(name, reading);
  }

  onNote(text: string): void {
    this.notes.add(text);
  }

  /** Prints it on standard error, but for the notes that `result` holds already. */
  print(result: unknown): void {
    const told = [...this.readings].flatMap(([name, reading]) => readingNotes(name, reading));
    const cells = Array.isArray(result) ? (result.flat() as unknown[]) : [result];
    const isShown = (note: string): boolean =>
      told.includes(note) ||
      cells.some((cell) => typeof cell === "string" && cell.includes(note.replace(/\.$/, "")));
    const lines = [
      ...[...this.readings].map(([name, reading]) => formatReading(name, reading)),
      ...[...this.notes].filter((note) => !isShown(note)).map((note) => `note: ${note}`),
    ];
    // A label must not be able to move the cursor.
    for (const line of lines) console.error(line.replace(/[^\P{Cc}\n]/gu, " "));
  }
}
