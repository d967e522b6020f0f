import { listed, shown } from "../../cells/text";
import { overlap, Area } from "../area";
import { isError, type Value } from "../value";
import { cellAddress } from "./book";
import { agree, TOLERANCE } from "./cells";
import type { FormulaCell } from "./formula-cell";
import { cellKey, eachCell, placeOf } from "./grid";
import type { Recalculation } from "./recalculation";

export interface FormulaError {
  readonly cell: string;
  readonly error: string;
  readonly message?: string;
}

export interface Difference {
  readonly cell: string;
  /** Null is a blank. */
  readonly stored: Value;
  readonly computed: Value;
}

/** A value for a message, with all its digits. */
export function valueText(value: Value): string {
  if (typeof value === "number") return String(value);
  return isError(value) ? value.code : value === null ? "nothing" : shown(value);
}

/** The formulas that show an error, or have one in their spill. */
export function errorsOf(
  recalculation: Recalculation,
  counts: (cell: FormulaCell) => boolean = () => true,
): FormulaError[] {
  return [...recalculation.formulas.values()].filter(counts).flatMap((cell) => {
    const { sheet, message } = cell;
    let found: FormulaError | undefined;
    eachCell(recalculation.cellsOf(sheet).areaOf(cell.formula), (row, column) => {
      const value = sheet.values.get(row, column);
      if (!isError(value)) return;
      found ??= { cell: cellAddress(sheet, { row, column }), error: value.code, message };
    });
    return found ?? [];
  });
}

/** The CONGLO formulas, and how many cells they fill. */
export function congloCounts(recalculation: Recalculation): { formulas: number; cells: number } {
  const areas = [...recalculation.formulas.values()]
    .filter(({ callsConglo }) => callsConglo)
    .map(({ sheet, formula }) => recalculation.cellsOf(sheet).areaOf(formula));
  return {
    formulas: areas.length,
    cells: areas.reduce((sum, one) => sum + one.rows * one.columns, 0),
  };
}

/** Excel stores its newer errors as #VALUE!, and keeps their kind elsewhere. */
function isSameError(stored: Value, computed: Value): boolean {
  return (
    isError(stored) &&
    isError(computed) &&
    stored.code === "#VALUE!" &&
    /SPILL|CALC/.test(computed.code)
  );
}

/**
 * The cells of CONGLO formulas whose stored values differ from those now computed, and the figures
 * of Excel's own formulas that do. Reports made by another version may word their notes otherwise.
 */
export function differencesOf(recalculation: Recalculation): {
  differences: Difference[];
  otherVersions: string[];
} {
  const differences: Difference[] = [];
  const otherVersions = new Set<string>();
  for (const [sheet, { changes }] of recalculation.cells) {
    const labelOf = (row: number, { column }: FormulaCell): Value => sheet.values.get(row, column);
    const storedVersion = (cell: FormulaCell): string | undefined => {
      for (let row = cell.row; row < cell.row + cell.formula.area.rows; row++) {
        const stored = changes.get(cellKey(row, cell.column + 1))?.stored;
        const isVersion = typeof stored === "string" && /\d+\.\d+\.\d+/.test(stored);
        if (isVersion && labelOf(row, cell) === "version") return stored;
      }
      return undefined;
    };
    for (const [key, { stored, formula }] of [...changes].sort(([a], [b]) => a - b)) {
      const cell = formula && recalculation.formulas.get(formula);
      const { row, column } = placeOf(key);
      const computed = sheet.values.get(row, column);
      if (!cell || agree(stored, computed, TOLERANCE) || isSameError(stored, computed)) continue;
      if (cell.callsConglo) {
        const isRecord =
          column === cell.column + 1 && ["version", "notes"].includes(labelOf(row, cell) as string);
        const version = isRecord ? storedVersion(cell) : undefined;
        if (version) otherVersions.add(version);
        // One line says that a formula has no stored result.
        const isRestOfNone = !cell.hasStoredValue && (row !== cell.row || column !== cell.column);
        if (version || isRestOfNone) continue;
      } else if (!cell.hasStoredValue || cell.isVolatile || cell.isUnknown) continue;
      else if (typeof stored !== "number" && typeof computed !== "number") continue;
      differences.push({ cell: cellAddress(sheet, { row, column }), stored, computed });
    }
  }
  return { differences, otherVersions: [...otherVersions] };
}

/** Remarks on the formulas that were not computed, although they show no error. */
export function notesOn(recalculation: Recalculation): string[] {
  const groups = new Map<string, string[]>();
  for (const cell of recalculation.formulas.values()) {
    const value = cell.sheet.values.get(cell.row, cell.column);
    if (!cell.message || isError(value)) continue;
    const outcome = cell.isKept
      ? cell.hasStoredValue
        ? "left as stored, since no input has changed for it"
        : "left without a value"
      : "a CONGLO call within it failed";
    const key = `${outcome}. ${cell.message}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(cell.address);
  }
  return [...groups].map(([remark, cells]) => `${listed(cells, 5)}: ${remark}`);
}

/** Remarks on Excel's formulas whose stored values did not follow from the stored inputs. */
export function outOfDateNotes(recalculation: Recalculation): string[] {
  const cells = [...recalculation.formulas.values()].filter((cell) => {
    const { changes } = recalculation.cellsOf(cell.sheet);
    const isOwnChange = !cell.isAffected && changes.has(cellKey(cell.row, cell.column));
    return isOwnChange && cell.hasStoredValue && !cell.callsConglo;
  });
  if (cells.length === 0) return [];
  return [
    `${listed(
      cells.map(({ address }) => address),
      5,
    )}: the stored value was out of date, and is replaced.`,
  ];
}

/** Remarks on the inputs that were set, but that no formula reads. */
export function unusedInputNotes(recalculation: Recalculation): string[] {
  const formulas = [...recalculation.formulas.values()];
  const cells = [...recalculation.cells].flatMap(([sheet, { changes }]) =>
    [...changes].flatMap(([key, { formula }]) => {
      if (formula) return [];
      const { row, column } = placeOf(key);
      const isRead = formulas.some(({ reads }) =>
        reads.some((range) => range.sheet === sheet && overlap(range.area, new Area(row, column))),
      );
      return isRead ? [] : [cellAddress(sheet, { row, column })];
    }),
  );
  const names = [...recalculation.changedNames].filter(
    (name) => !formulas.some((cell) => cell.names.includes(name)),
  );
  return [...cells, ...names.map(({ name }) => name)].map(
    (input) => `${input} is set, but no formula reads it.`,
  );
}
