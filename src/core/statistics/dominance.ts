import type { Ranking } from "./ranks";

/** A Fenwick tree: counts rows by tie group, and sums the counts below a group, in log time. */
export class GroupCounter {
  private readonly tree: Int32Array;

  constructor(groups: number) {
    this.tree = new Int32Array(groups + 1);
  }

  add(group: number): void {
    const { tree } = this;
    for (let node = group + 1; node < tree.length; node += node & -node) tree[node]++;
  }

  below(group: number): number {
    const { tree } = this;
    let count = 0;
    for (let node = group; node > 0; node &= node - 1) count += tree[node];
    return count;
  }
}

/** For each row, the rows that exceed it in neither column, itself included: n times C_n there. */
export function dominatedCounts(first: Ranking, second: Ranking): Int32Array {
  const { order, starts } = first;
  const counter = new GroupCounter(second.starts.length - 1);
  const counts = new Int32Array(order.length);
  for (let group = 0; group + 1 < starts.length; group++) {
    const end = starts[group + 1];
    for (let i = starts[group]; i < end; i++) counter.add(second.groups[order[i]]);
    for (let i = starts[group]; i < end; i++) {
      counts[order[i]] = counter.below(second.groups[order[i]] + 1);
    }
  }
  return counts;
}
