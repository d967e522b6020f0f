import type { Input } from "../../cells/cell";
import { filledCells, singleCell } from "../../cells/grid";
import { checkSemidefinite, readMatrix } from "../../cells/matrix";
import {
  bindCopula,
  copulaBlock,
  type CopulaSpec,
  ownNames,
  readCopulaSpec,
} from "../../cells/models/copula";
import {
  type FamilyChoice,
  familyIn,
  familyLabel,
  isArchimedean,
  isElliptical,
} from "../../cells/models/copula-family";
import { CORRELATION, readNumber } from "../../cells/number";
import type { Entry } from "../../cells/report";
import { rhoOfTau, thetaOfTau } from "../../core/copulas/concordance";
import type { Copula, FamilyCopula } from "../../core/copulas/copula";
import { archimedeanFamily } from "../../core/copulas/families";
import { marginOf, pairsOf } from "../../core/copulas/pair";
import { badInput } from "../../core/failure";
import { readDf } from "../blocks/copula";
import { FIELD } from "../common/parameters";
import { declare } from "../declaration";
import { meanFigures, PAIR_FIGURES, pairFigures, pairsDiffer } from "./pair-figures";

/** Enough for every pair of 100 variables. */
const MOST_PAIR_COLUMNS = 4950;

export const COPULA = {
  name: "copula",
  description: "A copula or vine block, a family's name or a correlation matrix.",
} as const;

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

/** The pairs that differ and whose copula has a closed form. */
function distinctPairs(copula: Copula): [number, number, FamilyCopula][] {
  if (copula.kind === "vine") {
    return copula.edges.flatMap(({ first, second, given, copula: pair }) =>
      given.length > 0 ? [] : [[first, second, pair]],
    );
  }
  const pairs = pairsDiffer(copula) ? pairsOf(copula.dimension) : [];
  return pairs.length > MOST_PAIR_COLUMNS
    ? []
    : pairs.map(([i, j]) => [i, j, marginOf(copula, i, j)]);
}

export const tailDependence = declare({
  name: "TAILDEP",
  topic: "Dependence and tails",
  summary: "A copula's coefficients of tail dependence and its Kendall's tau.",
  details: [
    "`upper` is the limit of the probability that one loss is extreme given that the other is. Where a matrix makes the pairs differ, the value is their mean and each pair has a column. A vine has a column for each pair of its first tree.",
  ],
  parameters: [COPULA, FIELD],
  fields: {
    lower: "The coefficient of the lower tail, where losses are small.",
    upper: "The coefficient of the upper tail, where defaults lie.",
    tau: "Kendall's tau.",
    "upper: <name> with <name>": "That figure for one pair.",
  },
  sample: [{ call: ["COPULA", "t", 0.5, 4] }],
  compute({ copula: input }, call) {
    const spec = readCopulaSpec(input);
    const names = ownNames(spec);
    if (names.length < 2)
      throw badInput("copula: its matrix is 1 by 1; tail dependence needs two variables.");
    const copula = bindCopula(input, spec, names);
    const pairs = distinctPairs(copula);
    const figures = pairs.map(([, , pair]) => pairFigures(pair));
    const overall = copula.kind !== "vine" ? meanFigures(copula) : names.length === 2 && figures[0];
    if (copula.kind !== "vine" && pairsDiffer(copula))
      call.note("each value is the mean over all pairs");
    const open: Entry = {
      undefinedBecause: "a vine's pairs differ; name a column, one for each pair of its first tree",
    };
    return {
      columns: pairs.map(([i, j]) => `${names[i]} with ${names[j]}`),
      rows: PAIR_FIGURES.map((label) => ({
        label,
        value: overall ? overall[label] : open,
        parts: figures.map((one) => one[label]),
      })),
      method: "closed form",
    };
  },
});
