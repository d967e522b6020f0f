import { badInput } from "../../../core/failure";
import type { Transfer, TransferType } from "../../../core/group/group";
import type { Input } from "../../cell";
import type { Entries } from "../../entries";
import { isAbsent } from "../../grid";
import type { Vocabulary } from "../../keyword";
import { checkNames, positionOfName } from "../../names";
import { PROBABILITY } from "../../number";
import { readOnce } from "../../read-once";
import { readTable, type TableRow } from "../../table";
import { defineTable } from "../../table-layout";
import type { Group } from "./entities";

export const TRANSFERS = defineTable({
  columns: {
    from: ["payer", "guarantor", "provider"],
    to: ["payee", "beneficiary", "recipient", "receiver"],
    type: ["kind", "transfer type", "instrument"],
    name: ["transfer", "transfer name", "label"],
    share: ["quota", "proportion"],
    limit: ["cap", "maximum", "max"],
  },
  required: ["from", "to", "type"],
  label: (text) => text("name") || text("to"),
  ambiguousZero: { share: "100%", limit: "none" },
});

export const TRANSFER_TYPES: Vocabulary<TransferType> = {
  "stop loss": ["SL"],
  guarantee: ["guaranty", "parental guarantee"],
  "quota share": ["quota", "QS", "retrocession"],
};

type Row = TableRow<keyof typeof TRANSFERS.columns>;

export function shareIn(row: Entries<"share">, isQuota: boolean): number {
  if (!isQuota) return row.number("share", PROBABILITY, 1);
  if (row.cell("share") === null) {
    throw badInput(`${row.place("share")}: a quota share needs a share, from 0 to 100%.`);
  }
  // It has no default that a 0 could be mistaken for.
  return row.cell("share") === 0 ? 0 : row.number("share", PROBABILITY);
}

/** Infinity where there is none. */
export function limitIn<Column extends string>(row: Entries<Column>, column: Column): number {
  const unlimited = /^(?:unlimited|no limit|inf|infinite|infinity|∞)$/i.test(row.text(column));
  return unlimited ? Infinity : row.number(column, { from: 0 }, Infinity);
}

function transferIn(row: Row, parents: readonly number[], names: readonly string[]): Transfer {
  const [from, to] = (["from", "to"] as const).map((column) =>
    positionOfName(row.text(column), names, () => row.place(column), "entities"),
  );
  let above = parents[to];
  while (above >= 0 && above !== from) above = parents[above];
  if (above < 0) {
    throw badInput(
      `${row.place()}: "${names[to]}" is not below "${names[from]}"; a transfer runs from an entity to one that it owns, directly or not.`,
    );
  }
  const type = row.keyword("type", TRANSFER_TYPES);
  return {
    from,
    to,
    type,
    share: shareIn(row, type === "quota share"),
    limit: limitIn(row, "limit"),
  };
}

/** Claims on one payer are measured together, so they do not reduce one another. */
function noteDoubleCover(
  input: Input,
  transfers: readonly Transfer[],
  names: readonly string[],
): void {
  const shares = new Map<string, number>();
  for (const { from, to, type, share } of transfers) {
    const cover = `${type === "quota share" ? "liabilities" : "deficit"} of ${names[to]}`;
    const key = `${names[from]} covers more than 100% of the ${cover}`;
    shares.set(key, (shares.get(key) ?? 0) + share);
  }
  for (const [text, total] of shares) if (total > 1 + 1e-9) input.note(`${input.name}: ${text}`);
}

function transfersIn(
  input: Input,
  parents: readonly number[],
  names: readonly string[],
): Transfer[] {
  const { rows } = readTable(input, TRANSFERS);
  checkNames({ name: input.name }, rows.map((row) => row.text("name")).filter(Boolean));
  const transfers = rows.map((row) => transferIn(row, parents, names));
  noteDoubleCover(input, transfers, names);
  return transfers;
}

/** In the user's row order; none if the argument is left out. */
export function readTransfers(
  input: Input,
  { entities }: Pick<Group, "entities">,
): readonly Transfer[] {
  if (isAbsent(input)) return [];
  const parents = entities.map(({ parent }) => parent);
  const names = entities.map(({ name }) => name);
  return readOnce(transfersIn, input, parents, names);
}
