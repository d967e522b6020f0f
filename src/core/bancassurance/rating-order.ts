import { dotOfLists } from "../numerics/arrays";
import type { RatingScale } from "./model";

/** Long enough to tell apart the best ratings, which seldom default within one year. */
const YEARS = 5;

function defaultChances(transitions: RatingScale["transitions"]): number[] {
  let chances = transitions.map(() => 0);
  for (let year = 0; year < YEARS; year++) {
    const later = [...chances, 1];
    chances = transitions.map((row) => dotOfLists(row, later));
  }
  return chances;
}

/**
 * The positions of ratings that may come in any order. Measured spreads and default rates both have
 * kinks, so the given order or its reverse stands unless one of its steps down is better on one
 * count and no worse on the other. Failing that, the spreads decide.
 */
export function bestToWorst({ spreads, transitions }: RatingScale): number[] {
  const chances = defaultChances(transitions);
  const isBetter = (a: number, b: number): boolean =>
    spreads[a] <= spreads[b] &&
    chances[a] <= chances[b] &&
    (spreads[a] < spreads[b] || chances[a] < chances[b]);
  const given = [...spreads.keys()];
  return (
    [given, [...given].reverse()].find((order) =>
      order.slice(1).every((rating, before) => !isBetter(rating, order[before])),
    ) ?? given.sort((a, b) => spreads[a] - spreads[b] || chances[a] - chances[b])
  );
}
