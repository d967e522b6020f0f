import type {
  DistributionFamily,
  Parameterisation,
} from "../../../core/distributions/distribution";
import { DISTRIBUTION_FAMILIES } from "../../../core/distributions/families";
import { findKeyword, type Vocabulary } from "../../keyword";
import { isFigure } from "../../number";
import { defineTable } from "../../table-layout";

/** The families that a risks table may name. */
export const NAMED_FAMILIES: readonly DistributionFamily[] = DISTRIBUTION_FAMILIES.filter(
  ({ parameterisations, read }) => parameterisations.length > 0 || read,
);

export const DISTRIBUTIONS: Vocabulary = Object.fromEntries(
  NAMED_FAMILIES.map(({ name, synonyms }) => [name, synonyms]),
);

/*
 * The first release's families and columns. They alone tell a table from scenarios and draw near
 * misses, and they never grow: a further name would turn someone's comment or risk into an error.
 */
export const FIRST_DISTRIBUTIONS: Vocabulary = Object.fromEntries(
  ["normal", "lognormal", "gamma", "t", "weibull", "pareto", "gpd", "gev", "hybrid"].map((name) => [
    name,
    DISTRIBUTIONS[name],
  ]),
);

export const FIRST_PARAMETERS: Vocabulary = {
  mean: ["average", "expected", "expected value", "expected loss", "expectation"],
  sd: ["std dev", "st dev", "std", "standard deviation", "std deviation"],
  cv: ["coefficient of variation", "CoV"],
  mu: ["meanlog", "μ"],
  sigma: ["sdlog", "σ"],
  shape: ["xi", "ξ"],
  scale: [],
  df: ["degrees of freedom", "dof", "nu", "ν"],
  location: ["loc"],
};

/** The columns that a form reads. */
export function parametersOf({ parameters }: Parameterisation): string[] {
  const names = Object.keys(parameters);
  return names.includes("sd") ? [...names, "cv"] : names;
}

/** The columns that measure a spread, which `capital` stands in for. */
export const SPREADS = ["sd", "cv", "sigma", "shape", "scale"];

/** `frequency` has no synonym, since the first release took any other heading for a comment. */
export const COMPOUND_COLUMNS: Vocabulary = {
  frequency: [],
  "frequency sd": [
    "freq sd",
    "sd frequency",
    "sd of frequency",
    "frequency std dev",
    "frequency standard deviation",
  ],
  deductible: ["attachment", "attachment point"],
  limit: ["policy limit", "limit per loss"],
};

export const ADDED_COLUMNS: Vocabulary = {
  entity: [],
  capital: ["scr", "stand-alone capital"],
  ...Object.fromEntries(
    NAMED_FAMILIES.flatMap(({ parameterisations, columnSynonyms }) =>
      parameterisations
        .flatMap(parametersOf)
        .filter((name) => !(name in FIRST_PARAMETERS))
        .map((name) => [name, columnSynonyms?.[name] ?? []]),
    ),
  ),
  ...COMPOUND_COLUMNS,
};

/** 99.5 for the heading P99.5. */
export function percentileIn(heading: string): number | undefined {
  const digits = /^p\s*(\d+(?:[.,]\d+)?)\s*%?$/i.exec(heading)?.[1];
  return digits === undefined ? undefined : Number(digits.replace(",", "."));
}

function whyUnread(column: string, text: (column: string) => string): string | undefined {
  const isParameter =
    column in FIRST_PARAMETERS || column in ADDED_COLUMNS || percentileIn(column) !== undefined;
  if (!isParameter || column === "entity" || column === "frequency") return undefined;
  if (column in COMPOUND_COLUMNS)
    return isFigure(text("frequency")) ? undefined : "the row has no frequency";
  const family = NAMED_FAMILIES.find(
    ({ name }) => name === findKeyword(text("distribution"), DISTRIBUTIONS),
  );
  // The first release let any of its parameters be varied on any of its distributions.
  if (!family || (column in FIRST_PARAMETERS && family.name in FIRST_DISTRIBUTIONS))
    return undefined;
  const own = [...family.parameterisations, ...(family.fromCapital ?? [])].flatMap(parametersOf);
  const isRead =
    own.includes(column) || (family.name === "quantiles" && percentileIn(column) !== undefined);
  return isRead ? undefined : `${family.name} takes no ${column}`;
}

export const RISKS = defineTable<string>({
  columns: {
    name: ["risk", "risk name", "entity", "unit", "business unit", "line", "label"],
    distribution: ["dist", "family", "marginal", "distribution type"],
    ...FIRST_PARAMETERS,
    "tail probability": ["exceedance probability"],
    body: [],
  },
  added: {
    names: [...Object.keys(ADDED_COLUMNS), "P99.5 and the like"],
    named(heading) {
      const percentile = percentileIn(heading);
      return percentile === undefined ? findKeyword(heading, ADDED_COLUMNS) : `P${percentile}`;
    },
    whyUnread,
    switches: ["distribution", "frequency"],
    clears: { capital: SPREADS },
  },
  required: ["name", "distribution"],
  label: "name",
  ambiguousZero: { frequency: "none", "frequency sd": "none", limit: "none" },
  alternatives: [["sd", "cv"]],
  ignored: ["loglik", "aic", "bic", "ks", "observations", "notes"],
});
