import { dotOfLists, sum } from "../numerics/arrays";
import { isReinsurance, type OwnGroup } from "./group";
import type { Combination } from "./group-risks";

/*
 * A group as the workers see it. Each part holds only what its figures depend on, so that a change
 * of one input leaves the answers to the other questions in the cache.
 */

/** A reinsurance contract. */
export interface Treaty {
  readonly from: number;
  readonly to: number;
  readonly share: number;
  readonly limit: number;
  /** Undefined for a quota share. */
  readonly attachment?: number;
  /** The combination that holds the risks' part of its subject loss. */
  readonly subject: number;
  /** The earlier treaties whose claims count in its subject loss, unless all the cedent's do. */
  readonly earlier?: readonly number[];
}

/** What turns the risks into each entity's unexpected loss, net of reinsurance. */
export interface Books {
  /** Each entity's gross loss, then the subjects that cover only some of an entity's risks. */
  readonly combinations: readonly Combination[];
  readonly entities: readonly {
    readonly meanLoss: number;
    readonly absorption: number;
    readonly absorptionLimit: number;
  }[];
  readonly treaties: readonly Treaty[];
}

/** A guarantee or a stop loss. */
export interface Support {
  readonly to: number;
  readonly share: number;
  readonly limit: number;
  /** True if it restores tied capital, false if it only clears a deficit. */
  readonly isStopLoss: boolean;
}

/** One payer's turn in the waterfall. */
export interface Turn {
  readonly payer: number;
  /** True in the opening round, whose claims and capacities are all measured before any is paid. */
  readonly isOpening: boolean;
  readonly subsidiaries: readonly { readonly entity: number; readonly ownership: number }[];
  /** Positions among the supports. */
  readonly supports: readonly number[];
}

export interface Waterfall {
  readonly supports: readonly Support[];
  readonly turns: readonly Turn[];
  /** Whether a payer may use its subsidiaries' surplus. */
  readonly usesSurplus: boolean;
  /** A difference up to this size is rounding. */
  readonly tolerance: number;
}

/** The amounts that are fixed before the year starts. */
export interface Terms {
  /** Own funds and the expected result, with premiums received and paid. */
  readonly certain: readonly number[];
  readonly tied: readonly number[];
}

const ROUNDING = 1e-12;

function combinationOf(weights: readonly number[], among?: readonly number[]): Combination {
  const risks = [...weights.keys()].filter((r) => weights[r] !== 0 && (among?.includes(r) ?? true));
  return { risks, weights: risks.map((r) => weights[r]) };
}

export function booksOf({ entities, exposures, means, contracts }: OwnGroup): Books {
  const combinations = exposures.map((weights) => combinationOf(weights));
  const positions = new Map(combinations.map((one, at) => [JSON.stringify(one), at]));
  const positionOf = (combination: Combination): number => {
    const key = JSON.stringify(combination);
    if (!positions.has(key)) positions.set(key, combinations.push(combination) - 1);
    return positions.get(key)!;
  };
  const reinsurance = contracts.filter(isReinsurance);
  const treaties = reinsurance.map(({ from, to, type, share, limit, attachment, on }) => ({
    from,
    to,
    share,
    limit,
    attachment: type === "excess of loss" ? attachment : undefined,
    subject: on ? positionOf(combinationOf(exposures[to], on.risks)) : to,
    earlier: on?.contracts.map((at) => reinsurance.indexOf(contracts[at])),
  }));
  return {
    combinations,
    entities: entities.map(({ absorption, absorptionLimit }, i) => ({
      meanLoss: dotOfLists(exposures[i], means),
      absorption,
      absorptionLimit,
    })),
    treaties,
  };
}

export function waterfallOf(group: OwnGroup): Waterfall {
  const { entities, exposures, means, contracts, capacity } = group;
  const supports = contracts.filter((contract) => !isReinsurance(contract));
  const isBelow = (entity: number, payer: number): boolean =>
    entity > 0 && (entities[entity].parent === payer || isBelow(entities[entity].parent, payer));
  const turnOf = (payer: number, isOpening: boolean): Turn => ({
    payer,
    isOpening,
    subsidiaries: entities.flatMap(({ parent, ownership }, entity) =>
      parent === payer && !isOpening ? { entity, ownership } : [],
    ),
    supports: supports.flatMap(({ from, to }, at) =>
      from === payer && isBelow(to, payer) !== isOpening ? at : [],
    ),
  });
  const turns = [
    ...entities.map((_, payer) => turnOf(payer, true)),
    ...entities.map((_, payer) => turnOf(payer, false)).reverse(),
  ];
  // Gross losses round too, which tells once they dwarf the own funds.
  const sizes = entities.map(
    ({ ownFunds }, i) => Math.abs(ownFunds) + 1e-3 * Math.abs(dotOfLists(exposures[i], means)),
  );
  return {
    supports: supports.map(({ to, share, limit, type }) => ({
      to,
      share,
      limit,
      isStopLoss: type === "stop loss",
    })),
    turns: turns.filter((turn) => turn.subsidiaries.length + turn.supports.length > 0),
    usesSurplus: capacity === "surplus",
    tolerance: ROUNDING * (sum(sizes) || 1),
  };
}
