import type { Input } from "../../cells/cell";
import { type Data, readData } from "../../cells/data";
import { asksOnlyForValues, BadAddress } from "../../cells/field";
import { mayBeBlank, singleCell } from "../../cells/grid";
import { keywordIn } from "../../cells/keyword";
import { fittedFamilyIn } from "../../cells/models/copulas/candidates";
import { familyLabel, isElliptical } from "../../cells/models/copulas/family";
import { DISTRIBUTIONS } from "../../cells/models/risks";
import { checkNames } from "../../cells/names";
import { keywordOption, type OptionReader, readOptions } from "../../cells/options";
import { itemsIn, keywordKey, labelOf, shown } from "../../cells/text";
import { isOnBoundary, parametersOf } from "../../core/copulas/fitting/fit";
import { copulaFit, type FitMethod, hasErrors } from "../../core/copulas/fitting/fit-task";
import type { Marginal } from "../../core/distributions/distribution";
import { DEFAULT_CANDIDATES, FITTED_FAMILIES } from "../../core/distributions/fitting/fit";
import { familyFit } from "../../core/extremes/risk-fit";
import { badInput, noSolution } from "../../core/failure";
import { runOnData } from "../common/long-data";
import { inOrder } from "../common/parallel";
import { DATA, FIELD, OPTIONS } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { type Call, declare } from "../declaration";
import { fitRows } from "./fit-block";
import { boundaryNotes, closestColumns, noteDoubts } from "./fit-notes";
import { pairsDiffer } from "../../core/copulas/pair-figures";

const METHODS = {
  "pseudo-likelihood": ["maximum pseudo-likelihood", "pseudo", "mpl", "pml", "cml"],
  tau: ["itau", "tau inversion", "kendall", "kendall's tau"],
  ifm: ["inference for margins", "inference functions for margins"],
  mle: ["ml", "maximum likelihood"],
};

/** The joint search moves every parameter at once, so its time grows with the fourth power of this. */
const MAX_JOINT_COLUMNS = 12;

/** A fitted GPD starts at the smallest loss, whose probability of 0 would swamp the copula's fit. */
const MARGIN_FAMILIES = FITTED_FAMILIES.filter((name) => name !== "gpd");

const MARGIN_CANDIDATES = MARGIN_FAMILIES.filter((name) => DEFAULT_CANDIDATES.includes(name));

const MARGINS = {
  best: [],
  ...Object.fromEntries(MARGIN_FAMILIES.map((name) => [name, DISTRIBUTIONS[name]])),
};

/** A family for each column, or undefined where the best is wanted. */
function marginsOption(count: number): OptionReader<(Marginal["family"] | undefined)[]> {
  return (block, name) => {
    const cell = block.cell(name);
    const parts = mayBeBlank(cell) ? ["best"] : itemsIn(String(cell));
    if (parts.length !== 1 && parts.length !== count) {
      throw badInput(
        `${block.place(name)}: found ${parts.length} distributions for ${count} columns; give one for all, or one for each.`,
      );
    }
    return Array.from({ length: count }, (_, j) => {
      const choice = keywordIn<string>(parts[j % parts.length], block.place(name), MARGINS);
      return choice === "best" ? undefined : (choice as Marginal["family"]);
    });
  };
}

async function fitMargin(
  call: Call,
  name: string,
  losses: Float64Array,
  family?: Marginal["family"],
): Promise<Marginal> {
  const { fit } = await call.run(familyFit, { losses, family, among: MARGIN_CANDIDATES });
  const place = `data: column ${shown(name)}`;
  if (!fit) {
    throw badInput(
      `${place} holds ${losses.reduce((a, b) => Math.min(a, b))}, but a ${family} margin takes only positive values.`,
    );
  }
  if (!fit.converged) {
    throw noSolution(
      `${place}: its ${family} margin did not converge. Choose another, or the method pseudo-likelihood, which needs none.`,
    );
  }
  if (fit.onBoundary) call.note(`the margin of ${name} is on a boundary of its parameters' range`);
  return fit.marginal;
}

/** A matrix puts the columns' names among the block's labels, and has no one `rho`. */
function checkMatrixLabels(input: Input, field: Input, { names }: Data): void {
  checkNames(input, names);
  const asked = field.cells
    .flat()
    .find((cell) => keywordKey(labelOf(cell).split(":")[0]) === "rho");
  if (asked === undefined) return;
  throw new BadAddress(
    `field: ${names.length} columns have a matrix in place of one rho. Name a pair, as in "${names[0]}: ${names[1]}" or "standard error of ${names[0]}: ${names[1]}".`,
  );
}

