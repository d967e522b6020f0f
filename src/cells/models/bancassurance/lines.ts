import { breakEvenShift, lineValue } from "../../../core/bancassurance/line";
import {
  type Economy,
  type Line,
  type Market,
  STOCK_SHOCK,
} from "../../../core/bancassurance/model";
import { badInput } from "../../../core/failure";
import type { Input } from "../../cell";
import { checkLimit, isAbsent, isLeftOut } from "../../grid";
import { findKeyword } from "../../keyword";
import { positionOfName } from "../../names";
import { readTable, type TableRow } from "../../table";
import { defineTable } from "../../table-layout";
import { listed, nameKey } from "../../text";
import { fittedPart } from "./fitted-tables";
import { PERSISTENCE } from "./market";
import { MARKET_SHOCKS, readShocks } from "./shocks";

/** The columns that say whose line a row is about, in the lines and in their history. */
export const LINE_KEYS = {
  firm: ["company", "insurer", "entity"],
  line: ["line of business", "LoB", "class", "business line"],
} as const;

/** What BANC.FIT adds to the lines. */
export const FIT_COLUMNS = [
  "alpha error",
  "theta error",
  "sigma error",
  "pairs",
  "loglik",
] as const;

export function lineLabel(text: (column: keyof typeof LINE_KEYS) => string): string {
  return `${text("firm")} ${text("line")}`.trim();
}

export const LINES = defineTable({
  columns: {
    ...LINE_KEYS,
    alpha: ["persistence"],
    theta: ["long-run level"],
    sigma: ["vol", "volatility"],
    units: ["unit", "exposure"],
    "book value": [],
    start: ["z0", "initial level"],
    shift: ["k"],
  },
  required: ["firm", "line", "alpha", "theta", "sigma"],
  label: lineLabel,
  ambiguousZero: { start: "none", shift: "none" },
  alternatives: [["units", "book value"]],
  ignored: FIT_COLUMNS,
});

const MAX_ROWS = 2500;

/** The long-run mean of exp(z) grows without bound as alpha nears 1. */
const REMOTE_SHIFT = 10;

/** A unit's price is near 0 if its shift leaves less than this share of its claims' value. */
const LEAST_PRICE = 0.1;

type Row = TableRow<keyof typeof LINES.columns>;

interface LineBook {
  readonly economy: Economy;
  readonly creditCorrelations?: readonly number[];
  readonly entries: readonly { readonly row: Row; readonly line: Line }[];
}

/** The same for rows about one firm's one line. */
export function lineKey(row: Pick<TableRow<keyof typeof LINE_KEYS>, "text" | "place">): string {
  const [firm, line] = (["firm", "line"] as const).map((column) => {
    const name = row.text(column);
    if (name !== "" && !/[:;]/.test(name)) return nameKey(name);
    throw badInput(
      `${row.place(column)}: found "${name}"; each row needs a name there, without ":" or ";".`,
    );
  });
  if (findKeyword(line, MARKET_SHOCKS)) {
    throw badInput(
      `${row.place("line")}: "${line}" labels a market shock; give the line another name.`,
    );
  }
  return `${firm}:${line}`;
}

function rowsOf(input: Input): readonly Row[] {
  if (isAbsent(input)) return [];
  const { rows } = readTable(fittedPart(input, "lines"), LINES);
  checkLimit(input.name, rows.length, "rows", MAX_ROWS);
  const seen = new Set<string>();
  for (const row of rows) {
    const key = lineKey(row);
    if (seen.has(key)) throw badInput(`${row.place()}: this firm's line appears twice; keep one.`);
    seen.add(key);
  }
  return rows;
}

function unitsIn(row: Row, unit: Line, economy: Economy): number {
  if (!row.isGiven("book value")) return row.number("units");
  if (row.isGiven("units"))
    throw badInput(`${row.place()}: found both units and a book value; keep one.`);
  if (!row.isGiven("shift")) {
    throw badInput(
      `${row.place("shift")}: a book value needs a shift, because at the default, break-even, a unit's price is near 0. Give a shift (the text '0 for none), or units.`,
    );
  }
  const price = lineValue(unit, economy);
  const claims = lineValue({ ...unit, shift: 0 }, economy);
  if (price >= LEAST_PRICE * claims) return row.number("book value") / price;
  throw badInput(
    `${row.place("book value")}: one unit's price is ${price.toPrecision(4)}, against claims worth ${claims.toPrecision(4)}. A book value needs a price well above 0, at least ${100 * LEAST_PRICE}% of the claims. Give units, or a smaller shift.`,
  );
}

function lineIn(row: Row, shock: number, economy: Economy): Line {
  const process = {
    alpha: row.number("alpha", PERSISTENCE),
    theta: row.number("theta", { from: -100, upTo: 100 }),
    sigma: row.number("sigma", { from: 0, upTo: 5 }),
  };
  const shift = row.optionalNumber("shift") ?? breakEvenShift(process);
  if (!Number.isFinite(shift)) {
    throw badInput(
      `${row.place("shift")}: with an alpha of ${process.alpha} there is no break-even shift; give one.`,
    );
  }
  const start = row.number("start", { from: -100, upTo: 100 }, process.theta);
  const unit = { ...process, shock, start, shift, units: 1 };
  return { ...unit, units: unitsIn(row, unit, economy) };
}

/** The lines, which may be left out, with the correlation that they are labelled in. */
export function readLines(input: Input, correlationInput: Input, market: Market): LineBook {
  const rows = rowsOf(input);
  const written = new Map(rows.map((row) => [nameKey(row.text("line")), row.text("line")]));
  const shocks = readShocks(correlationInput, [...written.values()]);
  const economy = { market, correlation: shocks.correlation };
  const among = isLeftOut(correlationInput)
    ? `lines of the paper's matrix, which stands in while ${correlationInput.name} is left out`
    : `lines of the ${correlationInput.name} matrix`;
  const entries = rows.map((row) => {
    const at = positionOfName(row.text("line"), shocks.lines, () => row.place("line"), among);
    return { row, line: lineIn(row, STOCK_SHOCK + 1 + at, economy) };
  });
  for (const [column, fallback] of [
    ["start", "theta"],
    ["shift", "long-run break-even"],
  ] as const) {
    if (rows.some((row) => !row.isGiven(column)))
      input.note(`${input.name}: by default, the ${column} is ${fallback}`);
  }
  const remote = entries.filter(
    ({ row, line }) => !row.isGiven("shift") && line.shift > REMOTE_SHIFT * Math.exp(line.theta),
  );
  if (remote.length > 0) {
    input.note(
      `${input.name}: the break-even shift of ${listed(remote.map(({ row }) => row.label))} is over ${REMOTE_SHIFT} times exp(theta) and may swamp the result, so give a shift`,
    );
  }
  return { economy, creditCorrelations: shocks.credit, entries };
}
