import type { IWorkbookData, IWorksheetData } from "@univerjs/presets";

/** The sheets as Univer describes them, and which of them is in view. */
export interface Snapshot {
  readonly book: Partial<IWorkbookData>;
  readonly activeSheet: string;
}

/** Rows are stored in blocks, so that an edit rewrites little however long its sheet is. */
const BLOCK_ROWS = 128;

type Block = Required<Pick<Partial<IWorksheetData>, "cellData" | "rowData">>;

export function blockKey(sheetId: string, row: number): string {
  return `${Math.floor(row / BLOCK_ROWS)}:${sheetId}`;
}

function placeOf(key: string): { sheetId: string; firstRow: number } {
  const colon = key.indexOf(":");
  return { sheetId: key.slice(colon + 1), firstRow: Number(key.slice(0, colon)) * BLOCK_ROWS };
}

export function sheetOfBlock(key: string): string {
  return placeOf(key).sheetId;
}

/** The keys of all blocks of this sheet that hold something. */
export function blocksOf({ book }: Snapshot, sheetId: string): Set<string> {
  const { cellData = {}, rowData = {} } = book.sheets?.[sheetId] ?? {};
  const rows = [...Object.keys(cellData), ...Object.keys(rowData)];
  return new Set(rows.map((row) => blockKey(sheetId, Number(row))));
}

/** Undefined for an empty block. */
export function blockText({ book }: Snapshot, key: string): string | undefined {
  const { sheetId, firstRow } = placeOf(key);
  const { cellData = {}, rowData = {} } = book.sheets?.[sheetId] ?? {};
  const block: Block = { cellData: {}, rowData: {} };
  let isEmpty = true;
  for (let row = firstRow; row < firstRow + BLOCK_ROWS; row++) {
    if (cellData[row]) block.cellData[row] = cellData[row];
    if (rowData[row]) block.rowData[row] = rowData[row];
    isEmpty &&= !cellData[row] && !rowData[row];
  }
  return isEmpty ? undefined : JSON.stringify(block);
}

/** All of the snapshot that is in no block. */
export function outlineOf({ book, activeSheet }: Snapshot): Snapshot {
  const sheets = Object.entries(book.sheets ?? {}).map(([id, sheet]) => [
    id,
    { ...sheet, cellData: {}, rowData: {} },
  ]);
  return { book: { ...book, sheets: Object.fromEntries(sheets) }, activeSheet };
}

/** Puts the blocks back into their outline. */
export function fillOutline({ book }: Snapshot, blocks: ReadonlyMap<string, string>): void {
  for (const [key, text] of blocks) {
    const sheet = book.sheets?.[sheetOfBlock(key)];
    const { cellData, rowData } = JSON.parse(text) as Block;
    Object.assign(sheet?.cellData ?? {}, cellData);
    Object.assign(sheet?.rowData ?? {}, rowData);
  }
}
