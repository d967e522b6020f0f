import { type AmountUnit, unitIn, unitInName, unitsObjection } from "../units";
import { columnName } from "./columns";
import type { Top } from "./header";
import { cellAt, type ColumnStore } from "./store";
import type { ReadColumn } from "./values";

/** Why the risks cannot be added up, if their headings, rows of units or cells state different units. */
export function mixedUnits(
  name: string,
  store: ColumnStore,
  { skipped, headerRow }: Top,
  columns: readonly ReadColumn[],
): string | undefined {
  const risks = columns.filter(({ role }) => role === "risk");
  const unitRows = skipped.flatMap(({ row }): AmountUnit[][] => {
    const units = risks.map(({ position }) => {
      const cell = cellAt(store.columns[position], row);
      return typeof cell === "string" ? { ...unitInName(cell), ...unitIn(cell) } : {};
    });
    // A lone unit above the header is a title, which speaks for all the columns.
    const count = units.filter(({ currency, scale }) => currency ?? scale).length;
    return row > headerRow || count > 1 ? [units] : [];
  });
  return unitsObjection(
    name,
    risks.map((risk, at) => ({
      label: `column ${columnName(risk)}`,
      units: [unitInName(risk.heading), ...unitRows.map((units) => units[at])],
      sign: risk.currency,
    })),
  );
}
