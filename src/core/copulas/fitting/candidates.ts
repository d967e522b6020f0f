import type { FamilyChoice, Rotation } from "../copula";
import { ARCHIMEDEAN_FAMILIES } from "../families";

/** A family without a rotation stands for whichever of its rotations suit the data. */
export interface Candidate {
  readonly family: string;
  readonly rotation?: Rotation;
}

/** What `COPULA.SELECT` and `VINE.FIT` try by default. A new family here would move released results. */
export const EVERY_FAMILY: readonly Candidate[] = [
  "gauss",
  "t",
  "clayton",
  "gumbel",
  "frank",
  "joe",
].map((family) => ({ family }));

/** A family that takes one sign of tau enters at 0° and 180°, or at 90° and 270° for a negative one. */
export function shapesOf(candidates: readonly Candidate[], tau: number): FamilyChoice[] {
  const shapes = candidates.flatMap(({ family, rotation }) => {
    const oneSided = ARCHIMEDEAN_FAMILIES.some(
      ({ name, bounds }) => name === family && bounds(2).low >= 0,
    );
    const rotations: Rotation[] =
      rotation !== undefined || !oneSided ? [rotation ?? 0] : tau < 0 ? [90, 270] : [0, 180];
    return rotations.map((turn) => ({ family, rotation: turn }));
  });
  return shapes.filter(
    (shape, at) =>
      at ===
      shapes.findIndex(
        ({ family, rotation }) => family === shape.family && rotation === shape.rotation,
      ),
  );
}
