import { Area, enclosing, overlap, type Place } from "../area";
import { sameName, type Table } from "./book";

/** In brackets, an apostrophe escapes the next character. */
const ITEM = /\[((?:'[^]|[^[\]'])*)\]/g;

/** The words within `[[#All],[a]:[b]]`, `[@a]` or `[a]`, still escaped. */
function itemsOf(part: string): string[] {
  const inner = part.slice(1, -1).trim();
  const thisRow = inner.startsWith("@") ? ["#This Row"] : [];
  const rest = inner.slice(thisRow.length);
  if (rest.startsWith("["))
    return [...thisRow, ...[...rest.matchAll(ITEM)].map(([, item]) => item)];
  return rest === "" ? thisRow : [...thisRow, thisRow.length > 0 ? rest : part.slice(1, -1)];
}

function rowsOf(
  { area, headerRows, totalsRows }: Table,
  keyword: string,
  cell: Place,
): Area | undefined {
  const data = area.part(headerRows, 0, area.rows - headerRows - totalsRows);
  const parts: Partial<Record<string, Area>> = {
    "#all": area,
    "#data": data,
    "#headers": area.part(0, 0, headerRows),
    "#totals": area.part(area.rows - totalsRows, 0),
    "#this row": overlap(data, new Area(cell.row, area.column, 1, area.columns)),
  };
  const rows = parts[keyword.trim().toLowerCase()];
  return rows?.rows ? rows : undefined;
}

/** The cells that a structured reference in `cell` means, if the table has them. */
export function tablePart(table: Table, part: string, cell: Place): Area | undefined {
  const items = itemsOf(part);
  const keywords = items.filter((item) => item.startsWith("#"));
  const rows = (keywords.length > 0 ? keywords : ["#data"]).flatMap(
    (keyword) => rowsOf(table, keyword, cell) ?? [],
  );
  const columns = items
    .filter((item) => !item.startsWith("#"))
    .map((item) =>
      table.columns.findIndex((name) => sameName(name, item.replace(/'([^])/g, "$1"))),
    );
  if (rows.length === 0 || columns.includes(-1)) return undefined;
  const band = rows.reduce(enclosing);
  if (columns.length === 0) return band;
  const first = Math.min(...columns);
  return band.part(0, first, band.rows, Math.max(...columns) - first + 1);
}
