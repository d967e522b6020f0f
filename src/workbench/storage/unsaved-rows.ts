import { blockKey, blocksOf, blockText, sheetOfBlock, type Snapshot } from "./snapshot";

/** Knows which blocks differ from those in the database, and turns them into text a few at a time. */
export class UnsavedRows {
  private readonly changedSheets = new Set<string>();
  private readonly changedBlocks = new Set<string>();
  private texts = new Map<string, string | undefined>();
  /** Every block that the database may hold. */
  private readonly known: Set<string>;

  constructor(stored: Iterable<string>) {
    this.known = new Set(stored);
  }

  /** Without `rows`, any row of the sheet may have changed. */
  mark(sheetId: string, rows?: readonly number[]): void {
    if (!rows) this.changedSheets.add(sheetId);
    for (const row of rows ?? []) this.changedBlocks.add(blockKey(sheetId, row));
  }

  markAll(snapshot?: Snapshot): void {
    for (const key of this.known) this.changedBlocks.add(key);
    for (const sheetId of snapshot?.book.sheetOrder ?? []) this.mark(sheetId);
  }

  /** Works for about `ms`. Once it returns true, `take` has every change up to this moment. */
  prepare(snapshot: Snapshot, ms: number = Infinity): boolean {
    const end = performance.now() + ms;
    for (const sheetId of this.changedSheets) {
      const before = [...this.known].filter((key) => sheetOfBlock(key) === sheetId);
      for (const key of [...before, ...blocksOf(snapshot, sheetId)]) this.changedBlocks.add(key);
    }
    this.changedSheets.clear();
    for (const key of this.changedBlocks) {
      this.texts.set(key, blockText(snapshot, key));
      this.known.add(key);
      this.changedBlocks.delete(key);
      if (performance.now() > end) break;
    }
    return this.changedBlocks.size === 0;
  }

  take(): ReadonlyMap<string, string | undefined> {
    const { texts } = this;
    this.texts = new Map();
    return texts;
  }

  /** For blocks whose write has failed. */
  restore(keys: Iterable<string>): void {
    for (const key of keys) this.changedBlocks.add(key);
  }
}
