import { badInput } from "../../../core/failure";
import {
  type BalanceSheet,
  type Entity,
  ownFunds,
  type TiedCapital,
} from "../../../core/group/group";
import { LIMITS } from "../../../core/limits";
import type { Input } from "../../cell";
import type { Entries } from "../../entries";
import type { Vocabulary } from "../../keyword";
import { shiftPoint } from "../../number";
import { namesOf, readTable, type TableRow } from "../../table";
import { defineTable } from "../../table-layout";
import { listed } from "../../text";
import { depthsOf, parentIn } from "../parents";

export interface Group {
  /** Sorted by depth, so that the top comes first and every parent before its subsidiaries. */
  readonly entities: readonly Entity[];
  /** For each row of the user's table, the entity's index. Reports list them in this order. */
  readonly rowOrder: readonly number[];
}

/** "asset vol" is also typed as "assets volatility" or "vol of assets". */
function spellings(sides: readonly string[], words: readonly string[]): string[] {
  return sides.flatMap((side) =>
    words.flatMap((word) => [`${side} ${word}`, `${word} ${side}`, `${word} of ${side}`]),
  );
}

const ASSETS = ["asset", "assets"];
const LIABILITIES = ["liability", "liabilities", "liab"];
const VOLS = ["vol", "volatility", "sigma"];
const DRIFTS = ["drift", "growth", "return"];

export const ENTITIES = defineTable({
  columns: {
    name: ["entity", "entity name", "company", "firm", "legal entity"],
    parent: ["owner", "owned by", "parent name", "parent entity", "parent company"],
    assets: ["asset", "asset value", "total assets"],
    liabilities: ["liability", "liability value", "total liabilities"],
    "asset vol": spellings(ASSETS, VOLS),
    "liability vol": spellings(LIABILITIES, VOLS),
    "asset drift": spellings(ASSETS, DRIFTS),
    "liability drift": spellings(LIABILITIES, DRIFTS),
    distribution: ["dist"],
    ownership: [],
    "tied capital": ["tied amount"],
    "tied ratio": ["tied capital ratio"],
    "tied scr ratio": [],
    "tied liability ratio": ["tied liabilities ratio"],
  },
  required: ["name", "assets", "liabilities", "asset vol", "liability vol"],
  label: "name",
});

const TIED_COLUMNS = [
  "tied capital",
  "tied ratio",
  "tied scr ratio",
  "tied liability ratio",
] as const;

const SHEET_DISTRIBUTIONS = {
  normal: ["gauss", "gaussian", "norm"],
  lognormal: ["lognorm", "lnorm"],
} as const satisfies Vocabulary;

type Row = TableRow<keyof typeof ENTITIES.columns>;

/** Beyond these sizes, a figure is more likely to have been typed in per cent than to be meant. */
const LARGEST_USUAL = {
  "asset vol": 1,
  "liability vol": 1,
  "asset drift": 0.5,
  "liability drift": 0.5,
  "tied ratio": 3,
  "tied scr ratio": 10,
  "tied liability ratio": 1,
} as const;

type Ratio = keyof typeof LARGEST_USUAL;

export function notePerCentSlips<Column extends Ratio>(
  row: Entries<NoInfer<Column>>,
  columns: readonly Column[],
  input: Input,
): void {
  for (const column of columns) {
    const value = row.number(column, {}, 0);
    if (Math.abs(value) <= LARGEST_USUAL[column]) continue;
    input.note(`${row.place(column)}: ${value} was read as ${shiftPoint(value, 2)}%`);
  }
}

function sheetIn(row: Row): BalanceSheet {
  const vol = (column: "asset vol" | "liability vol"): number => row.number(column, { from: 0 });
  return {
    assets: {
      value: row.number("assets", { from: 0 }),
      vol: vol("asset vol"),
      drift: row.number("asset drift", {}, 0),
    },
    liabilities: {
      value: row.number("liabilities", { from: 0 }),
      vol: vol("liability vol"),
      drift: row.number("liability drift", {}, 0),
    },
    distribution: row.keyword("distribution", SHEET_DISTRIBUTIONS, "normal"),
  };
}

function tiedIn(row: Row, input: Input): TiedCapital {
  if (TIED_COLUMNS.every((column) => row.cell(column) === null)) {
    input.note(`${row.place()}: no tied capital is given, so none is tied`);
  }
  const [amount, ofOwnFunds, ofStandAloneCapital, ofLiabilities] = TIED_COLUMNS.map((column) =>
    row.number(column, {}, 0),
  );
  return { amount, ofOwnFunds, ofStandAloneCapital, ofLiabilities };
}

function ownershipIn(row: Row, parent: number, input: Input): number {
  const share = row.number("ownership", { above: 0, upTo: 1 }, 1);
  if (parent < 0 && share < 1) {
    input.note(`${row.place("ownership")}: it has no parent, so its ownership plays no part`);
  }
  return share;
}

export function readEntities(input: Input): Group {
  const table = readTable(input, ENTITIES);
  const names = namesOf(input, table, LIMITS.entities);
  const parents = table.rows.map((row) => parentIn(row, names, "entities"));
  const depths = depthsOf(input, names, parents, "entity");
  if (!TIED_COLUMNS.some(table.has)) {
    throw badInput(`${input.name}: it needs at least one of the columns ${listed(TIED_COLUMNS)}.`);
  }
  const sorted = names.map((_, at) => at).sort((a, b) => depths[a] - depths[b]);
  const rowOrder = names.map((_, at) => sorted.indexOf(at));
  const entities = sorted.map((at) => {
    const row = table.rows[at];
    const [sheet, tied] = [sheetIn(row), tiedIn(row, input)];
    notePerCentSlips(row, Object.keys(LARGEST_USUAL) as Ratio[], input);
    if (tied.ofOwnFunds > 0 && ownFunds(sheet) < 0) {
      input.note(
        `${row.place()}: own funds are negative, so the tied ratio ties a negative amount`,
      );
    }
    const parent = parents[at] < 0 ? -1 : rowOrder[parents[at]];
    return { name: names[at], parent, ownership: ownershipIn(row, parent, input), sheet, tied };
  });
  return { entities, rowOrder };
}
