import { meansNothing } from "../../cells/grid";
import { findKeyword } from "../../cells/keyword";
import {
  DISTRIBUTIONS,
  FIRST_PARAMETERS,
  NAMED_FAMILIES,
  percentileIn,
  SPREADS,
} from "../../cells/models/marginals/columns";
import { listed, nameKey } from "../../cells/text";
import type { Parameterisation } from "../../core/distributions/distribution";
import { LIMITS } from "../../core/limits";
import type { EntryField } from "../controls/entry-fields";
import type { Choice } from "../controls/fields";
import { capitalised } from "../format";
import { LIMIT_FIELD } from "../group/fields";
import type { FormRow } from "../sheet/tables";

/* Which fields a row of the risks table needs, from the families' own parameters. */

/** One way to state a distribution. */
export interface ParameterSet {
  readonly label: string;
  readonly fields: readonly EntryField[];
}

const NAMES: Readonly<Record<string, string>> = {
  t: "Student t",
  gpd: "Generalised Pareto",
  gev: "Generalised extreme value",
  pareto: "Pareto (Lomax)",
  pert: "PERT",
  vasicek: "Vasicek loan book",
  quantiles: "Expert’s percentiles",
};

const WORDING: Readonly<Record<string, Pick<EntryField, "label" | "hint">>> = {
  sd: { label: "Standard deviation" },
  cv: { label: "CV", hint: "The sd over the mean" },
  mu: { hint: "Mean of the log" },
  sigma: { hint: "Sd of the log" },
  df: { label: "Degrees of freedom" },
  capital: { hint: "VaR 99.5% less the mean" },
  mode: { label: "Most likely" },
  pd: { label: "PD", hint: "Probability of default" },
  lgd: { label: "LGD", hint: "Loss given default" },
  rho: { label: "Asset correlation" },
};

const USUAL_PERCENTILES = ["P10", "P50", "P90", "P99.5"];
const OTHER_PERCENTILES = ["P0.5", "P1", "P5", "P25", "P75", "P95", "P99", "P99.9"];

const HYBRID_FIELDS: readonly EntryField[] = [
  { column: "location", required: true, hint: "Where the tail starts" },
  { column: "scale", required: true, rule: { above: 0 } },
  { column: "shape", required: true },
  { column: "tail probability", required: true, rule: { above: 0, below: 1 } },
];

export const CLAIM_FIELDS: readonly EntryField[] = [
  {
    column: "frequency",
    hint: "Claims a year",
    required: true,
    rule: { from: LIMITS.leastFrequency, upTo: LIMITS.frequency },
  },
  { column: "frequency sd", placeholder: "Poisson", rule: { from: 0 } },
  { column: "deductible", placeholder: "0", hint: "On each claim", rule: { from: 0 } },
  { ...LIMIT_FIELD, hint: "Above the deductible" },
];

export function isFilled({ texts }: FormRow, column: string): boolean {
  const text = texts[column]?.trim() ?? "";
  return text !== "" && !meansNothing(text);
}

export function familyOf({ texts }: FormRow): string | undefined {
  return findKeyword(texts.distribution, DISTRIBUTIONS);
}

export function distributionName(family: string): string {
  return NAMES[family] ?? capitalised(family);
}

/** A hybrid's body comes from RISKS.FIT, so a row cannot become one here. */
export function distributionField(entry: FormRow): EntryField {
  const families = Object.keys(DISTRIBUTIONS).filter(
    (name) => name !== "hybrid" || name === familyOf(entry),
  );
  const choices = families.map((name): Choice => [name, distributionName(name)]);
  return { column: "distribution", choices, synonyms: DISTRIBUTIONS, whole: true };
}

