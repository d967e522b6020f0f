import type { IWorkbookData } from "@univerjs/presets";

const KEY = "conglo.workbench";
const FORMAT = 1;
const SAVE_DELAY = 300;

export interface Snapshot {
  readonly book: Partial<IWorkbookData>;
  readonly activeSheet: string;
}

interface Stored {
  readonly format: number;
  /** Absent until a sheet is changed, so that an untouched workbench shows the newest examples. */
  readonly snapshot?: Snapshot;
  readonly settings: readonly (readonly [string, string])[];
}

function parse(text: string): Stored | undefined {
  try {
    const stored = JSON.parse(text) as Stored;
    const { snapshot, settings, format } = stored;
    const sheets = snapshot?.book.sheetOrder?.map((id) => snapshot.book.sheets?.[id]) ?? [];
    const isWhole = !snapshot || (sheets.length > 0 && sheets.every(Boolean));
    return format === FORMAT && isWhole && settings.every(Array.isArray) ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** The sheets and the pane's settings, kept in the browser's local storage. */
export class SavedWork {
  snapshot?: Snapshot;
  private settings = new Map<string, string>();
  private text: string | null = null;
  private takeSnapshot?: () => Snapshot;
  private sheetsChanged = false;
  private due?: ReturnType<typeof setTimeout>;

  /** `store` is a function, because even naming local storage throws where it is forbidden. */
  constructor(
    private readonly store: () => Storage,
    private readonly warn: (message: string) => void,
  ) {
    this.attempt(() => {
      this.text = store().getItem(KEY);
      if (this.text === null) return;
      const stored = parse(this.text);
      this.snapshot = stored?.snapshot;
      this.settings = new Map(stored?.settings);
      if (stored) return;
      store().setItem(`${KEY}.unreadable`, this.text);
      warn(
        `The saved work is damaged or from a later version, so the examples are shown. It is kept in local storage as "${KEY}.unreadable".`,
      );
    });
  }

  /** Whether another tab has saved since this one last loaded or saved. */
  get isStale(): boolean {
    return this.attempt(() => this.store().getItem(KEY) !== this.text) ?? false;
  }

  follow(takeSnapshot: () => Snapshot): void {
    this.takeSnapshot = takeSnapshot;
  }

  /** The sheets have changed, and are saved shortly. */
  changed(): void {
    this.sheetsChanged = true;
    this.schedule();
  }

  setting(key: string): string | undefined {
    return this.settings.get(key);
  }

  saveSetting(key: string, value: string): void {
    this.settings.set(key, value);
    this.schedule();
  }

  /** Saves now whatever is waiting to be saved. */
  flush(): void {
    if (this.due === undefined) return;
    this.cancel();
    if (this.sheetsChanged) this.snapshot = this.takeSnapshot?.();
    this.sheetsChanged = false;
    const stored: Stored = {
      format: FORMAT,
      snapshot: this.snapshot,
      settings: [...this.settings],
    };
    const text = JSON.stringify(stored);
    this.attempt(() => {
      this.store().setItem(KEY, text);
      this.text = text;
    });
  }

  discard(): void {
    this.cancel();
    this.attempt(() => this.store().removeItem(KEY));
  }

  private schedule(): void {
    this.due ??= setTimeout(() => this.flush(), SAVE_DELAY);
  }

  private cancel(): void {
    clearTimeout(this.due);
    this.due = undefined;
  }

  private attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch {
      this.warn(
        "The browser's storage is full or switched off, so your changes will be lost when this page closes. Copy out what you need.",
      );
      return undefined;
    }
  }
}
