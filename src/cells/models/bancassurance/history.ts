import type { Series } from "../../../core/bancassurance/autoregression";
import type { History } from "../../../core/bancassurance/history-fit";
import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import type { Input } from "../../cell";
import { checkLimit, isLeftOut } from "../../grid";
import { type NumberRule, RATE } from "../../number";
import { readTable, type TableRow } from "../../table";
import { defineTable, type TableSpec } from "../../table-layout";
import { grouped, nameKey } from "../../text";
import { LINE_KEYS, lineKey, lineLabel } from "./lines";
import { MARKET_SHOCKS } from "./shocks";

export const HISTORY = defineTable({
  columns: {
    ...LINE_KEYS,
    year: ["period"],
    "net cash flow": ["cash flow", "net outflow", "net cash outflow", "NCF"],
    shift: ["k"],
  },
  required: ["firm", "line", "year", "net cash flow"],
  label: (text) => `${lineLabel(text)} ${text("year")}`.trim(),
});

export const MARKET_HISTORY = defineTable({
  columns: {
    year: ["period"],
    rate: MARKET_SHOCKS.rate,
    "stock return": [
      ...MARKET_SHOCKS.stock,
      "equity return",
      "total return",
      "return",
      "equity total return",
      "stock total return",
    ],
  },
  required: ["year", "rate", "stock return"],
  label: "year",
});

const MIN_ROWS = 5;

/** The correlation matrix also holds the rate and the stock. */
const MAX_LINES = LIMITS.risks - 2;

type Row = TableRow<keyof typeof HISTORY.columns>;

/** One firm's record in one line. */
interface LineRecord extends Series {
  readonly firmName: string;
  readonly lineName: string;
  readonly firm: number;
  readonly shift: number;
}

export interface NamedHistory extends History {
  readonly lines: readonly { readonly place: string; readonly series: readonly LineRecord[] }[];
}

function rowsOf<Column extends string>(
  input: Input,
  spec: TableSpec<Column>,
): readonly TableRow<Column>[] {
  const { rows } = readTable(input, spec);
  if (rows.length >= MIN_ROWS && rows.length <= LIMITS.dataRows) return rows;
  throw badInput(
    `${input.name}: found ${grouped(rows.length)} rows; a fit takes from ${MIN_ROWS} to ${grouped(LIMITS.dataRows)}.`,
  );
}

/** A column's values in the order of the years, without its gaps. */
function seriesOf<Column extends string>(
  rows: readonly TableRow<Column | "year">[],
  place: string,
  valueIn: (row: TableRow<Column | "year">) => number | undefined,
): Series {
  const byYear = new Map<number, number | undefined>();
  for (const row of rows) {
    const year = row.number("year", { whole: true });
    if (byYear.has(year)) throw badInput(`${row.place()}: this year appears twice; keep one.`);
    byYear.set(year, valueIn(row));
  }
  const years = [...byYear.keys()]
    .filter((year) => byYear.get(year) !== undefined)
    .sort((a, b) => a - b);
  return { place, years, values: years.map((year) => byYear.get(year)!) };
}

function groupsOf(rows: readonly Row[], keyOf: (row: Row) => string): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()];
}

/** A record has one shift, which may be typed in one of its rows or in all. */
function shiftOf(rows: readonly Row[], fallback: number): number {
  const given = rows.filter((row) => row.isGiven("shift"));
  const shift = given[0]?.number("shift") ?? fallback;
  const odd = given.find((row) => row.number("shift") !== shift);
  if (!odd) return shift;
  throw badInput(
    `${odd.place("shift")}: found ${odd.number("shift")}, but ${shift} in row ${given[0].position + 1}; a firm's line has one shift.`,
  );
}

function levelIn(row: Row, shift: number): number | undefined {
  const flow = row.optionalNumber("net cash flow");
  if (flow === undefined) return undefined;
  if (flow + shift > 0) return Math.log(flow + shift);
  throw badInput(
    `${row.place("net cash flow")}: found ${flow} with a shift of ${shift}; their sum must be above 0. Give this line a larger shift, in a column "shift" or as an option.`,
  );
}

function readMarketHistory(input: Input): History["market"] {
  if (isLeftOut(input)) return undefined;
  const rows = rowsOf(input, MARKET_HISTORY);
  const column = (name: "rate" | "stock return", rule: NumberRule): Series =>
    seriesOf(rows, `${input.name}, ${name}`, (row) => row.optionalNumber(name, rule));
  return { rates: column("rate", RATE), returns: column("stock return", { from: -1, upTo: 5 }) };
}

/** `usualShift` serves the records that have none of their own. */
export function readHistory(input: Input, marketInput: Input, usualShift: number): NamedHistory {
  const rows = rowsOf(input, HISTORY);
  const firms = new Map<string, { firm: number; firmName: string }>();
  for (const row of rows) {
    const firmName = row.text("firm");
    if (!firms.has(nameKey(firmName))) firms.set(nameKey(firmName), { firm: firms.size, firmName });
  }
  const byLine = groupsOf(rows, (row) => nameKey(row.text("line")));
  checkLimit(input.name, byLine.length, "lines", MAX_LINES);
  let gaps = rows.length;
  const lines = byLine.map((lineRows) => {
    const lineName = lineRows[0].text("line");
    const series = groupsOf(lineRows, lineKey).map((own): LineRecord => {
      const owner = firms.get(nameKey(own[0].text("firm")))!;
      const shift = shiftOf(own, usualShift);
      const levels = seriesOf(own, `${input.name}, ${owner.firmName} ${lineName}`, (row) =>
        levelIn(row, shift),
      );
      gaps -= levels.years.length;
      return { ...levels, ...owner, lineName, shift };
    });
    return { place: `${input.name}, line ${lineName}`, series };
  });
  if (gaps > 0)
    input.note(
      `${input.name}: dropped ${grouped(gaps)} ${gaps === 1 ? "row" : "rows"} without a cash flow`,
    );
  return { firms: firms.size, lines, market: readMarketHistory(marketInput) };
}