export const fitCopula = declare({
  name: "COPULA.FIT",
  topic: "Dependence and tails",
  returns: "report",
  summary:
    "Fits a copula to columns of losses, and gives a block that works wherever a copula does.",
  details: [
    "The default method, pseudo-likelihood, uses only the ranks. `tau` matches Kendall's tau. `ifm` fits a distribution to each column and then the copula; `mle` fits both at once. Their `loglik` includes the margins.",
    "The standard errors allow for the margins being estimated too, and assume independent rows. With three or more columns, gauss and t get a labelled correlation matrix.",
  ],
  parameters: [
    DATA,
    {
      name: "family",
      description: "A family as CONGLO.COPULA takes it, such as t or survival clayton.",
    },
    FIELD,
    {
      ...OPTIONS,
      description: "Names and values in two columns, or CONGLO.OPTIONS: method, margins.",
    },
  ],
  fields: {
    family: "The family, with its rotation.",
    theta: "The parameter of clayton, gumbel, frank or joe.",
    rho: "The correlation of a gauss or t pair.",
    "<name>: <name>": "One entry of a correlation matrix.",
    "standard error of <name>: <name>": "That entry's standard error.",
    df: "The degrees of freedom of t.",
    loglik: "The log-likelihood.",
    aic: "Akaike's criterion; lower is better.",
    bic: "Schwarz's criterion; lower is better.",
    tau: "The fitted copula's Kendall's tau.",
    lower: "Its coefficient of lower tail dependence.",
    upper: "Its coefficient of upper tail dependence.",
    observations: "The rows used.",
    "distribution of <name>":
      "A column's margin under ifm or mle. Its parameters follow, as in `sigma of <name>`.",
  },
  options: {
    method: "pseudo-likelihood (default), tau, ifm or mle.",
    margins:
      "For ifm and mle: one distribution for all columns, or one for each, separated by semicolons. The default is each column's best by BIC.",
  },
  sample: [SAMPLE_PAIR, "gumbel"],
  async compute(args, call) {
    const data = readData(args.data, { minColumns: 2, varying: true, joint: true });
    const { names, columns } = data;
    const shape = fittedFamilyIn(singleCell(args.family), args.family.name, names.length);
    const options = readOptions(
      args.options,
      {
        method: keywordOption<FitMethod>(METHODS, "pseudo-likelihood"),
        margins: marginsOption(names.length),
      },
      [],
    );
    const { method, margins } = options.extras;
    if (isElliptical(shape.family) && names.length > 2)
      checkMatrixLabels(args.data, args.field, data);
    if (method === "mle" && names.length > MAX_JOINT_COLUMNS) {
      throw badInput(
        `options, method: mle takes at most ${MAX_JOINT_COLUMNS} columns, but the data have ${names.length}. Use ifm, whose estimates are close to it.`,
      );
    }
    const needsMargins = method === "ifm" || method === "mle";
    if (!needsMargins && options.isGiven("margins"))
      call.note(`the method ${method} uses only ranks, so margins was ignored`);
    const marginals = needsMargins
      ? await inOrder(columns.map((losses, j) => fitMargin(call, names[j], losses, margins[j])))
      : [];

    const request = { columns, shape, method, marginals };
    const wantsErrors = !asksOnlyForValues(args.field);
    const withErrors = wantsErrors && hasErrors(request);
    const { fit, overview } = await runOnData(call, copulaFit, { ...request, withErrors });
    if (!fit) {
      throw noSolution(
        `data: the ${familyLabel(shape)} fit does not converge, because its correlation matrix runs to a singular one. There are ${columns[0].length} rows for ${names.length} columns, and ${closestColumns(data, overview)}. Drop a column, add rows, or set the option method to tau.`,
      );
    }

    noteDoubts(call, data, overview);
    boundaryNotes(fit).forEach(call.note);
    if (fit.repaired)
      call.note("the taus give no positive definite matrix, so the nearest one was taken");
    if (pairsDiffer(fit.copula)) call.note("tau, lower and upper are means over all pairs");
    if (shape.rotation % 180 !== 0)
      call.note(
        `this rotation depends on the order: list ${names[0]} before ${names[1]} wherever the block is used`,
      );
    if (
      wantsErrors &&
      parametersOf(fit).some((one, k) => !isOnBoundary(one) && !Number.isFinite(fit.errors[k]))
    ) {
      call.note(
        withErrors
          ? "a standard error is blank where the likelihood has no regular peak"
          : "standard errors would take too long for so many columns; gauss by the method tau has them",
      );
    }
    return { unit: "number", rows: fitRows(fit, names, columns[0].length), method };
  },
});
