import { messageOf } from "../message";
import type { Workbook } from "../workbook";
import { type DraftKind, FIRST_RELEASE_KEY, keyOf, readDraft, storedText } from "./stored";

export interface DraftState<Draft> {
  readonly draft: Draft;
  readonly savedAt: number;
  /** Why the stored draft is being kept as it is, so that changes are not saved. */
  readonly fault?: string;
  readonly saveError?: string;
}

type Settings = Pick<Workbook, "loadSetting" | "saveSetting" | "loadLocal" | "saveLocal">;

/**
 * The views' drafts. Each change is kept on this device. Saving to the document clears Excel's
 * Undo, so that happens only just before the pane writes cells.
 */
export class DraftStore {
  private readonly states = new Map<string, DraftState<unknown>>();
  private readonly listeners = new Set<() => void>();

  constructor(private readonly settings: Settings) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  get<Draft>(kind: DraftKind<Draft>): DraftState<Draft> {
    if (!this.states.has(kind.name)) {
      const stored = readDraft(kind, {
        local: this.settings.loadLocal(keyOf(kind)),
        document: this.settings.loadSetting(keyOf(kind)),
        firstRelease: this.settings.loadSetting(FIRST_RELEASE_KEY),
      });
      const { draft = kind.fresh, savedAt = 0, fault } = stored;
      this.states.set(kind.name, { draft, savedAt, fault });
    }
    return this.states.get(kind.name) as DraftState<Draft>;
  }

  set<Draft>(kind: DraftKind<Draft>, draft: Draft): void {
    const savedAt = this.nextTime(kind);
    let saveError: string | undefined;
    try {
      const text = storedText(kind, draft, savedAt);
      if (!this.get(kind).fault) this.settings.saveLocal(keyOf(kind), text);
    } catch (error) {
      saveError = `The draft will be lost when the workbook closes: ${messageOf(error)}`;
    }
    this.change(kind, { draft, savedAt, saveError });
  }

  /** A failure is shown in the view, and stops nothing: the cells matter more than the draft. */
  async saveToDocument<Draft>(kind: DraftKind<Draft>, draft = this.get(kind).draft): Promise<void> {
    if (this.get(kind).fault) return;
    const savedAt = this.nextTime(kind);
    try {
      await this.settings.saveSetting(keyOf(kind), storedText(kind, draft, savedAt));
      this.change(kind, { savedAt, saveError: undefined });
    } catch (error) {
      const saveError = `The draft could not be saved in the workbook: ${messageOf(error)}`;
      this.change(kind, { saveError });
    }
  }

  /** Gives up a stored draft that cannot be used, in both places. */
  async replaceStored<Draft>(kind: DraftKind<Draft>): Promise<void> {
    this.change(kind, { fault: undefined });
    await this.saveToDocument(kind);
    this.set(kind, this.get(kind).draft);
  }

  /** A colleague's clock may run ahead, and a change must still count as later than theirs. */
  private nextTime(kind: DraftKind<unknown>): number {
    return Math.max(Date.now(), this.get(kind).savedAt + 1);
  }

  private change<Draft>(kind: DraftKind<Draft>, part: Partial<DraftState<Draft>>): void {
    this.states.set(kind.name, { ...this.get(kind), ...part });
    for (const listener of [...this.listeners]) listener();
  }
}
