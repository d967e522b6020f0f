import type { Rows, Spill } from "../../cells/cell";
import { type CopulaSpec, copulaBlock, readCopulaSpec } from "../../cells/models/copulas/copula";
import {
  familyLabel,
  hasParameter,
  isArchimedean,
  isElliptical,
} from "../../cells/models/copulas/family";
import { defaultNames } from "../../cells/names";
import { numberIn, PROBABILITY } from "../../cells/number";
import type { TypedResult } from "../../cells/typed-result";
import { LIMITS } from "../../core/limits";
import { times } from "../../core/numerics/arrays";
import type { CopulaDraft } from "./draft";
import { capitalised } from "../format";
import { PREVIEW_PATHS } from "../preview";
import { inputOf } from "../report";
import type { CallForSpill } from "../use-live";

const SCATTER_POINTS = 2000;

/** What the copula itself depends on. */
export type CopulaChoice = Omit<CopulaDraft, "entities" | "defaultProbability" | "link">;

export function choiceOf(draft: CopulaDraft): CopulaChoice {
  const { family, rotation, givenBy, strength, df } = draft;
  return {
    family,
    rotation: isArchimedean(family) ? rotation : 0,
    givenBy,
    strength,
    df,
    matrix: isElliptical(family) ? draft.matrix : undefined,
  };
}

export function familyName(label: string): string {
  return label === "t" ? "Student t" : label.split(" ").map(capitalised).join(" ");
}

export function blockOf(call: CallForSpill, choice: CopulaChoice): Promise<Spill> {
  const { family, givenBy, strength, matrix, df } = choice;
  if (!hasParameter(family)) return call("COPULA", family);
  const name = givenBy === "tau" ? "COPULA.FROMTAU" : "COPULA";
  return call(name, familyLabel(choice), matrix ?? strength, family === "t" ? df : null);
}

export function specOf(block: Rows): CopulaSpec {
  return readCopulaSpec(inputOf("copula", block));
}

/** The names of a matrix's variables; none for a copula with one parameter. */
export function variablesOf({ parameter }: CopulaSpec): readonly string[] {
  if (typeof parameter !== "object") return [];
  return parameter.labels ?? defaultNames(parameter.values.length);
}

/** Two variables, by position. */
export type Pair = readonly [number, number];

/** The copula of two of the variables. */
export function pairBlock(spec: CopulaSpec, [first, second]: Pair): Spill {
  const { parameter } = spec;
  const own = typeof parameter === "object" ? parameter.values[first][second] : parameter;
  return copulaBlock({ ...spec, parameter: own });
}

export interface PairPreview {
  readonly spec: CopulaSpec;
  /** The two variables' names. */
  readonly names: readonly string[];
  /** Standard normal losses joined by the copula. */
  readonly points: Spill;
  readonly tails: TypedResult;
}

export async function previewPair(
  call: CallForSpill,
  { choice, pair }: { choice: CopulaChoice; pair: Pair },
): Promise<PairPreview> {
  const spec = specOf(await blockOf(call, choice));
  const variables = variablesOf(spec);
  const [first, second] = pair.map((at) => Math.min(at, variables.length - 1));
  const block = pairBlock(spec, [first, second]);
  const risks = [
    ["name", "distribution", "mean", "sd"],
    ["x", "normal", 0, 1],
    ["y", "normal", 0, 1],
  ];
  const [scenarios, tails] = await Promise.all([
    call("SIMULATE", risks, block, SCATTER_POINTS),
    call.typed("TAILDEP", block),
  ]);
  const names =
    variables.length > 0 ? [variables[first], variables[second]] : ["First loss", "Second loss"];
  return { spec, names, points: scenarios.slice(1, 1 + SCATTER_POINTS), tails };
}

export interface DefaultsPreview {
  readonly block: Spill;
  /** Each entity's name and probability of default. */
  readonly probabilities: Spill;
  readonly report: TypedResult;
  readonly independent: TypedResult;
}

/** Each entity's probability of default. */
export interface Probabilities {
  readonly labels?: readonly string[];
  readonly values: readonly number[];
}

function typedProbabilities(draft: Omit<CopulaDraft, "link">, spec: CopulaSpec): Probabilities {
  const rule = { from: 2, upTo: LIMITS.entities, whole: true };
  const count =
    variablesOf(spec).length ||
    (isCrosswise(spec) ? 2 : numberIn(draft.entities.trim(), "Entities", rule));
  const each = numberIn(draft.defaultProbability.trim(), "Default probability", PROBABILITY);
  const labels = typeof spec.parameter === "object" ? spec.parameter.labels : undefined;
  return { labels, values: times(count, () => each) };
}

/** `given` stand in for the draft's. */
export async function previewDefaults(
  call: CallForSpill,
  draft: Omit<CopulaDraft, "link">,
  given?: Probabilities,
): Promise<DefaultsPreview> {
  const block = await blockOf(call, choiceOf(draft));
  const { labels, values } = given ?? typedProbabilities(draft, specOf(block));
  const probabilities = values.map((value, at) => [labels?.[at] ?? `Entity ${at + 1}`, value]);
  const [report, independent] = await Promise.all(
    [block, "independent"].map((copula) =>
      call.typed("JOINTDEFAULT", probabilities, copula, null, [["paths", PREVIEW_PATHS]]),
    ),
  );
  return { block, probabilities, report, independent };
}

/** Whether the rotation is one that only a pair can take. */
export function isCrosswise({ rotation }: Pick<CopulaChoice, "rotation">): boolean {
  return rotation % 180 !== 0;
}

/** Which tail the copula loads, in words. Losses are bad when high. */
export function tailVerdict({ spec, tails }: Pick<PairPreview, "spec" | "tails">): string {
  const [lower, upper] = ["lower", "upper"].map((row) => tails.value(row) > 0);
  if (lower && upper) return "Loads both tails: large losses come together, and so do large gains.";
  if (upper) return "Loads the upper tail: large losses and defaults come together.";
  if (lower) {
    return "Loads the lower tail: good years come together, but defaults hardly cluster. For that, choose the rotation Survival.";
  }
  if (isCrosswise(spec)) return "Loads neither tail: one’s large loss comes with the other’s gain.";
  return "Loads neither tail: the rarer a loss, the less likely that another comes with it.";
}
