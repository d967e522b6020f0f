import type { CorrelationMatrix } from "../copulas/copula";
import { sum } from "../numerics/arrays";
import { riskMultipliers } from "./diagnostics";
import { squareRootCapital } from "./square-root";

/** A leaf has a capital. Any other module has parts, whose correlations are "sum" if they just add. */
export type Module = { readonly name: string } & (
  | { readonly capital: number }
  | { readonly parts: readonly Module[]; readonly correlation: CorrelationMatrix | "sum" }
);

export interface ModuleFigures {
  readonly name: string;
  /** The module's own aggregate, before it diversifies with any other. */
  readonly capital: number;
  /** Its parts' capitals; none for a leaf. */
  readonly parts: readonly number[];
  /** The rise in the top's capital per unit of this module's. Times `capital`, its Euler share. */
  readonly multiplier: number;
  readonly depth: number;
}

/** The module and then all under it: aggregated upwards, with the chain rule carried back down. */
export function treeFigures(module: Module): ModuleFigures[] {
  const own = { name: module.name, multiplier: 1, depth: 0 };
  if ("capital" in module) return [{ ...own, capital: module.capital, parts: [] }];
  const { correlation } = module;
  const branches = module.parts.map(treeFigures);
  const parts = branches.map(([top]) => top.capital);
  const capital =
    correlation === "sum"
      ? sum(parts)
      : squareRootCapital(parts, correlation, `tree, ${module.name}, correlation`);
  // A module with no capital grows one for one with whichever part grows first.
  const fallback = parts.map((part) => (correlation === "sum" || part === 0 ? 1 : 0));
  const multipliers = (correlation !== "sum" && riskMultipliers(parts, correlation)) || fallback;
  const below = branches.flatMap((branch, at) =>
    branch.map((one) => ({
      ...one,
      multiplier: one.multiplier * multipliers[at],
      depth: one.depth + 1,
    })),
  );
  return [{ ...own, capital, parts }, ...below];
}
