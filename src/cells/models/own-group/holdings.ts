import { LIMITS } from "../../../core/limits";
import type { Input } from "../../cell";
import type { Vocabulary } from "../../keyword";
import { namesOf, type readTable, type TableRow } from "../../table";
import { depthsOf, parentIn } from "../parents";

/** The columns that say who owns whom, in every table of a user's entities. */
export const HOLDING_COLUMNS = {
  name: ["entity", "entity name", "company", "firm", "legal entity"],
  parent: ["owner", "owned by", "parent name", "parent entity", "parent company"],
  ownership: ["ownership share", "stake", "share held", "shareholding", "participation", "owned"],
} as const satisfies Vocabulary;

type Column = keyof typeof HOLDING_COLUMNS;

export interface Holdings {
  readonly names: readonly string[];
  /** The position of each row's parent; -1 for the top. */
  readonly parents: readonly number[];
  readonly depths: readonly number[];
  /** The top's is 1. */
  readonly ownerships: readonly number[];
}

function ownershipIn(row: TableRow<Column>, isTop: boolean, input: Input): number {
  if (isTop && !row.isGiven("ownership")) return 1;
  const ownership = row.number("ownership", { above: 0, upTo: 1 }, 1);
  if (!isTop) return ownership;
  if (ownership < 1)
    input.note(`${row.place("ownership")}: the top has no parent, so this was ignored`);
  return 1;
}

/** In the user's row order. */
export function holdingsIn<Other extends string>(
  input: Input,
  table: ReturnType<typeof readTable<Column | Other>>,
): Holdings {
  const rows = table.rows as unknown as readonly TableRow<Column>[];
  const names = namesOf(input, table, LIMITS.entities);
  const parents = rows.map((row) => parentIn(row, names, "entities"));
  const depths = depthsOf(input, names, parents, "entity");
  const ownerships = rows.map((row, at) => ownershipIn(row, parents[at] < 0, input));
  return { names, parents, depths, ownerships };
}
