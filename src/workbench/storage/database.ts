import { type DBSchema, type IDBPDatabase, openDB } from "idb";

export const DATABASE = "conglo.workbench";
const OUTLINE = "outline";

interface Schema extends DBSchema {
  work: { key: string; value: string };
  blocks: { key: string; value: string };
  /** A key for each save. Adding one twice fails, so two tabs can never mix their blocks. */
  revisions: { key: number; value: true };
  unreadable: { key: number; value: Stored };
}

export interface Stored {
  readonly outline?: string;
  readonly blocks: ReadonlyMap<string, string>;
}

export interface Changes {
  readonly outline: string;
  /** Undefined deletes a block. */
  readonly blocks: ReadonlyMap<string, string | undefined>;
}

/** The saved work's place in IndexedDB. Each write is whole or not at all. */
export class Database {
  private revision = 0;

  private constructor(private readonly connection: IDBPDatabase<Schema>) {}

  static async open(): Promise<Database> {
    const connection = await openDB<Schema>(DATABASE, 1, {
      upgrade(created) {
        for (const name of ["work", "blocks", "revisions"] as const)
          created.createObjectStore(name);
        created.createObjectStore("unreadable", { autoIncrement: true });
      },
    });
    return new Database(connection);
  }

  async read(): Promise<Stored> {
    const transaction = this.connection.transaction(["work", "blocks", "revisions"]);
    const blocks = transaction.objectStore("blocks");
    const [outline, keys, texts, latest] = await Promise.all([
      transaction.objectStore("work").get(OUTLINE),
      blocks.getAllKeys(),
      blocks.getAll(),
      transaction.objectStore("revisions").openKeyCursor(null, "prev"),
    ]);
    this.revision = latest?.key ?? 0;
    return { outline, blocks: new Map(keys.map((key, at) => [key, texts[at]])) };
  }

  /** Whether another tab has written since this one last read or wrote. */
  async isStale(): Promise<boolean> {
    const next = this.revision + 1;
    return (await this.connection.getKey("revisions", next)) !== undefined;
  }

  /**
   * Rejects with a ConstraintError if this tab is stale. Nothing is awaited before the commit, so
   * a write that starts as the page closes still completes.
   */
  async write({ outline, blocks }: Changes): Promise<void> {
    const transaction = this.connection.transaction(["work", "blocks", "revisions"], "readwrite");
    const store = transaction.objectStore("blocks");
    const requests = [
      transaction.objectStore("revisions").add(true, this.revision + 1),
      transaction.objectStore("work").put(outline, OUTLINE),
      ...[...blocks].map(([key, text]) => (text ? store.put(text, key) : store.delete(key))),
    ];
    transaction.commit();
    await Promise.all([...requests, transaction.done]);
    this.revision++;
  }

  async setAside(stored: Stored): Promise<void> {
    await this.connection.add("unreadable", stored);
  }
}
