import { quantileRank } from "../measures/measure";
import { countUpTo, sum } from "../numerics/arrays";
import type { DistributionFamily, LocationScaleShape, MarginalOf } from "./distribution";
import { gpd } from "./gpd";

declare module "./distribution" {
  interface FamilyParameters {
    hybrid: LocationScaleShape & {
      /** Ascending, equally likely losses, none above the location. */
      body: readonly number[];
      tailProbability: number;
    };
  }
}

/** The body travels in one cell, so that a risks table holds all that there is to know. */
export function bodyText(body: readonly number[]): string {
  return body.join("; ");
}

/** Equally likely losses up to a threshold, the `location`, and a GPD above it. */
export const hybrid: DistributionFamily<MarginalOf<"hybrid">> = {
  name: "hybrid",
  synonyms: ["spliced", "semi-parametric"],
  parameterisations: [],
  read(row) {
    const location = row.number("location");
    // Excel keeps 15 digits of a pasted location, which may leave it a hair below the last loss.
    const body = row.list("body", { upTo: location + 1e-12 * Math.abs(location) });
    if (body.length === 0) {
      row.refuse(
        "found a blank; a hybrid needs its losses up to the location, separated by semicolons. CONGLO.RISKS.FIT fills them in.",
        "body",
      );
    }
    return {
      family: "hybrid",
      location,
      scale: row.number("scale", { above: 0 }),
      shape: row.number("shape"),
      tailProbability: row.number("tail probability", { above: 0, below: 1 }),
      body: body.sort((a, b) => a - b),
    };
  },
  distribution({ body, tailProbability, location, scale, shape }) {
    const tail = gpd.distribution({ family: "gpd", location, scale, shape });
    const bodyProbability = 1 - tailProbability;
    const each = bodyProbability / body.length;
    const rankAt = (level: number): number => quantileRank(body.length, level / bodyProbability);
    const mean = each * sum(body) + tailProbability * tail.mean;
    const variance =
      each * sum(body.map((loss) => (loss - mean) ** 2)) +
      tailProbability * (tail.sd ** 2 + (tail.mean - mean) ** 2);
    return {
      mean,
      sd: tail.sd < Infinity ? Math.sqrt(variance) : Infinity,
      tailIndex: tail.tailIndex,
      stepped: true,
      quantile: (lower, upper) =>
        upper < tailProbability
          ? tail.quantile(1 - upper / tailProbability, upper / tailProbability)
          : body[rankAt(lower) - 1],
      cdf: (loss) => each * countUpTo(body, loss) + tailProbability * tail.cdf(loss),
      survival: (loss) =>
        each * (body.length - countUpTo(body, loss)) + tailProbability * tail.survival(loss),
      expectedShortfall(level) {
        if (level >= bodyProbability)
          return tail.expectedShortfall((level - bodyProbability) / tailProbability);
        const valueAtRisk = body[rankAt(level) - 1];
        const inBody = sum(body.slice(rankAt(level)).map((loss) => loss - valueAtRisk));
        return (
          valueAtRisk + (each * inBody + tailProbability * (tail.mean - valueAtRisk)) / (1 - level)
        );
      },
    };
  },
};
