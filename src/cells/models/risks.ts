import type { Marginal, Parameterisation } from "../../core/distributions/distribution";
import { DISTRIBUTION_FAMILIES, distributionOf } from "../../core/distributions/families";
import { hybrid } from "../../core/distributions/hybrid";
import { badInput } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import type { Input, Rows } from "../cell";
import { findKeyword, type Vocabulary } from "../keyword";
import { isFigure } from "../number";
import { namesOf, readTable, type TableRow } from "../table";
import { defineTable, findHeader } from "../table-layout";
import { listed } from "../text";
import { HYBRID_COLUMNS, hybridIn } from "./hybrid";
import { readScenarios } from "./scenarios";

/** Either a distribution or a column of losses, in the user's row order, for each risk. */
export type GivenRisks = { readonly names: readonly string[] } & (
  | { readonly marginals: readonly Marginal[]; readonly scenarios?: undefined }
  | { readonly marginals?: undefined; readonly scenarios: readonly Float64Array[] }
);

const FAMILIES = DISTRIBUTION_FAMILIES.filter((family) => family.parameterisations.length > 0);

/** The distributions that a risks table may name. */
export const DISTRIBUTIONS: Vocabulary = Object.fromEntries(
  [...FAMILIES, hybrid].map(({ name, synonyms }) => [name, synonyms]),
);

function parametersOf({ parameters }: Parameterisation): string[] {
  const names = Object.keys(parameters);
  return names.includes("sd") ? [...names, "cv"] : names;
}

const PARAMETERS = [
  ...new Set(FAMILIES.flatMap((family) => family.parameterisations.flatMap(parametersOf))),
];

export const RISKS = defineTable<string>({
  columns: {
    name: ["risk", "risk name", "entity", "unit", "business unit", "line", "label"],
    distribution: ["dist", "family", "marginal", "distribution type"],
    ...Object.fromEntries(PARAMETERS.map((parameter) => [parameter, []])),
    mean: ["average", "expected", "expected value", "expected loss", "expectation"],
    sd: ["std dev", "st dev", "std", "standard deviation", "std deviation"],
    cv: ["coefficient of variation", "CoV"],
    mu: ["meanlog", "μ"],
    sigma: ["sdlog", "σ"],
    df: ["degrees of freedom", "dof", "nu", "ν"],
    location: ["loc"],
    shape: ["xi", "ξ"],
    ...HYBRID_COLUMNS,
  },
  required: ["name", "distribution"],
  label: "name",
  alternatives: [["sd", "cv"]],
  ignored: ["loglik", "aic", "bic", "ks", "observations", "notes"],
});

type Row = TableRow<string>;

/** Figures that say the same may differ by this share, as when one of them is rounded. */
const AGREEMENT = 1e-3;

function spreadIn(row: Row, mean: number): number {
  if (!row.isGiven("cv") && (row.cell("sd") !== null || row.cell("cv") === null)) {
    return row.number("sd", { from: 0 });
  }
  const implied = row.number("cv", { from: 0 }) * Math.abs(mean);
  if (mean === 0 && row.isGiven("cv")) {
    throw badInput(`${row.place("cv")}: a cv needs a mean other than 0; give the sd instead.`);
  }
  if (!row.isGiven("sd")) return implied;
  const sd = row.number("sd", { from: 0 });
  if (Math.abs(sd - implied) <= AGREEMENT * sd) return sd;
  throw badInput(`${row.place()}: the sd is ${sd}, but the cv implies ${implied}; give only one.`);
}

function marginalBy(row: Row, form: Parameterisation): Marginal {
  const values: Record<string, number> = {};
  for (const [parameter, rule] of Object.entries(form.parameters)) {
    values[parameter] =
      parameter === "sd" ? spreadIn(row, values.mean) : row.number(parameter, rule);
  }
  const marginal = form.marginal(values);
  if (Object.values(marginal).some((value) => typeof value === "number" && !isFinite(value))) {
    throw badInput(`${row.place()}: these parameters are too extreme to compute with.`);
  }
  return marginal;
}

function agree(first: Marginal, second: Marginal): boolean {
  const [a, b] = [distributionOf(first), distributionOf(second)];
  return Math.abs(a.mean - b.mean) + Math.abs(a.sd - b.sd) <= AGREEMENT * a.sd;
}

/**
 * A 0 may be a blank from older Excel, so only the other cells choose among a family's forms.
 * In the form chosen, 0 is 0.
 */
function marginalIn(row: Row, input: Input): Marginal {
  const name = row.keyword("distribution", DISTRIBUTIONS);
  if (name === hybrid.name) return hybridIn(row);
  const forms = FAMILIES.find((family) => family.name === name)!.parameterisations;
  const own = forms.map(parametersOf);
  const given = PARAMETERS.filter((parameter) => row.isGiven(parameter));
  const used = given.filter((parameter) => own.some((names) => names.includes(parameter)));
  const isPresent = (parameter: string): boolean =>
    row.cell(parameter) !== null || (parameter === "sd" && row.cell("cv") !== null);
  const complete = forms.filter((form) => Object.keys(form.parameters).every(isPresent));
  const fitting = complete.find((form) => used.every((one) => parametersOf(form).includes(one)));
  if (used.length < given.length) {
    const unused = listed(given.filter((parameter) => !used.includes(parameter)));
    input.note(`${row.place()}: ${name} takes no ${unused}, which was ignored`);
  }
  if (fitting) return marginalBy(row, fitting);

  const marginals = complete.every((form) => isFilled(row, form))
    ? complete.map((form) => marginalBy(row, form))
    : [];
  if (marginals.length > 1 && marginals.every((other) => agree(marginals[0], other))) {
    return marginals[0];
  }
  const needs = forms.map((form) => Object.keys(form.parameters).join(", ")).join("; or ");
  throw badInput(
    `${row.place()}: found ${listed(given) || "no parameters"}; ${name} takes ${needs}${forms.length > 1 ? " (one set only)" : ""}.`,
  );
}

/** Whether each parameter that a 0 would make degenerate is surely given. */
function isFilled(row: Row, { parameters }: Parameterisation): boolean {
  return Object.entries(parameters).every(
    ([name, { above, from }]) => row.isGiven(name) || (above ?? from) === undefined,
  );
}

/** A table that lacks a heading or two must fail as a table, not pass as scenarios. */
function isTable(cells: Rows): boolean {
  const { columns } = findHeader(cells, RISKS);
  const namesFamily = (row: Rows[number]): boolean =>
    row.some(isFigure) &&
    row.some((cell) => typeof cell === "string" && findKeyword(cell, DISTRIBUTIONS));
  return columns.size > 1 || columns.has("distribution") || cells.slice(0, 12).some(namesFamily);
}

/** A table of distributions, or a column of simulated losses for each risk. */
export function readRisks(input: Input): GivenRisks {
  if (!isTable(input.cells)) return readScenarios(input);
  const table = readTable(input, RISKS);
  const names = namesOf(input, table, LIMITS.risks);
  return { names, marginals: table.rows.map((row) => marginalIn(row, input)) };
}
