import type { Input } from "../../cells/cell";
import { readData } from "../../cells/data";
import { isLeftOut } from "../../cells/grid";
import { keywordIn } from "../../cells/keyword";
import { DISTRIBUTIONS } from "../../cells/models/risks";
import { levelOption, readOptions } from "../../cells/options";
import { shown } from "../../cells/text";
import type { Estimated, Marginal } from "../../core/distributions/distribution";
import { distributionOf } from "../../core/distributions/families";
import { FITTED_FAMILIES, marginParameters } from "../../core/distributions/fitting/fit";
import { bodyText } from "../../core/distributions/hybrid";
import { MIN_EXCESSES } from "../../core/extremes/fits";
import { BODY_POINTS, familyFit, hybridFit } from "../../core/extremes/risk-fit";
import { badInput, noSolution } from "../../core/failure";
import { isHeaped, notesCell } from "../common/notes";
import { DATA, OPTIONS } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { type Call, declare } from "../declaration";
import { inOrder } from "../common/parallel";

const CHOICES = {
  best: ["auto", "automatic", "any"],
  ...Object.fromEntries([...FITTED_FAMILIES, "hybrid"].map((name) => [name, DISTRIBUTIONS[name]])),
};

const COLUMNS = [
  ...["name", "distribution", "mean", "sd", "mu", "sigma", "location", "scale", "shape", "df"],
  ...["tail probability", "loglik", "aic", "bic", "observations", "notes", "body"],
];

interface FittedRisk extends Estimated {
  readonly cells: Readonly<Record<string, number | string>>;
  readonly notes: readonly string[];
}

function readChoices(input: Input, count: number): string[] {
  const cells = isLeftOut(input) ? ["best"] : input.cells.flat();
  if (cells.length !== 1 && cells.length !== count) {
    throw badInput(
      `${input.name}: found ${cells.length} names for ${count} columns; give one for all, or one for each.`,
    );
  }
  const choices = cells.map((cell) => keywordIn<string>(cell || "best", input.name, CHOICES));
  return choices.length === count ? choices : Array<string>(count).fill(choices[0]);
}

async function fitHybrid(
  call: Call,
  place: string,
  losses: Float64Array,
  level?: number,
): Promise<FittedRisk> {
  const { exceedances, fit } = await call.run(hybridFit, { losses, level });
  if (!fit) {
    throw badInput(
      `${place} has too few different values for a hybrid: its tail needs ${MIN_EXCESSES} losses above the threshold that are not all equal, and there are ${exceedances} in all. Lower the threshold or add rows.`,
    );
  }
  const { location, scale, shape, tailProbability, body } = fit.marginal;
  return {
    ...fit,
    cells: { location, scale, shape, "tail probability": tailProbability, body: bodyText(body) },
    notes:
      losses.length - exceedances > BODY_POINTS
        ? [`the body is condensed to ${BODY_POINTS} equally likely values`]
        : [],
  };
}

async function fitFamily(
  call: Call,
  place: string,
  losses: Float64Array,
  choice: string,
): Promise<FittedRisk> {
  const family = choice === "best" ? undefined : (choice as Marginal["family"]);
  const { fit, rival, largestTie } = await call.run(familyFit, { losses, family });
  if (!fit) {
    const smallest = losses.reduce((a, b) => Math.min(a, b));
    throw badInput(
      `${place} holds ${smallest}, but the ${choice} distribution takes only positive values.`,
    );
  }
  const notes = [];
  if (isHeaped(largestTie, losses.length)) {
    notes.push(
      `${largestTie} losses are equal, which no smooth family can follow; hybrid keeps them`,
    );
  }
  if (rival) {
    const gap = rival.bic - fit.bic;
    const rank =
      gap < 0 ? "fits better but has no mean" : `is next, with a BIC ${gap.toFixed(1)} higher`;
    notes.push(`${rival.marginal.family} ${rank}`);
  }
  const cells = {
    ...Object.fromEntries(marginParameters(fit.marginal)),
    loglik: fit.logLikelihood,
    aic: fit.aic,
    bic: fit.bic,
  };
  return { ...fit, cells, notes };
}

export const risksFit = declare({
  name: "RISKS.FIT",
  topic: "Dependence and tails",
  returns: "table",
  summary: "Fits a distribution to each column of losses, and gives a risks table for AGGREGATE.",
  details: [
    "Every fit is by maximum likelihood. Left to choose, it takes the family with the lowest BIC among those that have a mean and are not on a boundary; `notes` names the runner-up.",
    "A `hybrid` is empirical up to a threshold, in column `location`, and generalised Pareto above it, with probability `tail probability`. Column `body` lists the empirical part, so the table can be copied, saved and used without the data.",
  ],
  parameters: [
    DATA,
    {
      name: "distribution",
      description:
        "A family or hybrid, for all columns or one for each. The default is the best family.",
      optional: true,
    },
    OPTIONS,
  ],
  options: {
    threshold:
      "The level at which a hybrid's tail starts. The default is 90%, or lower so as to leave ten losses.",
  },
  sample: [SAMPLE_PAIR, "lognormal"],
  async compute(args, call) {
    const { names, columns } = readData(args.data, { varying: true });
    const choices = readChoices(args.distribution, names.length);
    const { extras, noteUnused } = readOptions(args.options, { threshold: levelOption }, []);
    const { threshold } = extras;
    if (!choices.includes("hybrid")) noteUnused("threshold", "no column is fitted as hybrid");
    const rows = columns.map(async (losses, i) => {
      const place = `data: column ${shown(names[i])}`;
      const { marginal, converged, onBoundary, cells, notes } = await (choices[i] === "hybrid"
        ? fitHybrid(call, place, losses, threshold)
        : fitFamily(call, place, losses, choices[i]));
      if (!converged) {
        throw noSolution(
          `${place}: the ${choices[i]} fit did not converge. Its likelihood has no peak, as happens with few rows or many equal values.`,
        );
      }
      const remarks = [
        ...notes,
        ...(onBoundary ? ["the fit is on a boundary of the parameters' range"] : []),
        ...(Number.isFinite(distributionOf(marginal).mean)
          ? []
          : ["the tail is so heavy that there is no mean"]),
      ];
      const row: Record<string, number | string> = {
        ...cells,
        name: names[i],
        distribution: marginal.family,
        observations: losses.length,
        notes: notesCell(i, call.notes(), remarks),
      };
      return row;
    });
    const fitted = await inOrder(rows);
    // A later family's own parameters come last, and only where it is asked for.
    const header = [...new Set([...COLUMNS, ...fitted.flatMap(Object.keys)])];
    return [header, ...fitted.map((row) => header.map((column) => row[column] ?? ""))];
  },
});
