import { ModelInputs, type Variation } from "../../cells/addresses/inputs";
import type { Cell } from "../../cells/cell";
import { singleCell } from "../../cells/grid";
import { keywordIn } from "../../cells/keyword";
import { type Constraint, readConstraints } from "../../cells/models/what-if/constraints";
import { readVariables, type Variable } from "../../cells/models/what-if/variables";
import type { Quantity } from "../../cells/report";
import { errorOf, guard, inUnit, type LayoutCell } from "../../cells/spill";
import { listed, rounded } from "../../cells/text";
import { type Answer, asLayout, quantityIn } from "../../cells/typed-result";
import { Failure, noSolution } from "../../core/failure";
import { valueOf } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import { compareScores, maxTrials, type Score } from "../../core/numerics/global-search";
import {
  comparable,
  type Optimum,
  refine,
  type ScoreAll,
  searchBounds,
} from "../../core/numerics/search-bounds";
import { noteBounds } from "../common/notes";
import { type Call, declare } from "../declaration";
import { ARGUMENTS, FUNCTION_AND_FIELD } from "./parameters";
import { failureCell, type Point, type WhatIf, whatIf } from "./what-if";

const GOALS = {
  min: ["minimum", "minimise", "minimize"],
  max: ["maximum", "maximise", "maximize"],
};

/** Closer searches for an exact figure. A simulated one is too rough to gain from them. */
const REFINEMENTS = 6;
/** No search hits a figure exactly, so min = max is met to this share. */
const EQUALITY = 1e-6;
const FAILED: Score = [Infinity, 0];

interface Problem {
  readonly model: WhatIf;
  readonly sign: 1 | -1;
  readonly variables: readonly Variable[];
  readonly variation: Variation;
  readonly constraints: readonly Constraint[];
}

/** The goal's figure, and then each constraint's. */
interface Appraisal extends Answer {
  readonly figures: readonly Quantity[];
}

