import { nextTurn } from "../engine/turns";
import { DATABASE, Database, type Stored } from "./storage/database";
import { outlineText, parseWork, type Work } from "./storage/formats";
import type { Snapshot } from "./storage/snapshot";
import { UnsavedRows } from "./storage/unsaved-rows";

/** Where the first release kept its work, in local storage. */
const FIRST_FORMAT_KEY = "conglo.workbench";
const SAVE_DELAY_MS = 300;
const SLICE_MS = 8;

const NO_SHEETS: Snapshot = { book: {}, activeSheet: "" };
const KEEP_IT = "Save the workbook as a file to keep them.";
const NO_ROOM = `Your changes are not saved: the browser's storage is full or switched off. ${KEEP_IT}`;
const OTHER_TAB = `Your changes are not saved, because another tab has saved its own. ${KEEP_IT}`;

export interface SavedWorkHost {
  /** A function, because even naming local storage throws where it is forbidden. */
  localStorage(): Storage;
  warn(message: string): void;
  /** Told after each attempt to save. */
  showSaved(succeeded: boolean): void;
}

function orUndefined<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The sheets and the document's settings, kept in the browser's IndexedDB. */
export class SavedWork {
  /** The sheets as they were loaded. */
  snapshot?: Snapshot;
  hasFailed = false;
  private database?: Database;
  private settings = new Map<string, string>();
  private rows = new UnsavedRows([]);
  private liveSnapshot?: () => Snapshot;
  /** False while the sheets are the untouched examples. */
  private keepsSheets = false;
  private isUnsaved = false;
  private isWriting = false;
  private isReplaced = false;
  private due?: ReturnType<typeof setTimeout>;
  private writing: Promise<unknown> = Promise.resolve();

  private constructor(private readonly host: SavedWorkHost) {}

  static async open(host: SavedWorkHost): Promise<SavedWork> {
    const work = new SavedWork(host);
    let stored: Stored = { blocks: new Map() };
    try {
      const database = await Database.open();
      stored = await database.read();
      work.rows = new UnsavedRows(stored.blocks.keys());
      await work.load(database, stored);
      work.database = database;
    } catch {
      host.warn("The browser's storage cannot be opened, so nothing will be saved in it.");
    }
    if (!work.snapshot) await work.migrate();
    return work;
  }

  /** Whether there is anything of the user's own: changed sheets, or a draft. */
  get holdsWork(): boolean {
    return this.keepsSheets || this.settings.size > 0;
  }

  /** Whether a reload would show another tab's work and lose none of this one's. */
  async isBehind(): Promise<boolean> {
    await this.writing;
    return ((await this.database?.isStale()) ?? false) && !this.isUnsaved;
  }

  /** `liveSnapshot` must be quick: it gives Univer's own objects, which are only read. */
  follow(liveSnapshot: () => Snapshot): void {
    this.liveSnapshot = liveSnapshot;
  }

  /** Notes rows for the next save. Without `rows`, any row of the sheet may have changed. */
  touch(sheetId: string, rows?: readonly number[]): void {
    this.rows.mark(sheetId, rows);
  }

  /** The user has changed the sheets, which are saved shortly. */
  changed(): void {
    if (!this.keepsSheets) this.rows.markAll(this.liveSnapshot?.());
    this.keepsSheets = true;
    this.schedule();
  }

  /** Another sheet is in view, which alone is no reason to keep the examples. */
  viewChanged(): void {
    if (this.keepsSheets) this.schedule();
  }

  setting(key: string): string | undefined {
    return this.settings.get(key);
  }

  saveSetting(key: string, value: string): void {
    this.settings.set(key, value);
    this.schedule();
  }

  /** Starts at once to write whatever waits. Resolves with whether everything is saved. */
  async flush(): Promise<boolean> {
    // One write at a time, since each builds on the one before.
    while (this.isWriting) await this.writing;
    if (this.isUnsaved && !this.isReplaced) void this.write(this.currentWork());
    await this.writing;
    return !this.hasFailed;
  }

  /**
   * Stores other sheets, or none for the examples, in place of all the work; the page must then be
   * reloaded. Resolves with false, and changes nothing, if they cannot be stored.
   */
  async replace(snapshot?: Snapshot, settings: Work["settings"] = []): Promise<boolean> {
    this.isReplaced = true;
    await this.writing;
    this.rows.markAll(snapshot);
    await this.write({ snapshot, settings });
    if (!this.hasFailed) this.removeFirstFormat();
    this.isReplaced = !this.hasFailed;
    return this.isReplaced;
  }

  private async load(database: Database, stored: Stored): Promise<void> {
    if (stored.outline === undefined) return;
    const work = parseWork(stored.outline, stored.blocks);
    if (work) return this.adopt(work);
    await database.setAside(stored);
    this.host.warn(
      `The saved work is damaged or from a later version, so the examples are shown. It is kept under "unreadable" in the browser's database "${DATABASE}".`,
    );
  }

  private adopt({ snapshot, settings }: Work): void {
    this.snapshot = snapshot;
    this.keepsSheets = snapshot !== undefined;
    this.settings = new Map([...this.settings, ...settings]);
  }

  /** The old text goes only once the database holds all of it. */
  private async migrate(): Promise<void> {
    const text = orUndefined(() => this.host.localStorage().getItem(FIRST_FORMAT_KEY));
    if (text == null) return;
    const work = parseWork(text);
    if (!work) {
      return this.host.warn(
        `The work of an earlier version is damaged, so the examples are shown. It is still in local storage, as "${FIRST_FORMAT_KEY}".`,
      );
    }
    this.adopt(work);
    this.rows.markAll(work.snapshot);
    await this.write(this.currentWork());
    if (!this.hasFailed) this.removeFirstFormat();
  }

  private removeFirstFormat(): void {
    orUndefined(() => this.host.localStorage().removeItem(FIRST_FORMAT_KEY));
  }

  private currentWork(): Work {
    const snapshot = this.keepsSheets ? (this.liveSnapshot?.() ?? this.snapshot) : undefined;
    return { snapshot, settings: [...this.settings] };
  }

  private schedule(): void {
    this.isUnsaved = true;
    this.due ??= setTimeout(() => void this.saveInSlices(), SAVE_DELAY_MS);
  }

  private async saveInSlices(): Promise<void> {
    await this.writing;
    const prepare = (): boolean =>
      this.rows.prepare(this.currentWork().snapshot ?? NO_SHEETS, SLICE_MS);
    while (!this.isReplaced && !prepare()) await nextTurn();
    this.due = undefined;
    await this.flush();
  }

  private write(work: Work): Promise<unknown> {
    this.rows.prepare(work.snapshot ?? NO_SHEETS);
    const blocks = this.rows.take();
    this.isUnsaved = false;
    this.isWriting = true;
    const written = this.database?.write({ outline: outlineText(work), blocks });
    this.writing = (written ?? Promise.reject(new Error("no database"))).then(
      () => this.report(),
      (error: Error) => {
        this.rows.restore(blocks.keys());
        this.isUnsaved = true;
        this.report(error.name === "ConstraintError" ? OTHER_TAB : NO_ROOM);
      },
    );
    return this.writing;
  }

  private report(fault?: string): void {
    this.isWriting = false;
    if (fault && !this.hasFailed) this.host.warn(fault);
    this.hasFailed = fault !== undefined;
    this.host.showSaved(!this.hasFailed);
  }
}
