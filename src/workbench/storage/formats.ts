import { fillOutline, outlineOf, type Snapshot } from "./snapshot";

/** Format 1 is one text in local storage. Format 2 leaves the rows to blocks beside that text. */
export const FORMAT = 2;

export interface Work {
  /** Absent until a sheet is changed, so that an untouched workbench shows the newest examples. */
  readonly snapshot?: Snapshot;
  readonly settings: readonly (readonly [string, string])[];
}

export function outlineText({ snapshot, settings }: Work): string {
  return JSON.stringify({ format: FORMAT, snapshot: snapshot && outlineOf(snapshot), settings });
}

/** Undefined if the text is damaged, or of a later format. */
export function parseWork(
  text: string,
  blocks: ReadonlyMap<string, string> = new Map(),
): Work | undefined {
  try {
    const { snapshot, settings, format } = JSON.parse(text) as Work & { format: number };
    const sheets = snapshot?.book.sheetOrder?.map((id) => snapshot.book.sheets?.[id]) ?? [];
    const isWhole = !snapshot || (sheets.length > 0 && sheets.every(Boolean));
    if (![1, FORMAT].includes(format) || !isWhole || !settings.every(Array.isArray))
      return undefined;
    if (snapshot) fillOutline(snapshot, blocks);
    return { snapshot, settings };
  } catch {
    return undefined;
  }
}
