import * as v from "valibot";
import { rangeAround, towards } from "../../cells/addresses/input-kinds";
import type { ModelInput } from "../../cells/addresses/inputs";
import { isShare } from "../../cells/report";
import { rounded } from "../../cells/text";
import type { DraftKind } from "../drafts/stored";
import type { Subject } from "./subject";

export const ANALYSES = ["Sensitivity", "Tornado", "Bridge", "Optimiser"] as const;
export type Analysis = (typeof ANALYSES)[number];

/** An address and the numbers that go with it, as typed. */
const row = v.object({ address: v.string(), numbers: v.array(v.string()) });
export type Row = v.InferOutput<typeof row>;

const plan = v.object({
  field: v.string(),
  /** One or two, each with from, to and points. */
  sweeps: v.array(row),
  /** Low and high. None stands for every input. */
  swings: v.array(row),
  /** The new value. */
  changes: v.array(row),
  goal: v.picklist(["min", "max"]),
  /** Min and max. */
  variables: v.array(row),
  /** A field, with min and max. */
  constraints: v.array(row),
});
export type Plan = v.InferOutput<typeof plan>;

const schema = v.object({
  analysis: v.picklist(ANALYSES),
  /** The formula for which `plan` was made. */
  formula: v.optional(v.string()),
  plan: v.optional(plan),
});

export const WHAT_IF_DRAFT: DraftKind<v.InferOutput<typeof schema>> = {
  name: "whatIf",
  format: 1,
  schema,
  fresh: { analysis: "Sensitivity" },
};

/** Ratios and probabilities as people type them. */
function typed(value: number, { unit, mayBePerCent, value: present }: ModelInput): string {
  const isInPerCent = mayBePerCent && present > 1;
  return isShare(unit) && !isInPerCent ? `${rounded(100 * value, 4)}%` : String(rounded(value, 4));
}

export function presentValue(input: ModelInput): string {
  return typed(input.value, input);
}

/** The input moved by each of these shares of itself, within its valid range. */
function movedBy(input: ModelInput | undefined, ...shares: number[]): Row {
  if (!input) return { address: "", numbers: shares.map(() => "") };
  const { address, value } = input;
  // A ratio may pass 100%, but one that is below it is seldom meant to.
  const range = {
    ...(input.unit === "ratio" && value <= 1 && { upTo: 1 }),
    ...rangeAround(value, input),
  };
  // A level moves by a share of its distance from 100%, and 0 by a share of 1.
  const size = input.mayBePerCent ? (range.below ?? range.upTo!) - value : Math.abs(value) || 1;
  return {
    address,
    numbers: shares.map((share) => typed(towards(value, value + share * size, range), input)),
  };
}

export function sweepFor(input: ModelInput | undefined, points: number): Row {
  const { address, numbers } = movedBy(input, -0.5, 0.5);
  return { address, numbers: [...numbers, String(points)] };
}

export const STARTS = {
  swings: (input?: ModelInput): Row => movedBy(input, -0.1, 0.1),
  changes: (input?: ModelInput): Row => movedBy(input, 0.1),
  variables: (input?: ModelInput): Row => movedBy(input, -0.5, 0.5),
};

export function firstPlan({ field, inputs }: Subject): Plan {
  // What a user most often controls or doubts comes first.
  const input =
    inputs.find(({ address }) => /tied ratio|theta|rho|parameter/.test(address)) ?? inputs[0];
  return {
    field,
    sweeps: [sweepFor(input, 5)],
    swings: [],
    changes: [STARTS.changes(input)],
    goal: /RDE|benefit|ratio|share/.test(field) ? "max" : "min",
    variables: [STARTS.variables(input)],
    constraints: [],
  };
}
