import type { VineCopula } from "../copula";
import { conditionalKey, Forest, setKey, treeOf, variablesOf } from "./structure";

/** `edge` is a position in the vine's list. */
export type VineFault =
  | { readonly kind: "repeat"; readonly edge: number; readonly variable: number }
  | {
      readonly kind: "unsupported";
      readonly edge: number;
      readonly variable: number;
      readonly given: readonly number[];
    }
  | { readonly kind: "cycle"; readonly edge: number; readonly tree: number }
  | { readonly kind: "incomplete"; readonly tree: number; readonly found: number };

/** The first reason, tree by tree, why the edges are no regular vine, truncated or whole. */
export function vineFault({ dimension, edges }: VineCopula): VineFault | undefined {
  const provided = new Set<string>();
  const trees = Math.max(...edges.map(treeOf));
  for (let tree = 1; tree <= trees; tree++) {
    const forest = new Forest();
    let found = 0;
    for (const [edge, shape] of edges.entries()) {
      if (treeOf(shape) !== tree) continue;
      const { first, second, given } = shape;
      const repeated = variablesOf(shape).find((j, at, all) => all.indexOf(j) < at);
      if (repeated !== undefined) return { kind: "repeat", edge, variable: repeated };
      const variable = [first, second].find(
        (j) => tree > 1 && !provided.has(conditionalKey(j, given)),
      );
      if (variable !== undefined) return { kind: "unsupported", edge, variable, given };
      if (!forest.join(setKey([first, ...given]), setKey([second, ...given])))
        return { kind: "cycle", edge, tree };
      provided
        .add(conditionalKey(first, [...given, second]))
        .add(conditionalKey(second, [...given, first]));
      found++;
    }
    if (found < dimension - tree) return { kind: "incomplete", tree, found };
  }
  return undefined;
}
