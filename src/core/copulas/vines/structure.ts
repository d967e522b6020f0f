import type { VineCopula, VineEdge } from "../copula";

export type EdgeShape = Omit<VineEdge, "copula">;

export function treeOf({ given }: EdgeShape): number {
  return given.length + 1;
}

export function variablesOf({ first, second, given }: EdgeShape): number[] {
  return [first, second, ...given];
}

export function setKey(variables: readonly number[]): string {
  return [...variables].sort((a, b) => a - b).join();
}

/** Names the distribution of a variable given some others. */
export function conditionalKey(variable: number, given: readonly number[]): string {
  return `${variable}|${setKey(given)}`;
}

/** A variable with the edges that tie it to the variables before it, lowest tree first. */
interface Stage {
  readonly variable: number;
  readonly edges: readonly VineEdge[];
}

/**
 * The order in which to generate a valid vine's variables, starting from any one of them. It is
 * found backwards: a variable that only one edge of the highest tree holds has one edge in each
 * tree, and without those a smaller vine is left. There are always two such variables; taking the
 * last makes the order independent of how the edges are listed.
 */
export function stagesOf({ dimension, edges }: VineCopula, start: number = 0): Stage[] {
  const stages: Stage[] = [];
  let left = [...edges].sort((a, b) => treeOf(a) - treeOf(b));
  while (left.length > 0) {
    const top = treeOf(left[left.length - 1]);
    const counts = new Int32Array(dimension);
    for (const edge of left)
      if (treeOf(edge) === top) for (const j of variablesOf(edge)) counts[j]++;
    const free = left
      .filter((edge) => treeOf(edge) === top)
      .flatMap(({ first, second }) => [first, second])
      .filter((j) => j !== start && counts[j] === 1);
    const variable = Math.max(...free);
    const holds = ({ first, second }: VineEdge): boolean =>
      first === variable || second === variable;
    stages.push({ variable, edges: left.filter(holds) });
    left = left.filter((edge) => !holds(edge));
  }
  return [{ variable: start, edges: [] }, ...stages.reverse()];
}

/** The same vine with its variables in another order: the new j-th is the old `order[j]`-th. */
export function renumbered(vine: VineCopula, order: readonly number[]): VineCopula {
  const moved = (old: number): number => order.indexOf(old);
  const edges = vine.edges.map(({ first, second, given, copula }) => ({
    first: moved(first),
    second: moved(second),
    given: given.map(moved),
    copula,
  }));
  return { ...vine, edges };
}

/** Nodes that edges have joined so far. */
export class Forest {
  private readonly parents = new Map<string, string>();

  /** False, and nothing changes, if the edge would close a loop. */
  join(first: string, second: string): boolean {
    const [a, b] = [this.rootOf(first), this.rootOf(second)];
    if (a !== b) this.parents.set(a, b);
    return a !== b;
  }

  private rootOf(node: string): string {
    while (this.parents.has(node)) node = this.parents.get(node)!;
    return node;
  }
}
