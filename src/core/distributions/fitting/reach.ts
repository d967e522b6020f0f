import { minimiseOnGrid } from "../../numerics/minimise-line";
import type { Minimum } from "../../numerics/minimum";
import { polished } from "../../numerics/polish";

/*
 * The GPD and the GEV are both searched along their reach: with z = 1 + shape (x - location) / scale,
 * the log of z at the top of the data over z at the bottom. It is about shape × ln n. Every reach
 * keeps the data inside the support, and fixes the other parameters almost in closed form.
 */
const GRID = [-30, -14, -8, -4, -2, -1, 0, 1, 2, 4, 6, 9, 14, 24, 40, 60];

/**
 * With a value at the very bottom the likelihood grows without end at a far reach. That spike is no
 * estimate, so the search draws back from it to the best peak before it, if there is one.
 */
export function searchReach(
  profile: (reach: number) => number,
  slope: (reach: number) => number,
): Minimum<number> {
  const known = new Map<number, number>();
  const remembered = (reach: number): number => {
    if (!known.has(reach)) known.set(reach, profile(reach));
    return known.get(reach)!;
  };
  let count = GRID.length;
  while (count > 1 && remembered(GRID[count - 1]) < remembered(GRID[count - 2])) count--;
  const found = minimiseOnGrid(remembered, GRID.slice(0, count));
  return polished({ ...found, converged: found.converged && GRID[count - 1] > 0 }, slope);
}
