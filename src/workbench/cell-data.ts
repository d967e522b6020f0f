import {
  BooleanNumber,
  CellValueType,
  HorizontalAlign,
  Styles,
  VerticalAlign,
} from "@univerjs/presets";
import type { ICellData, IStyleData, IWorkbookData } from "@univerjs/presets";
import { isFormula, LOOKS, placedCells } from "../sheets/sheet";
import type { Content, Example, SheetCell } from "../sheets/sheet";

export const SHEET_SIZE = { rows: 5000, columns: 60 } as const;

type CellGrid = Record<number, Record<number, ICellData>>;

/** Every field is set, because Univer merges what is written with what was there. */
export function contentData(content: Content): ICellData {
  const empty = { v: null, t: null, f: null, si: null, p: null };
  if (content === null) return empty;
  if (isFormula(content)) return { ...empty, f: content.formula };
  if (typeof content === "number") return { ...empty, v: content, t: CellValueType.NUMBER };
  // The editor shows forced text behind an apostrophe, so force only what could be taken otherwise.
  const isPlain = /^(?!(true|false)$)\p{L}/iu.test(content);
  return { ...empty, v: content, t: isPlain ? CellValueType.STRING : CellValueType.FORCE_STRING };
}

const ALIGNMENTS = { left: HorizontalAlign.LEFT, right: HorizontalAlign.RIGHT };

export function styleData({ role, format, align }: SheetCell): IStyleData {
  const { color, fill, bold, italic, size = 11 } = LOOKS[role];
  return {
    cl: { rgb: color },
    bg: fill ? { rgb: fill } : null,
    bl: bold ? BooleanNumber.TRUE : BooleanNumber.FALSE,
    it: italic ? BooleanNumber.TRUE : BooleanNumber.FALSE,
    // Univer's Arial runs wider than Excel's Calibri of the same size.
    fs: size - 1,
    n: format ? { pattern: format } : null,
    ht: align ? ALIGNMENTS[align] : HorizontalAlign.UNSPECIFIED,
    vt: VerticalAlign.MIDDLE,
  };
}

export function cellData(cell: SheetCell): ICellData {
  return { ...contentData(cell.content), s: styleData(cell) };
}

export function gridOf<Placed extends { row: number; column: number }>(
  cells: readonly Placed[],
  dataOf: (cell: Placed) => ICellData,
): CellGrid {
  const grid: CellGrid = {};
  for (const cell of cells) (grid[cell.row] ??= {})[cell.column] = dataOf(cell);
  return grid;
}

export function examplesWorkbook(examples: readonly Example[]): Partial<IWorkbookData> {
  // Cells share their styles and leave out empty fields, to keep the saved work small.
  const styles = new Styles();
  const compact = (cell: SheetCell): ICellData => {
    const fields = Object.entries(contentData(cell.content)).filter(([, value]) => value !== null);
    return { ...Object.fromEntries(fields), s: styles.setValue(styleData(cell)) };
  };
  const sheets = examples.map((example, position) => ({
    id: `example-${position}`,
    name: example.name,
    rowCount: SHEET_SIZE.rows,
    columnCount: SHEET_SIZE.columns,
    defaultRowHeight: 22,
    showGridlines: BooleanNumber.FALSE,
    cellData: gridOf(placedCells(example), compact),
    rowData: { 0: { h: 34 } },
    columnData: { ...example.columnWidths?.map((w) => ({ w })) },
  }));
  return {
    id: "conglo",
    name: "Conglo",
    sheetOrder: sheets.map(({ id }) => id),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
    styles: styles.toJSON(),
  };
}
