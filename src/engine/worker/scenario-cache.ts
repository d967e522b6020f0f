import { LRUCache } from "lru-cache";
import { times } from "../../core/numerics/arrays";
import { BLOCK } from "../../core/sampling/sampling";

const PAGE_COLUMNS = 32;
const PAGE_BYTES = PAGE_COLUMNS * BLOCK * Float64Array.BYTES_PER_ELEMENT;

/** Columns that share one buffer. */
type Page = readonly Float64Array[];

/** A replicate's columns, block after block. */
export type Pages = readonly Page[];

function newPage(): Page {
  const values = new Float64Array(PAGE_COLUMNS * BLOCK);
  return times(PAGE_COLUMNS, (column) => values.subarray(column * BLOCK, (column + 1) * BLOCK));
}

export function columnIn(pages: Pages, index: number): Float64Array {
  return pages[Math.floor(index / PAGE_COLUMNS)][index % PAGE_COLUMNS];
}

interface Entry {
  readonly scenarios: string;
  readonly pages: Pages;
  /** Cheap to draw again, and asked for only once so far. */
  passing: boolean;
}

/**
 * A worker's scenarios, least recently used first. Its pages are all one size and are reused, so
 * its memory never waits on the garbage collector. Touching fresh memory can take longer than
 * drawing a small model, so passing scenarios give up their pages early.
 */
export class ScenarioCache {
  bytes = 0;
  private readonly entries = new Map<string, Entry>();
  private readonly seen = new LRUCache<string, true>({ max: 4096 });
  private free: Page[] = [];

  get(scenarios: string, replicate: number): Pages | undefined {
    const key = `${scenarios}/${replicate}`;
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    entry.passing = false;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.pages;
  }

  /**
   * Room for a replicate, if the budget has any. A model never evicts its own replicates: one that
   * is too large keeps its first few, where plain LRU would keep none that the next pass could use.
   */
  reserve(scenarios: string, columns: number, budget: number): Pages | undefined {
    const count = Math.ceil(columns / PAGE_COLUMNS);
    const room = budget - count * PAGE_BYTES;
    const others = [...this.entries].filter(([, entry]) => entry.scenarios !== scenarios);
    const evictable = others.reduce((bytes, [, { pages }]) => bytes + pages.length * PAGE_BYTES, 0);
    if (this.bytes - evictable > room) return undefined;

    const latest = others.at(-1)?.[1].scenarios;
    for (const [key, entry] of others) {
      if (this.free.length < count && entry.passing && entry.scenarios !== latest) this.evict(key);
    }
    for (const [key] of others) if (this.bytes > room) this.evict(key);
    return times(count, () => this.free.pop() ?? newPage());
  }

  set(scenarios: string, replicate: number, pages: Pages, isCheap: boolean): void {
    const key = `${scenarios}/${replicate}`;
    this.entries.set(key, { scenarios, pages, passing: isCheap && !this.seen.has(key) });
    this.seen.set(key, true);
    this.bytes += pages.length * PAGE_BYTES;
  }

  clear(): void {
    this.entries.clear();
    this.free = [];
    this.bytes = 0;
  }

  private evict(key: string): void {
    const pages = this.entries.get(key)?.pages ?? [];
    this.entries.delete(key);
    this.bytes -= pages.length * PAGE_BYTES;
    this.free.push(...pages);
  }
}
