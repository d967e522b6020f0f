import type {
  DistributionFamily,
  Marginal,
  Parameterisation,
} from "../../../core/distributions/distribution";
import { distributionOf } from "../../../core/distributions/families";
import { badInput } from "../../../core/failure";
import type { TableRow } from "../../table";
import { listed } from "../../text";
import { FIRST_PARAMETERS, parametersOf, SPREADS } from "./columns";
import type { RiskRow } from "./risk-row";

type Row = TableRow<string>;

/** Figures that say the same may differ by this share, as when one of them is rounded. */
export const AGREEMENT = 1e-3;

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

function marginalBy(row: RiskRow, form: Parameterisation): Marginal {
  const values: Record<string, number> = {};
  for (const [parameter, rule] of Object.entries(form.parameters)) {
    values[parameter] =
      parameter === "sd"
        ? spreadIn(row.entries, values.mean)
        : row.entries.number(parameter, rule, form.defaults?.[parameter]);
  }
  const marginal = form.marginal(values, row.refuse);
  if (Object.values(marginal).some((value) => typeof value === "number" && !isFinite(value))) {
    row.refuse("these parameters are too extreme to compute with.");
  }
  return marginal;
}

function agree(first: Marginal, second: Marginal): boolean {
  const [a, b] = [distributionOf(first), distributionOf(second)];
  return Math.abs(a.mean - b.mean) + Math.abs(a.sd - b.sd) <= AGREEMENT * a.sd;
}

/** Whether each parameter that a 0 would make degenerate is surely given. */
function isFilled(row: Row, { parameters }: Parameterisation): boolean {
  return Object.entries(parameters).every(
    ([name, { above, from }]) => row.isGiven(name) || (above ?? from) === undefined,
  );
}

function givenParameters({ entries, claimed }: RiskRow): string[] {
  return [...Object.keys(FIRST_PARAMETERS), ...claimed].filter((column) => entries.isGiven(column));
}

function noteUnused(row: RiskRow, name: string, unused: readonly string[]): void {
  if (unused.length > 0) row.note(`${name} takes no ${listed(unused)}, which was ignored`);
}

function refuseParameters(row: RiskRow, family: DistributionFamily): never {
  const { name, parameterisations, fromCapital = [] } = family;
  const forms = [...parameterisations, ...fromCapital.slice(0, 1)];
  const needs = forms.map((form) => Object.keys(form.parameters).join(", ")).join("; or ");
  return row.refuse(
    `found ${listed(givenParameters(row)) || "no parameters"}; ${name} takes ${needs}${forms.length > 1 ? " (one set only)" : ""}.`,
  );
}

/** Whether the row leaves its spread to `capital`. An sd of 0 is a spread, as it always was. */
export function lacksSpread(
  row: RiskRow,
  { fromCapital, parameterisations }: DistributionFamily,
): boolean {
  const own = parameterisations.flatMap(parametersOf);
  const isStated = (column: string): boolean =>
    row.entries.isGiven(column) || (own.includes(column) && row.isFilled(column));
  return fromCapital !== undefined && !SPREADS.some(isStated);
}

function marginalFromCapital(row: RiskRow, family: DistributionFamily): Marginal {
  row.refuseNearMisses(["capital"]);
  if (!row.isFilled("capital")) refuseParameters(row, family);
  row.claim(["capital"]);
  const given = givenParameters(row);
  // A mu or a location that went unread would leave the mean at its default.
  const centres = given.filter((column) => ["mean", "mu", "location"].includes(column));
  const form = family.fromCapital!.find((one) =>
    centres.every((centre) => centre in one.parameters),
  );
  if (!form) return refuseParameters(row, family);
  noteUnused(
    row,
    family.name,
    given.filter((column) => !(column in form.parameters)),
  );
  return marginalBy(row, form);
}

/**
 * The distribution that a row names. A 0 may be a blank from older Excel, so only the other cells
 * choose among a family's forms. In the form chosen, 0 is 0.
 */
export function marginalIn(row: RiskRow, family: DistributionFamily): Marginal {
  if (family.read) return family.read(row);
  if (lacksSpread(row, family)) return marginalFromCapital(row, family);
  const { entries } = row;
  const forms = family.parameterisations;
  const own = forms.flatMap(parametersOf);
  row.claim(own);
  row.refuseNearMisses(own);
  const given = givenParameters(row);
  const used = given.filter((parameter) => own.includes(parameter));
  const isPresent = (parameter: string): boolean =>
    entries.cell(parameter) !== null || (parameter === "sd" && entries.cell("cv") !== null);
  const complete = forms.filter((form) => Object.keys(form.parameters).every(isPresent));
  const fitting = complete.find((form) => used.every((one) => parametersOf(form).includes(one)));
  noteUnused(
    row,
    family.name,
    given.filter((parameter) => !used.includes(parameter)),
  );
  if (
    family.fromCapital &&
    entries.isGiven("capital") &&
    !SPREADS.some((one) => entries.isGiven(one))
  ) {
    row.note("its spread is 0, so the capital was ignored; if that 0 is a blank, type none there");
  }
  if (fitting) return marginalBy(row, fitting);

  const marginals = complete.every((form) => isFilled(entries, form))
    ? complete.map((form) => marginalBy(row, form))
    : [];
  if (marginals.length > 1 && marginals.every((other) => agree(marginals[0], other))) {
    return marginals[0];
  }
  return refuseParameters(row, family);
}
