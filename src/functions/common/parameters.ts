import type { Parameter } from "../declaration";

/* Parameters that several functions have in common. */

export const FIELD = {
  name: "field",
  description:
    "The one result to return, such as a row's label. Leave it out for the whole report.",
  optional: true,
} as const satisfies Parameter;

export const OPTIONS = {
  name: "options",
  description: "Names and values in two columns, or CONGLO.OPTIONS: measure, level, paths, seed.",
  optional: true,
} as const satisfies Parameter;

export const RISKS = {
  name: "risks",
  description: "A table of name, distribution and parameters, or a column of scenarios per risk.",
} as const satisfies Parameter;

export const RISK_COPULA = {
  name: "copula",
  description:
    "A copula block, a family's name or a correlation matrix. Joint scenarios need none.",
  optional: true,
} as const satisfies Parameter;

export const ENTITIES = {
  name: "entities",
  description: "A table of name, parent, assets, liabilities, their vols and the tied capital.",
} as const satisfies Parameter;

export const DEPENDENCE = {
  name: "dependence",
  description: "CONGLO.GROUP.CORREL, a matrix or a copula block for the assets and liabilities.",
} as const satisfies Parameter;

export const CAPITAL_PARAMETERS = [
  {
    name: "capitals",
    description: "Each risk's capital, in a row or column, with or without labels.",
  },
  {
    name: "correlation",
    description:
      "A correlation matrix, one number for every pair, or the name of a Solvency II matrix.",
  },
] as const satisfies readonly Parameter[];

export const DATA = {
  name: "data",
  description: "Columns of observations, with or without a header.",
} as const;

export const PAIR = {
  name: "pair",
  description: "Two columns of observations, with or without a header. High is bad.",
} as const;

export const COPULA = {
  name: "copula",
  description: "A copula or vine block, a family's name or a correlation matrix.",
} as const;

/** Before a required argument, where Excel allows no optional one. */
export const RISK_COPULA_OR_BLANK = {
  name: RISK_COPULA.name,
  description: RISK_COPULA.description,
  mayBeBlank: true,
} as const;
