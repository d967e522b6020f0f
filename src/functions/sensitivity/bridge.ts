import { BRIDGE_ENDS, readChanges } from "../../cells/models/what-if/changes";
import { errorOf, inUnit, type LayoutCell } from "../../cells/spill";
import { listed } from "../../cells/text";
import { Failure, TooMuchWork } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { derive, type Figure, valueOf } from "../../core/measures/estimate";
import { times } from "../../core/numerics/arrays";
import { shapleyEffects } from "../../core/numerics/shapley";
import { type Call, declare } from "../declaration";
import { ARGUMENTS, FUNCTION_AND_FIELD, SAMPLE_CAPITALS } from "./parameters";
import { failureCell, type Outcome, type Point, type WhatIf, whatIf } from "./what-if";

interface Walk {
  /** Before any step, and then after each. */
  readonly path: readonly (Outcome | Failure)[];
  readonly shapley?: readonly (number | undefined)[];
}

/** The point at which these steps have been taken. */
type PointAfter = (steps: readonly number[]) => Point;

function isFailure(outcome: Outcome | Failure | undefined): outcome is Failure {
  return outcome instanceof Failure;
}

async function walkInOrder(
  model: WhatIf,
  steps: readonly number[],
  pointAfter: PointAfter,
): Promise<Walk> {
  model.expect(steps.length + 1);
  return {
    path: await model.figuresAt(
      times(steps.length + 1, (taken) => pointAfter(steps.slice(0, taken))),
    ),
  };
}

async function walk(
  call: Call,
  model: WhatIf,
  steps: readonly number[],
  pointAfter: PointAfter,
): Promise<Walk> {
  if (steps.length > LIMITS.shapleySteps) {
    call.note(
      `Shapley effects are given for up to ${LIMITS.shapleySteps} steps; put changes together in a column "step"`,
    );
    return walkInOrder(model, steps, pointAfter);
  }
  let outcomes: (Outcome | Failure)[];
  try {
    model.expect(2 ** steps.length);
    const subsets = times(2 ** steps.length, (bits) => steps.filter((_, at) => (bits >> at) & 1));
    outcomes = await model.figuresAt(subsets.map(pointAfter));
  } catch (error) {
    if (!(error instanceof TooMuchWork)) throw error;
    call.note("Shapley effects would take too long; use fewer steps or paths");
    return walkInOrder(model, steps, pointAfter);
  }
  const path = times(steps.length + 1, (taken) => outcomes[2 ** taken - 1]);
  const failure = outcomes.find(isFailure);
  if (!failure) {
    return {
      path,
      shapley: shapleyEffects((outcomes as Outcome[]).map(({ figure }) => valueOf(figure))),
    };
  }
  if (!isFailure(path.at(-1))) {
    call.note(
      `there are no Shapley effects, since the model fails for some mix of old and new inputs: ${failure.message}`,
    );
  }
  return { path };
}

/**
 * A later step may mend a failure, as a df mends a change of family to t. A step from which the
 * model never recovers is left out, so that it spoils no other.
 */
async function walkPastFailures(
  call: Call,
  model: WhatIf,
  steps: readonly number[],
  pointAfter: PointAfter,
): Promise<Walk & { readonly closing: Outcome | Failure }> {
  const whole = await walk(call, model, steps, pointAfter);
  const { path } = whole;
  if (isFailure(path[0])) throw path[0];
  const closing = path[steps.length];
  if (!isFailure(closing)) return { ...whole, closing };
  let culprit = steps.length - 1;
  while (isFailure(path[culprit])) culprit--;
  const rest = await walkPastFailures(
    call,
    model,
    steps.filter((_, at) => at !== culprit),
    pointAfter,
  );
  const inserted = <Item>(items: readonly Item[], at: number, item: Item): Item[] => [
    ...items.slice(0, at),
    item,
    ...items.slice(at),
  ];
  return {
    path: inserted(rest.path, culprit + 1, path[culprit + 1]),
    shapley: rest.shapley && inserted(rest.shapley, culprit, undefined),
    closing,
  };
}

export const bridge = declare({
  name: "BRIDGE",
  topic: "Sensitivity",
  returns: "table",
  cached: "always",
  summary: "Why a figure moved: the effect of each change, from the opening to the closing value.",
  details: [
    "`effect` applies the changes one after another. `Shapley` averages each effect over all orders, for up to 10 steps. Both add up to the move. All points use the same random numbers, so an effect's `standard error` is often far below the figure's own.",
    "Rows of `changes` that share a `step` move together under that label. If the model fails after a step, that row shows the error and the others stand.",
  ],
  parameters: [
    ...FUNCTION_AND_FIELD,
    { name: "changes", description: "A table of input (an address) and new; optionally step." },
    { ...ARGUMENTS, description: "That function's opening arguments, without its field." },
  ],
  sample: [
    "SCR_VC",
    null,
    [
      ["input", "new"],
      ["Bank", 120],
      ["correlation", 0.5],
    ],
    SAMPLE_CAPITALS,
    0.25,
  ],
  compute: (args, call) =>
    whatIf(call, "BRIDGE", args, async (model) => {
      model.checkArguments();
      model.withErrors = true;
      const { steps, changes } = readChanges(args.changes);
      const variation = model.inputs.vary(changes);
      const pointAfter: PointAfter = (taken) => () =>
        variation.argumentsAt(
          changes.map(({ step, value }) => (taken.includes(step) ? value : undefined)),
        );
      const { path, shapley, closing } = await walkPastFailures(
        call,
        model,
        [...steps.keys()],
        pointAfter,
      );
      const [opening, later] = [path[0] as Outcome, path.slice(1)];

      const { unit, isFitted } = opening;
      const row = (label: string, figure: Figure, averaged?: number): LayoutCell[] => [
        label,
        inUnit(figure, unit),
        inUnit(averaged, unit),
        isFitted ? "" : inUnit(errorOf(figure), unit),
      ];
      const endRow = (label: string, end: Outcome | Failure): LayoutCell[] =>
        end instanceof Failure
          ? [label, failureCell(end)]
          : row(label, end.figure, shapley && valueOf(end.figure));
      let before = opening;
      const rows = later.map((after, step) => {
        if (after instanceof Failure) return [steps[step], failureCell(after)];
        const effect = derive([after.figure, before.figure], (a, b) => a - b);
        before = after;
        return row(steps[step], effect, shapley?.[step]);
      });

      const failed = steps.filter((_, step) => later[step] instanceof Failure);
      if (failed.length > 0) {
        const outcome = isFailure(closing)
          ? "the effects are those of the changes that it accepts"
          : "the next effect includes that change";
        call.note(`the model fails after ${listed(failed, 10)}; ${outcome}`);
      }
      const settings = ({ record }: Outcome): string =>
        JSON.stringify([record?.measure, record?.sampling]);
      if (settings(before) !== settings(opening))
        call.note("the rows above record the opening's settings, which a change alters");
      return [
        ["step", "effect", "Shapley", "standard error"],
        endRow(BRIDGE_ENDS[0], opening),
        ...rows,
        endRow(BRIDGE_ENDS[1], closing),
        ...model.closingRows("change by change", {
          ...opening,
          notes: [...opening.notes, ...before.notes],
        }),
      ];
    }),
});