function setsOf({ parameters, defaults = {} }: Parameterisation): ParameterSet[] {
  const columns = Object.keys(parameters);
  const variants = columns.includes("sd")
    ? [columns, columns.map((one) => (one === "sd" ? "cv" : one))]
    : [columns];
  return variants.map((variant) => ({
    label: capitalised(listed(variant)),
    fields: variant.map((column, at) => ({
      column,
      rule: parameters[columns[at]],
      required: !(column in defaults),
      placeholder: defaults[column]?.toString(),
      ...WORDING[column],
    })),
  }));
}

function percentilesOf({ texts }: FormRow): string[] {
  const own = Object.keys(texts).filter((column) => percentileIn(column) !== undefined);
  return [...new Set([...own, ...USUAL_PERCENTILES])].sort(
    (a, b) => percentileIn(a)! - percentileIn(b)!,
  );
}

export function furtherPercentiles(entry: FormRow): string[] {
  return familyOf(entry) === "quantiles"
    ? OTHER_PERCENTILES.filter((column) => !(column in entry.texts))
    : [];
}

/** A claim's size cannot come from a capital, which is the year's. */
export function parameterSets(entry: FormRow, isClaim: boolean): ParameterSet[] {
  const family = NAMED_FAMILIES.find(({ name }) => name === familyOf(entry));
  if (family?.name === "hybrid") return [{ label: "", fields: HYBRID_FIELDS }];
  if (family?.name === "quantiles")
    return [{ label: "", fields: percentilesOf(entry).map((column) => ({ column })) }];
  const { parameterisations = [], fromCapital = [] } = family ?? {};
  return [...parameterisations, ...(isClaim ? [] : fromCapital)].flatMap(setsOf);
}

/** The set that the row's cells fill best. A 0 counts for little, since it may be older Excel's blank. */
export function filledSet(entry: FormRow, sets: readonly ParameterSet[]): ParameterSet | undefined {
  const hasSpread = SPREADS.some((column) => isFilled(entry, column));
  const weight = ({ column }: EntryField): number => {
    if (!isFilled(entry, column)) return -0.01;
    if (column === "capital" && hasSpread) return -1;
    return entry.texts[column].trim() === "0" ? 0.1 : 1;
  };
  const score = ({ fields }: ParameterSet): number =>
    fields.reduce((total, field) => total + weight(field), 0);
  return [...sets].sort((a, b) => score(b) - score(a))[0];
}

/** The fields that the row's cells ask for. */
export function riskFields(entry: FormRow): EntryField[] {
  const isClaim = isFilled(entry, "frequency");
  return [
    ...(filledSet(entry, parameterSets(entry, isClaim))?.fields ?? []),
    ...(isClaim ? CLAIM_FIELDS : []),
  ];
}

/** Clears what only the earlier fields took, and any other parameter that could overrule the new ones. */
export function withFields(
  entry: FormRow,
  earlier: readonly EntryField[],
  now: readonly EntryField[],
): FormRow {
  const idle = [...earlier.map(({ column }) => column), ...Object.keys(FIRST_PARAMETERS)].filter(
    (column) => isFilled(entry, column) && !now.some((field) => field.column === column),
  );
  return {
    ...entry,
    texts: { ...entry.texts, ...Object.fromEntries(idle.map((column) => [column, ""])) },
  };
}

export function nameField(rows: readonly FormRow[]): EntryField {
  const fault = (text: string): string | undefined => {
    if (text.trim() === "") return "It needs a name.";
    if (/[:;]/.test(text)) return "A name may hold no : or ;";
    const alike = rows.filter(({ texts }) => nameKey(texts.name ?? "") === nameKey(text));
    return alike.length > 1 ? "That name is taken." : undefined;
  };
  return { column: "name", whole: true, fault };
}

/** "Lognormal · mean 2 · cv 3 · frequency 100" */
export function captionOf(entry: FormRow): string {
  const filled = riskFields(entry).filter(({ column }) => isFilled(entry, column));
  const terms = filled.map(({ column }) => `${column} ${entry.texts[column]}`);
  return [distributionName(familyOf(entry) ?? entry.texts.distribution ?? ""), ...terms].join(
    " · ",
  );
}
