interface Entry {
  readonly scenarios: string;
  readonly values: Float64Array;
}

/** A worker's scenarios, a replicate an entry, least recently used first. */
export class ScenarioCache {
  private readonly entries = new Map<string, Entry>();
  bytes = 0;

  get(scenarios: string, replicate: number): Float64Array | undefined {
    const key = `${scenarios}/${replicate}`;
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.values;
  }

  /**
   * Room for a replicate, if the budget has any. A model never evicts its own replicates: one that
   * is too large keeps its first few, where plain LRU would keep none that the next pass could use.
   */
  reserve(scenarios: string, length: number, budget: number): Float64Array | undefined {
    const needed = length * Float64Array.BYTES_PER_ELEMENT;
    const others = [...this.entries].filter(([, entry]) => entry.scenarios !== scenarios);
    const evictable = others.reduce((bytes, [, { values }]) => bytes + values.byteLength, 0);
    if (this.bytes - evictable + needed > budget) return undefined;

    let recycled: Float64Array | undefined;
    for (const [key, { values }] of others) {
      if (this.bytes + needed <= budget) break;
      this.entries.delete(key);
      this.bytes -= values.byteLength;
      // Fresh memory costs a page fault for every 512 values.
      if (values.length === length) recycled = values;
    }
    return recycled ?? new Float64Array(length);
  }

  set(scenarios: string, replicate: number, values: Float64Array): void {
    this.entries.set(`${scenarios}/${replicate}`, { scenarios, values });
    this.bytes += values.byteLength;
  }

  clear(): void {
    this.entries.clear();
    this.bytes = 0;
  }
}
