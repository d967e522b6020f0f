import type { TransferType } from "./group";
import type { Basis } from "./position-study";
import type { Arrangement } from "./waterfall";

export const STRUCTURES = [
  "holding",
  "parent-subsidiary",
  "guarantee",
  "retrocession",
  "integrated",
] as const;

export type Structure = (typeof STRUCTURES)[number];

/** How a legal form settles the year, from the group's waterfall without transfers. */
export function basisOf(structure: Structure, waterfall: Arrangement, quota: number): Basis {
  const withEachSubsidiary = (type: TransferType, share: number): Arrangement => ({
    ...waterfall,
    transfers: waterfall.parents.flatMap((from, to) =>
      from < 0 ? [] : [{ from, to, type, share, limit: Infinity }],
    ),
  });
  switch (structure) {
    case "holding":
      return "stand-alone";
    case "parent-subsidiary":
      return waterfall;
    case "guarantee":
      return withEachSubsidiary("guarantee", 1);
    case "retrocession":
      return withEachSubsidiary("quota share", quota);
    case "integrated":
      return "consolidated";
  }
}
