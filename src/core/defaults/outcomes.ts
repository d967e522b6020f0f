import { sum } from "../numerics/arrays";

/**
 * Entities whose defaults are to be tallied. An outcome is the sum of the defaulters' steps: with
 * steps of 1 it is their number, and with steps of 1, 2, 4, ... it is their set.
 */
export interface Entities {
  readonly probabilities: readonly number[];
  readonly steps: readonly number[];
}

export function outcomeCount({ steps }: Entities): number {
  return sum(steps) + 1;
}

/** The positions of the entities in a set, which is held as bits. */
export function membersOf(set: number): number[] {
  const members: number[] = [];
  for (let entity = 0; set >> entity; entity++) if ((set >> entity) & 1) members.push(entity);
  return members;
}

/** The outcomes of entities that default independently. Every term is positive, so none cancels. */
export function tallyIndependent(
  steps: readonly number[],
  defaults: Float64Array,
  survivals: Float64Array,
  outcomes: Float64Array,
): void {
  outcomes.fill(0);
  outcomes[0] = 1;
  let lowest = 0;
  let highest = 0;
  for (let entity = 0; entity < steps.length; entity++) {
    const step = steps[entity];
    const fails = defaults[entity];
    const survives = survivals[entity];
    if (fails === 0) continue;
    for (let k = highest; k >= lowest; k--) {
      outcomes[k + step] += fails * outcomes[k];
      outcomes[k] *= survives;
    }
    highest += step;
    while (lowest < highest && outcomes[lowest] === 0) lowest++;
    while (highest > lowest && outcomes[highest] === 0) highest--;
  }
}

export function independentOutcomes(entities: Entities): Float64Array {
  const defaults = Float64Array.from(entities.probabilities);
  const outcomes = new Float64Array(outcomeCount(entities));
  const survivals = defaults.map((probability) => 1 - probability);
  tallyIndependent(entities.steps, defaults, survivals, outcomes);
  return outcomes;
}

/** One uniform decides all: an entity defaults in its top part or, if reflected, its bottom part. */
export function comonotoneOutcomes(
  entities: Entities,
  reflected: readonly boolean[] = [],
): Float64Array {
  const { probabilities, steps } = entities;
  const outcomes = new Float64Array(outcomeCount(entities));
  const cuts = probabilities
    .map((p, i) => (reflected[i] ? { top: 1 - p, bottom: p, i } : { top: p, bottom: 1 - p, i }))
    .sort((a, b) => a.top - b.top || b.bottom - a.bottom);
  let outcome = sum(steps.filter((_, i) => !reflected[i]));
  let last = { top: 0, bottom: 1 };
  for (const cut of cuts) {
    outcomes[outcome] += Math.max(0, cut.top < 0.5 ? cut.top - last.top : last.bottom - cut.bottom);
    outcome += reflected[cut.i] ? steps[cut.i] : -steps[cut.i];
    last = cut;
  }
  outcomes[outcome] += last.bottom;
  return outcomes;
}
