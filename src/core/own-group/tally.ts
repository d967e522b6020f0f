import type { Books, Waterfall } from "./books";
import type { Year } from "./year";

/** Sums over some paths. */
export interface Tally {
  /** For each entity, its final position less its net value and its premiums. */
  readonly transfers: Float64Array;
  /** For each entity, the paths on which it falls short. */
  readonly shortfalls: Float64Array;
  /** For each entity and each later one, row by row, the paths on which both do. */
  readonly pairs: Float64Array;
  /** The paths on which exactly 0, 1, 2... entities fall short. */
  readonly counts: Float64Array;
  /** One entry: the paths on which some payer pays less than it owes. */
  readonly anyDefault: Float64Array;
  readonly treatyDefaults: Float64Array;
  readonly supportClaims: Float64Array;
  readonly supportDefaults: Float64Array;
  /** Each risk's loss where an entity falls short, entity by entity; then where any does. */
  readonly stresses: Float64Array;
}

export function emptyTally(books: Books, { supports }: Waterfall, risks: number): Tally {
  const entities = books.entities.length;
  return {
    transfers: new Float64Array(entities),
    shortfalls: new Float64Array(entities),
    pairs: new Float64Array(entities * entities),
    counts: new Float64Array(entities + 1),
    anyDefault: new Float64Array(1),
    treatyDefaults: new Float64Array(books.treaties.length),
    supportClaims: new Float64Array(supports.length),
    supportDefaults: new Float64Array(supports.length),
    stresses: new Float64Array((entities + 1) * risks),
  };
}

/** Entry by entry. */
export function combineTallies(
  first: Tally,
  second: Tally,
  formula: (first: number, second: number) => number,
): Tally {
  const names = Object.keys(first) as (keyof Tally)[];
  return Object.fromEntries(
    names.map((name) => [name, first[name].map((value, at) => formula(value, second[name][at]))]),
  ) as unknown as Tally;
}

function addStress({ stresses }: Tally, entity: number, risks: Float64Array): void {
  const start = entity * risks.length;
  for (let risk = 0; risk < risks.length; risk++) stresses[start + risk] += risks[risk];
}

/** Adds a path that has been settled in full. `risks` are its losses. */
export function addYear(tally: Tally, year: Year, risks: Float64Array): void {
  const entities = tally.shortfalls.length;
  let short = 0;
  let defaults = false;
  for (let i = 0; i < entities; i++) {
    tally.transfers[i] += year.transfersTo(i);
    if (!year.fallsShort(i)) continue;
    short++;
    tally.shortfalls[i]++;
    for (let earlier = 0; short > 1 && earlier < i; earlier++) {
      tally.pairs[earlier * entities + i] += +year.fallsShort(earlier);
    }
    defaults ||= year.cutsDebts(i);
    addStress(tally, i, risks);
  }
  tally.counts[short]++;
  if (short > 0) addStress(tally, entities, risks);
  for (let at = 0; at < tally.treatyDefaults.length; at++) {
    tally.treatyDefaults[at] += +year.treatyDefaults(at);
  }
  for (let at = 0; at < tally.supportClaims.length; at++) {
    tally.supportClaims[at] += year.supportClaim(at);
    if (!year.supportDefaults(at)) continue;
    tally.supportDefaults[at]++;
    defaults = true;
  }
  tally.anyDefault[0] += +defaults;
}
