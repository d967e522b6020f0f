import type { FamilyChoice, Rotation } from "../../../core/copulas/copula";
import { ARCHIMEDEAN_FAMILIES, archimedeanFamily } from "../../../core/copulas/families";
import { badInput } from "../../../core/failure";
import type { InputKind } from "../../addresses/input-kinds";
import type { Cell } from "../../cell";
import type { Entries } from "../../entries";
import { findKeyword, keywordIn, type Vocabulary } from "../../keyword";
import { CORRELATION, type NumberRule, type Place, placeText } from "../../number";
import { keywordKey } from "../../text";

const FAMILIES: Vocabulary = {
  independent: ["independence", "indep", "product"],
  comonotone: ["comonotonic", "comonotonicity", "co-monotone"],
  gauss: ["gaussian", "normal"],
  t: ["student", "student t", "student's t"],
  ...Object.fromEntries(ARCHIMEDEAN_FAMILIES.map(({ name }) => [name, []])),
};

export function isArchimedean(family: string): boolean {
  return ARCHIMEDEAN_FAMILIES.some(({ name }) => name === family);
}

export function isElliptical(family: string): boolean {
  return family === "gauss" || family === "t";
}

export function hasParameter(family: string): boolean {
  return isElliptical(family) || isArchimedean(family);
}

/** The values that a family's one parameter may take. */
export function parameterRule(family: string, dimension: number = 2): NumberRule {
  if (!isArchimedean(family)) return CORRELATION;
  const { low, high } = archimedeanFamily(family).bounds(dimension);
  return { from: low, upTo: high };
}

function split(cell: Cell): { bare: Cell; rotation: Rotation } {
  if (typeof cell !== "string") return { bare: cell, rotation: 0 };
  const key = keywordKey(cell).replace(/copula|rotated|degrees?/g, "");
  const [, angle] = /(?:^|\D)(90|180|270|0)(?!\d)/.exec(key) ?? [];
  const turned = /survival/.test(key) || (angle === undefined && /rotated/i.test(cell));
  const bare = turned && angle !== undefined && angle !== "180" ? key : key.replace("survival", "");
  const rotation = (angle === undefined ? (turned ? 180 : 0) : Number(angle)) as Rotation;
  return { bare: angle === undefined ? bare : bare.replace(angle, ""), rotation };
}

export function namesFamily(cell: Cell): boolean {
  return findKeyword(split(cell).bare, FAMILIES) !== undefined;
}

/** A family with its rotation: "Gaussian", "survival clayton", "gumbel 270". */
export function familyIn(cell: Cell, place: Place): FamilyChoice {
  const { bare, rotation } = split(cell);
  const family = findKeyword(bare, FAMILIES) ?? keywordIn(rotation ? bare : cell, place, FAMILIES);
  if (isArchimedean(family)) return { family, rotation };
  // These families are their own survival copulas.
  if (rotation % 180 === 0) return { family, rotation: 0 };
  throw badInput(
    `${placeText(place)}: ${family} takes no rotation; for negative dependence use gauss or t with a negative rho.`,
  );
}

/** The family of a block or of a vine's edge, where the rotation may have a cell of its own. */
export function rotatedFamilyIn(
  entries: Pick<Entries<"family" | "rotation">, "cell" | "text" | "number" | "place" | "isGiven">,
): FamilyChoice {
  const family = entries.isGiven("rotation")
    ? `${entries.text("family")} ${entries.number("rotation")}`
    : entries.cell("family");
  return familyIn(family, entries.place("family"));
}

/** As a block shows it. */
export function familyLabel({ family, rotation }: FamilyChoice): string {
  if (rotation === 0) return family;
  return rotation === 180 ? `survival ${family}` : `${family} ${rotation}`;
}

/** What the parameter of the family in this cell may be. */
export function parameterKind(cell: Cell): InputKind | undefined {
  const family = findKeyword(split(cell).bare, FAMILIES);
  return family === undefined ? undefined : { unit: "number", range: parameterRule(family) };
}
