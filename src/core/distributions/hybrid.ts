import { quantileRank } from "../measures/measure";
import { countUpTo, sum } from "../numerics/arrays";
import type { DistributionFamily, MarginalOf } from "./distribution";
import { gpd } from "./gpd";

/** Equally likely losses up to a threshold, the `location`, and a GPD above it. */
export const hybrid: DistributionFamily<MarginalOf<"hybrid">> = {
  name: "hybrid",
  synonyms: ["spliced", "semi-parametric"],
  parameterisations: [],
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
      stepped: true,
      quantile: (lower, upper) =>
        upper < tailProbability
          ? tail.quantile(1 - upper / tailProbability, upper / tailProbability)
          : body[rankAt(lower) - 1],
      cdf: (loss) => each * countUpTo(body, loss) + tailProbability * tail.cdf(loss),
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
