import type { Rows } from "../../cells/cell";
import { CurrencyCheck } from "../../cells/number";
import { decodeText } from "./decode";
import { cellOf, conventionsOf, placeIn } from "./fields";
import { splitFields, type Warn } from "./split";

/** The cells of a CSV file as Excel saves it in any locale. */
export function readCsv(bytes: Uint8Array, source: string, warn: Warn): Rows {
  const fields = splitFields(decodeText(bytes, source), source, warn);
  const conventionOf = conventionsOf(fields);
  const currencies: CurrencyCheck[] = [];
  return fields.rows.map((line, row) =>
    line.map((field, column) => {
      const place = (): string => placeIn(source, row, column);
      const cell = cellOf(field, place, () => conventionOf(column));
      if (typeof cell === "number") (currencies[column] ??= new CurrencyCheck()).add(field, place);
      return cell;
    }),
  );
}
