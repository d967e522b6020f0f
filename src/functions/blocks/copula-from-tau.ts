import type { Input } from "../../cells/cell";
import { filledCells, singleCell } from "../../cells/grid";
import { checkSemidefinite, readMatrix } from "../../cells/matrix";
import { copulaBlock, type CopulaSpec } from "../../cells/models/copulas/copula";
import {
  familyIn,
  familyLabel,
  isArchimedean,
  isElliptical,
} from "../../cells/models/copulas/family";
import { CORRELATION, readNumber } from "../../cells/number";
import { rhoOfTau, thetaOfTau } from "../../core/copulas/concordance";
import type { FamilyChoice } from "../../core/copulas/copula";
import { archimedeanFamily } from "../../core/copulas/families";
import { badInput } from "../../core/failure";
import { pairsOf } from "../../core/numerics/correlation-matrix";
import { declare } from "../declaration";
import { readDf } from "./copula";

function parameterOfTau(choice: FamilyChoice, tau: number): number | undefined {
  const { family, rotation } = choice;
  if (isElliptical(family)) return rhoOfTau(tau);
  if (!isArchimedean(family)) {
    const fixed = family === "comonotone" ? 1 : 0;
    if (tau === fixed) return undefined;
    throw badInput(`tau: found ${tau}; ${family} has no parameter, and its tau is ${fixed}.`);
  }
  const theta = thetaOfTau(archimedeanFamily(family), rotation, tau);
  if (theta !== undefined) return theta;
  const fault =
    Math.abs(tau) === 1
      ? `never reaches it; use gauss with a rho of ${tau}`
      : `has no ${tau < 0 ? "negative" : "positive"} tau; use "${familyLabel({ family, rotation: tau < 0 ? 90 : 0 })}", frank or gauss`;
  throw badInput(`tau: found ${tau}; ${familyLabel(choice)} ${fault}.`);
}

function parameterOfTaus(choice: FamilyChoice, input: Input): CopulaSpec["parameter"] {
  const { labels, values } = readMatrix(input);
  if (isElliptical(choice.family)) {
    const rhos = values.map((row) => row.map(rhoOfTau));
    checkSemidefinite(`${input.name}, turned into correlations by sin(π tau / 2)`, rhos);
    return { labels, values: rhos };
  }
  const taus = new Set(pairsOf(values.length).map(([i, j]) => values[i][j]));
  if (taus.size === 1) return parameterOfTau(choice, values[0][1]);
  throw badInput(
    `tau: the matrix holds ${taus.size} different values, but ${familyLabel(choice)} gives every pair the same tau. Give one number, or use gauss, t or a vine.`,
  );
}

export const copulaFromTau = declare({
  name: "COPULA.FROMTAU",
  topic: "Blocks",
  returns: "block",
  summary: "The block of the copula that has a given Kendall's tau.",
  details: [
    "Copulas with equal tau agree on how often two risks move the same way, so comparing them isolates the effect of their tails.",
  ],
  parameters: [
    {
      name: "family",
      description: "A family as CONGLO.COPULA takes it, such as gumbel or survival clayton.",
    },
    { name: "tau", description: "Kendall's tau: one number, or a matrix for gauss and t." },
    { name: "df", description: "The degrees of freedom of a t copula.", optional: true },
  ],
  fields: {
    theta: "The parameter of clayton, gumbel, frank or joe.",
    rho: "The correlation of gauss or t.",
  },
  sample: ["gumbel", 0.5],
  compute({ family, tau, df }) {
    const choice = familyIn(singleCell(family), family.name);
    const isMatrix = filledCells(tau.cells).length > 1;
    const parameter = isMatrix
      ? parameterOfTaus(choice, tau)
      : parameterOfTau(choice, readNumber(tau, CORRELATION));
    return copulaBlock({ ...choice, parameter, df: readDf(df, choice.family) });
  },
});
