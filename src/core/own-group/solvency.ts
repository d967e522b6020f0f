import { badInput } from "../failure";
import { sum } from "../numerics/arrays";

/*
 * Group solvency after Directive 2009/138/EC (Articles 221, 222, 230, 233), Delegated Regulation
 * 2015/35 (Articles 330, 335, 336) and Annex I of Directive 2002/87/EC.
 */

export type Sector = "insurer" | "holding" | "bank" | "other";

/** An entity as it reports to its supervisor. */
export interface ReportedEntity {
  readonly name: string;
  /** -1 for the top. */
  readonly parent: number;
  readonly ownership: number;
  /** With its holdings. */
  readonly soloOwnFunds: number;
  /** Of this entity, in its parent's own funds. */
  readonly bookValue: number;
  readonly scr: number;
  readonly mcr: number;
  readonly nonAvailable: number;
  readonly sector: Sector;
  readonly method: 1 | 2;
}

/** One entity's part of each of the group's figures. */
export type Contribution = Readonly<
  Record<
    | "ownFunds"
    | "nonAvailable"
    | "minorities"
    | "deficits"
    | "available"
    | "scr"
    | "surplus"
    | "diversification",
    number
  >
>;

/** The controlled insurers and holdings under method 1. */
export interface Core {
  readonly size: number;
  /** The sum of their own SCRs. */
  readonly undiversified: number;
  readonly requirement: number;
}

export function groupSolvencyOf(
  entities: readonly ReportedEntity[],
  diversifiedScr: number | undefined,
  bearsDeficits: boolean,
): { parts: Contribution[]; core: Core } {
  const chainOf = (i: number): number[] =>
    entities[i].parent < 0 ? [] : [entities[i].ownership, ...chainOf(entities[i].parent)];
  const members = entities.map((entity, i) => {
    const chain = chainOf(i);
    const isControlled = chain.every((ownership) => ownership > 0.5);
    const holdings = entities.filter(({ parent }) => parent === i).map((held) => held.bookValue);
    return {
      ...entity,
      share: chain.reduce((product, ownership) => product * ownership, 1),
      isControlled,
      isCore: isControlled && entity.method === 1 && ["insurer", "holding"].includes(entity.sector),
      netFunds: entity.soloOwnFunds - sum(holdings),
    };
  });
  const core = members.filter(({ isCore }) => isCore);
  const undiversified = sum(core.map(({ scr }) => scr));
  const floor = sum(core.map(({ mcr }) => mcr));
  const requirement = core.length > 0 ? Math.max(diversifiedScr ?? undiversified, floor) : 0;
  if (undiversified === 0 && requirement > 0) {
    throw badInput(
      `entities, scr: the consolidated entities need ${requirement} together, but the scr of each is 0, so it cannot be shared out. Give each its scr.`,
    );
  }

  const parts = members.map((member): Contribution => {
    const { isCore, share, netFunds } = member;
    const weight = isCore ? 1 : share;
    const own = isCore && member.scr > 0 ? (member.scr * requirement) / undiversified : member.scr;
    const [ownFunds, scr] = [weight * netFunds, weight * own];
    const nonAvailable = weight * Math.max(member.nonAvailable - own, 0);
    const minorities = isCore ? (1 - share) * Math.max(netFunds - scr - nonAvailable, 0) : 0;
    const deficits =
      bearsDeficits && member.isControlled && !isCore
        ? (1 - share) * Math.max(member.scr - member.soloOwnFunds, 0)
        : 0;
    const available = ownFunds - nonAvailable - minorities - deficits;
    return {
      ownFunds,
      nonAvailable,
      minorities,
      deficits,
      available,
      scr,
      surplus: available - scr,
      diversification: member.scr - own,
    };
  });
  return { parts, core: { size: core.length, undiversified, requirement } };
}
