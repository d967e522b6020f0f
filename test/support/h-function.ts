import { conditionalCdf, conditionalQuantile } from "../../src/core/copulas/conditional";
import { conditionalOf } from "../../src/core/copulas/pair";
import { tailsOf } from "../../src/core/numerics/probability";

/** P(U <= u | V = v) and its inverse in u, where U is the pair's variable `own`. */
export function hFunction(copula, own = 0) {
  const conditional = conditionalOf(copula, own, 1 - own);
  return {
    h: (u, v) => conditionalCdf(conditional, tailsOf(u), tailsOf(v)).lower,
    hInverse: (level, v) => conditionalQuantile(conditional, tailsOf(level), tailsOf(v)).lower,
  };
}
