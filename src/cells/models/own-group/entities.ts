import { badInput } from "../../../core/failure";
import type { GroupEntity } from "../../../core/own-group/group";
import type { Cell, Input } from "../../cell";
import { PROBABILITY } from "../../number";
import { readTable, type TableRow } from "../../table";
import { columnNamed, defineTable } from "../../table-layout";
import { listed, nameKey, shown } from "../../text";
import { limitIn } from "../group/transfers";
import { notePerCentSlips } from "../group/entities";
import { HOLDING_COLUMNS, holdingsIn } from "./holdings";

export const GROUP_ENTITIES = defineTable({
  columns: {
    ...HOLDING_COLUMNS,
    "own funds": ["net assets", "available capital", "basic own funds"],
    "tied capital": ["tied amount"],
    "tied ratio": ["tied capital ratio"],
    "tied scr ratio": [],
    "expected result": ["expected profit", "planned result", "planned profit"],
    "loss absorption": ["absorption", "loss absorbency", "loss absorbing capacity"],
    "absorption limit": ["loss absorption limit", "absorption cap"],
  },
  required: ["name", "own funds"],
  label: "name",
  ambiguousZero: { ownership: "100%", "absorption limit": "none" },
});

const TIED_COLUMNS = ["tied capital", "tied ratio", "tied scr ratio"] as const;

type Row = TableRow<keyof typeof GROUP_ENTITIES.columns>;

function figuresIn(row: Row, input: Input): Omit<GroupEntity, "name" | "parent" | "ownership"> {
  const ownFunds = row.number("own funds");
  const [amount, ofOwnFunds, ofSoloCapital] = TIED_COLUMNS.map((column) =>
    row.number(column, {}, 0),
  );
  if (TIED_COLUMNS.every((column) => row.cell(column) === null)) {
    input.note(`${row.place()}: no tied capital is given, so none is tied`);
  }
  if (ofOwnFunds > 0 && ownFunds < 0) {
    input.note(`${row.place()}: own funds are negative, so the tied ratio ties a negative amount`);
  }
  notePerCentSlips(row, ["tied ratio", "tied scr ratio"], input);
  const absorption = row.number("loss absorption", PROBABILITY, 0);
  if (absorption === 0 && row.isGiven("absorption limit")) {
    input.note(`${row.place("absorption limit")}: with no loss absorption, this has no effect`);
  }
  return {
    ownFunds,
    expectedResult: row.number("expected result", {}, 0),
    absorption,
    absorptionLimit:
      absorption > 0 || row.isGiven("absorption limit")
        ? limitIn(row, "absorption limit")
        : Infinity,
    tied: { amount, ofOwnFunds, ofSoloCapital },
  };
}

/** These would change what can move, so they are never just ignored. */
function refuseUnmodelled(input: Input, headings: readonly Cell[]): void {
  const heading = headings.find(
    (cell) => /^\s*(?:tied|minorit)/i.test(String(cell)) && !columnNamed(cell, GROUP_ENTITIES),
  );
  if (heading === undefined) return;
  throw badInput(
    `${input.name}: the column ${shown(heading)} is not modelled here. What can move is set by ownership, ${listed(TIED_COLUMNS)}.`,
  );
}

export interface GroupEntities {
  /** By tier and then by name, so that the order of the rows cannot change a result's last digit. */
  readonly entities: readonly GroupEntity[];
  /** For each row of the user's table, the entity's index. Reports list them in this order. */
  readonly rowOrder: readonly number[];
}

export function readGroupEntities(input: Input): GroupEntities {
  const table = readTable(input, GROUP_ENTITIES);
  refuseUnmodelled(input, input.cells[table.layout.header]);
  const { names, parents, depths, ownerships } = holdingsIn(input, table);
  if (!TIED_COLUMNS.some(table.has)) {
    throw badInput(`${input.name}: it needs at least one of the columns ${listed(TIED_COLUMNS)}.`);
  }
  const sorted = [...names.keys()].sort(
    (a, b) => depths[a] - depths[b] || (nameKey(names[a]) < nameKey(names[b]) ? -1 : 1),
  );
  const rowOrder = names.map((_, at) => sorted.indexOf(at));
  const inRowOrder = table.rows.map((row, at) => ({
    name: names[at],
    parent: parents[at] < 0 ? -1 : rowOrder[parents[at]],
    ownership: ownerships[at],
    ...figuresIn(row, input),
  }));
  return { entities: sorted.map((at) => inRowOrder[at]), rowOrder };
}