async function appraise(
  { model, constraints }: Problem,
  points: readonly Point[],
): Promise<(Appraisal | Failure)[]> {
  const isNumber = model.declaration.returns === "number";
  const fields: Cell[] = [model.field, ...constraints.map(({ field }) => field)];
  return (await model.answersAt(points, fields)).map((answer) => {
    if (answer instanceof Failure) return answer;
    const [picked] = asLayout(answer.content);
    const cells = fields.map((_, at) => picked[isNumber ? 0 : at]);
    const missing = cells.findIndex((cell) => !quantityIn(cell));
    if (missing < 0) return { ...answer, figures: cells.map((cell) => quantityIn(cell)!) };
    const reason = String(guard(cells[missing])).replace(/^#N\/A /, "");
    return noSolution(
      `"${fields[missing] ?? ""}" gives no number here${reason ? `: ${reason}` : ""}.`,
    );
  });
}

/** How far a figure lies outside its bounds, as a share of the bound that it passes. */
function breachOf({ min = -Infinity, max = Infinity }: Constraint, { figure }: Quantity): number {
  const value = valueOf(figure);
  const bound = Math.min(max, Math.max(min, value));
  const breach = Math.abs(value - bound) / (Math.abs(bound) || 1);
  return min === max && breach <= EQUALITY ? 0 : breach;
}

function breached({ constraints }: Problem, { figures }: Appraisal): string[] {
  return constraints
    .filter((one, at) => breachOf(one, figures[at + 1]) > 0)
    .map(({ field }) => field);
}

function scoreOf({ constraints, sign }: Problem, appraisal: Appraisal | Failure): Score {
  if (appraisal instanceof Failure) return FAILED;
  const [goal, ...others] = appraisal.figures;
  const breach = sum(constraints.map((one, at) => breachOf(one, others[at])));
  return [breach, sign * comparable(valueOf(goal.figure))];
}

/** An input such as a term in years takes whole numbers only. */
function usable({ variables, variation }: Problem, values: readonly number[]): number[] {
  return values.map((value, at) => {
    const [min, max] = [Math.ceil(variables[at].min), Math.floor(variables[at].max)];
    if (!variation.kinds[at].range.whole || min > max) return value;
    return Math.min(max, Math.max(min, Math.round(value)));
  });
}

/** Undefined for a variable whose cells are blank, or differ. */
function startOf({ variation }: Problem): (number | undefined)[] {
  return variation.present.map((values) => (values.length === 1 ? values[0] : undefined));
}

async function search(call: Call, problem: Problem): Promise<number[]> {
  const { model, variables, variation } = problem;
  const failures: Failure[] = [];
  let isSimulated = false;
  const scoreAll: ScoreAll = async (points) => {
    const trials = points.map((values) => () => variation.argumentsAt(usable(problem, values)));
    return (await appraise(problem, trials)).map((trial) => {
      if (trial instanceof Failure) failures.push(trial);
      else isSimulated ||= trial.figures.some(({ figure }) => typeof figure !== "number");
      return scoreOf(problem, trial);
    });
  };
  model.expect(maxTrials(variables.length));
  let best: Optimum = await searchBounds(scoreAll, variables, startOf(problem), true);
  if (compareScores(best.score, FAILED) === 0) {
    const [{ code, message }] = failures;
    throw new Failure(code, `The model fails at every point tried within the bounds. ${message}`);
  }
  if (!isSimulated) best = await refine(scoreAll, variables, best, REFINEMENTS);
  if (failures.length > 0) {
    call.note(
      `the model fails at some points within the bounds, which were passed over: ${failures[0].message}`,
    );
  }
  return usable(problem, best.values);
}

function unmet(problem: Problem, nearest: Appraisal, values: readonly number[]): Failure {
  const misses = problem.constraints.flatMap((constraint, at) => {
    const quantity = nearest.figures[at + 1];
    if (breachOf(constraint, quantity) === 0) return [];
    const value = valueOf(quantity.figure);
    const bound =
      value < (constraint.min ?? value) ? `min ${constraint.min}` : `max ${constraint.max}`;
    return `${constraint.field} is ${rounded(value)} against its ${bound}`;
  });
  const inputs = problem.variables.map(({ address }, at) => `${address} = ${rounded(values[at])}`);
  return noSolution(
    `constraints: no point found within the bounds meets them. At the nearest, ${listed(misses)} (${listed(inputs)}). Ease them or widen the bounds.`,
  );
}

/** The same point on paths that the search has not seen, if the figures are simulated. */
function onFreshSeed({ model }: Problem, point: Point, { record, figures }: Appraisal): Point[] {
  if (!record?.sampling || figures.every(({ figure }) => typeof figure === "number")) return [];
  const args = point().map((cells, at) => ({ name: model.inputs.args[at].name, cells }));
  const inputs = new ModelInputs(args, Object.keys(model.declaration.options ?? {}));
  const seed = inputs.vary([{ place: "options", address: "options: seed" }]);
  const fresh = `${record.sampling.seed} fresh`;
  return [() => seed.argumentsAt([fresh])];
}

function figureCell(appraisal: Appraisal | Failure | undefined, at: number): LayoutCell {
  return appraisal instanceof Failure ? failureCell(appraisal) : (appraisal?.figures[at] ?? "");
}

export const optimizeAny = declare({
  name: "OPTIMIZE",
  topic: "Sensitivity",
  returns: "table",
  cached: "always",
  summary: "The inputs, within bounds and constraints, that make a figure least or greatest.",
  details: [
    "The result has a row for each variable, then the figure, then each constraint, at the `optimum` and at the `start`. The search covers the whole box of bounds and then refines its best points, to a ten-thousandth of each range or closer. Every trial uses the same random numbers, and an input that makes no difference stays where it was.",
    "A simulated optimum is partly fitted to its own paths, so the column `fresh seed` measures it again on others. Points at which the model fails are passed over, with a note.",
  ],
  parameters: [
    ...FUNCTION_AND_FIELD,
    { name: "goal", description: "min or max." },
    { name: "variables", description: "A table of input (an address), min and max." },
    {
      name: "constraints",
      description: "A table of field with min, max or both; blank for none.",
      mayBeBlank: true,
    },
    ARGUMENTS,
  ],
  sample: [
    "SCR_VC",
    null,
    "min",
    [
      ["input", "min", "max"],
      ["Hedge", 0, 100],
    ],
    null,
    [
      ["Hedge", 70],
      ["Life", 60],
    ],
    -0.5,
  ],
  compute: (args, call) =>
    whatIf(call, "OPTIMIZE", args, async (model) => {
      const goal = keywordIn(singleCell(args.goal), args.goal.name, GOALS);
      const variables = readVariables(args.variables);
      const { name, returns } = model.declaration;
      const constraints = readConstraints(
        args.constraints,
        returns === "number" ? name : undefined,
      );
      const variation = model.inputs.vary(variables);
      model.checkArguments(variation);
      const problem: Problem = {
        model,
        sign: goal === "min" ? 1 : -1,
        variables,
        variation,
        constraints,
      };
      // The figure alone first, so that a field which is blank or gives text is refused as such.
      await model.figuresAt([model.base]);

      const values = await search(call, problem);
      model.withErrors = true;
      const point: Point = () => variation.argumentsAt(values);
      const [optimum, start] = await appraise(problem, [point, model.base]);
      if (optimum instanceof Failure) throw optimum;
      if (breached(problem, optimum).length > 0) throw unmet(problem, optimum, values);
      const [fresh] = await appraise(problem, onFreshSeed(problem, point, optimum));

      const startValues = startOf(problem);
      noteBounds(call, variables, values, startValues);
      for (const [appraisal, who] of [
        [start, "the start"],
        [fresh, "on the fresh seed the optimum"],
      ] as const) {
        const fields =
          !appraisal || appraisal instanceof Failure ? [] : breached(problem, appraisal);
        if (fields.length > 0) call.note(`${who} breaches the constraint on ${listed(fields)}`);
      }
      const figureRow = ({ field, min, max }: Constraint, at: number): LayoutCell[] => {
        const { figure, unit, isFitted } = optimum.figures[at];
        const bounds = [min, max].map((bound) => inUnit(bound, unit));
        const error = isFitted ? "" : inUnit(errorOf(figure), unit);
        return [
          field,
          optimum.figures[at],
          figureCell(start, at),
          ...bounds,
          error,
          figureCell(fresh, at),
        ];
      };
      return [
        ["result", "optimum", "start", "min", "max", "standard error", "fresh seed"],
        ...variables.map(({ address, min, max }, at) => {
          const given = startValues[at] ?? variation.present[at].join("; ");
          return [
            address,
            ...[values[at], given, min, max].map((one) => inUnit(one, variation.kinds[at].unit)),
          ];
        }),
        ...[{ field: model.figureName }, ...constraints].map(figureRow),
        ...model.closingRows(`global search for its ${goal}imum`, optimum),
      ];
    }),
});
