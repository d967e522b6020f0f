const TINY = 1e-300;
const MAX_TERMS = 1_000_000;

/** first + a(1) / (b(1) + a(2) / (b(2) + ...)), by Lentz's method. */
export function continuedFraction(
  first: number,
  a: (term: number) => number,
  b: (term: number) => number,
): number {
  let value = first || TINY;
  let numerators = value;
  let denominators = 0;
  for (let term = 1; term < MAX_TERMS; term++) {
    const above = a(term);
    const below = b(term);
    denominators = 1 / (below + above * denominators || TINY);
    numerators = below + above / numerators || TINY;
    const change = numerators * denominators;
    value *= change;
    if (!(Math.abs(change - 1) > 3e-16)) break;
  }
  return value;
}
