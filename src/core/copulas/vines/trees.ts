import { sum, times } from "../../numerics/arrays";
import { Forest } from "./structure";

export type VineStructure = "R" | "C" | "D";

/** An edge that a tree may take, between two of its nodes. */
export interface Link {
  readonly nodes: readonly [number, number];
  readonly tau: number;
}

/** Every order of this many variables is weighed; beyond it, a path is improved locally. */
const EXACT_PATH_UP_TO = 14;

/** Kruskal's spanning tree with the greatest sum of |tau|. */
export function heaviestTree<One extends Link>(links: readonly One[]): One[] {
  const forest = new Forest();
  const strongestFirst = [...links].sort((a, b) => Math.abs(b.tau) - Math.abs(a.tau));
  const chosen = new Set(
    strongestFirst.filter(({ nodes }) => forest.join(`${nodes[0]}`, `${nodes[1]}`)),
  );
  return links.filter((link) => chosen.has(link));
}

/** The star on the node with the greatest sum of |tau|. Every two nodes must have a link. */
export function heaviestStar<One extends Link>(links: readonly One[], size: number): One[] {
  const stars = times(size, (node) => links.filter(({ nodes }) => nodes.includes(node)));
  const weights = stars.map((star) => sum(star.map(({ tau }) => Math.abs(tau))));
  return stars[weights.indexOf(Math.max(...weights))];
}

/** Held and Karp's recursion over the sets of nodes that a path has visited. */
function exactPath(weights: readonly number[][]): number[] {
  const size = weights.length;
  const best = new Float64Array(size << size).fill(-1);
  const before = new Int8Array(size << size).fill(-1);
  for (let set = 1; set < 1 << size; set++) {
    for (let last = 0; last < size; last++) {
      const rest = set & ~(1 << last);
      if (rest === 0) best[set * size + last] = 0;
      for (let other = 0; rest !== set && other < size; other++) {
        const total = best[rest * size + other] + weights[other][last];
        if (!((rest >> other) & 1) || total <= best[set * size + last]) continue;
        best[set * size + last] = total;
        before[set * size + last] = other;
      }
    }
  }
  let set = (1 << size) - 1;
  const whole = [...best.subarray(set * size)];
  const path: number[] = [];
  for (let last = whole.indexOf(Math.max(...whole)); last >= 0;) {
    path.push(last);
    [last, set] = [before[set * size + last], set & ~(1 << last)];
  }
  return path;
}

/** Goes to the strongest neighbour each time, then reverses stretches for as long as that gains. */
function improvedPath(weights: readonly number[][], start: number): number[] {
  const path = [start];
  while (path.length < weights.length) {
    const open = weights[path[path.length - 1]].map((weight, node) =>
      path.includes(node) ? -1 : weight,
    );
    path.push(open.indexOf(Math.max(...open)));
  }
  const between = (i: number, j: number): number => weights[path[i]]?.[path[j]] ?? 0;
  for (let gained = true; gained;) {
    gained = false;
    for (let i = 0; i < path.length; i++) {
      for (let j = i + 1; j < path.length; j++) {
        if (between(i - 1, j) + between(i, j + 1) <= between(i - 1, i) + between(j, j + 1) + 1e-12)
          continue;
        path.splice(i, j + 1 - i, ...path.slice(i, j + 1).reverse());
        gained = true;
      }
    }
  }
  return path;
}

/** The order of the nodes with the greatest sum of |tau| between neighbours. */
export function heaviestPath(links: readonly Link[], size: number): number[] {
  const weights = times(size, () => times(size, () => 0));
  for (const {
    nodes: [a, b],
    tau,
  } of links)
    weights[a][b] = weights[b][a] = Math.abs(tau);
  if (size <= EXACT_PATH_UP_TO) return exactPath(weights);
  const paths = times(size, (start) => improvedPath(weights, start));
  const totals = paths.map((path) => sum(path.slice(1).map((node, at) => weights[path[at]][node])));
  return paths[totals.indexOf(Math.max(...totals))];
}

export function alongPath<One extends Link>(links: readonly One[], path: readonly number[]): One[] {
  return links.filter(({ nodes: [a, b] }) => Math.abs(path.indexOf(a) - path.indexOf(b)) === 1);
}
