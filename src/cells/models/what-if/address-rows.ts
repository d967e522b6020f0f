import { badInput } from "../../../core/failure";
import type { InputAddress } from "../../addresses/target";
import type { Input } from "../../cell";
import { checkLimit } from "../../grid";
import { readTable, type TableRow } from "../../table";
import type { TableSpec } from "../../table-layout";

export const INPUT_SYNONYMS = ["address", "variable"];

export interface AddressRow<Column extends string> extends InputAddress {
  readonly row: TableRow<Column>;
}

/** The rows of a table that is labelled by addresses. There must be one at least. */
export function readAddressRows<Column extends string>(
  input: Input,
  spec: TableSpec<Column>,
  most: number,
): AddressRow<Column>[] {
  const { rows } = readTable(input, spec);
  if (rows.length === 0) throw badInput(`${input.name}: found no rows under the header.`);
  checkLimit(input.name, rows.length, "rows", most);
  return rows.map((row) => {
    if (row.label === "") {
      throw badInput(`${row.place()}: found no address, such as "Parent: tied ratio".`);
    }
    return { row, place: `${input.name}, row ${row.position + 1}`, address: row.label };
  });
}
