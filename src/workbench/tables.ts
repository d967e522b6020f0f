import { ISuperTableService, SetSuperTableMutation } from "@univerjs/preset-sheets-core";
import { CommandType, ICommandService } from "@univerjs/presets";
import type { Table } from "../sheets/book/book";
import { tryFormula } from "../sheets/formula";
import { sheetPrefix } from "../sheets/tokens";
import { rangeOf, valuesIn } from "./reading";
import type { Spreadsheet } from "./spreadsheet";

export interface PlacedTable extends Table {
  readonly sheet: string;
}

const COMMENT = /^Table with (\d) header and (\d) totals rows$/;

/**
 * A table is kept as a defined name for its data, since that follows its cells when rows and
 * columns move, and is saved and undone with the sheets. Its comment tells of the other rows.
 */
export function tableAsName({ name, sheet, area, headerRows, totalsRows }: PlacedTable): {
  name: string;
  formulaOrRefString: string;
  comment: string;
} {
  const data = area.part(headerRows, 0, area.rows - headerRows - totalsRows);
  const comment = `Table with ${headerRows} header and ${totalsRows} totals rows`;
  return { name, formulaOrRefString: `${sheetPrefix(sheet)}${data}`, comment };
}

/** Without those whose cells have been deleted. Columns are named by their header cells. */
export function tablesOf({ book }: Spreadsheet): PlacedTable[] {
  return book.getDefinedNames().flatMap((defined) => {
    const [, headerRows, totalsRows] = COMMENT.exec(defined.getComment() ?? "")?.map(Number) ?? [];
    const data = headerRows === undefined ? undefined : tryFormula(defined.getFormulaOrRefString());
    const sheet = data?.kind === "reference" && book.getSheetByName(data.sheet ?? "");
    if (!sheet || data.area.row < headerRows) return [];
    const area = data.area.part(-headerRows, 0, data.area.rows + headerRows + totalsRows);
    const [headers] = valuesIn(sheet, area.part(0, 0, 1));
    const columns = headers.map((header, at) =>
      String((headerRows ? header : null) ?? `Column${at + 1}`),
    );
    return {
      name: defined.getName(),
      sheet: sheet.getSheetName(),
      area,
      headerRows,
      totalsRows,
      columns,
    };
  });
}

/** Lets formulas refer to `Risks[sd]`, wherever the table has moved. */
export function supportTables(spreadsheet: Spreadsheet): void {
  const { api, book, injector } = spreadsheet;
  const unitId = book.getId();
  const known = new Map<string, string>();
  const register = (): void => {
    const tables = tablesOf(spreadsheet);
    for (const name of known.keys()) {
      if (tables.some((table) => table.name === name)) continue;
      known.delete(name);
      injector.get(ISuperTableService).remove(unitId, name);
    }
    for (const table of tables) {
      if (known.get(table.name) === JSON.stringify(table)) continue;
      known.set(table.name, JSON.stringify(table));
      const reference = {
        sheetId: book.getSheetByName(table.sheet)!.getSheetId(),
        range: rangeOf(table.area),
        titleMap: new Map(table.columns.map((column, at) => [column, at])),
        showHeader: table.headerRows > 0,
        showFooter: table.totalsRows > 0,
      };
      api.syncExecuteCommand(
        SetSuperTableMutation.id,
        { unitId, tableName: table.name, reference },
        { onlyLocal: true },
      );
    }
  };
  register();
  // A command moves cells and names in several steps, so tables are read once it is over.
  let due: ReturnType<typeof setTimeout> | undefined;
  injector.get(ICommandService).onCommandExecuted(({ type }, options) => {
    if (known.size === 0 && due === undefined) return;
    if (type !== CommandType.MUTATION || options?.onlyLocal) return;
    clearTimeout(due);
    due = setTimeout(register);
  });
}
