import { LIMITS } from "../core/limits";
import type { Measure } from "../core/measures/measure";
import { inWholeReplicates, type Sampling } from "../core/sampling/sampling";
import { type Block, readBlock } from "./block";
import type { Input } from "./cell";
import type { Vocabulary } from "./keyword";
import { levelFrom, type NumberRule, RATE } from "./number";
import { readOnce } from "./read-once";
import { listed } from "./text";

export const COMMON_OPTIONS = {
  measure: ["risk measure"],
  level: ["confidence", "confidence level"],
  paths: ["simulations", "scenarios", "trials", "number of paths"],
  seed: ["random seed"],
  sampler: ["sampling"],
  rate: ["riskless rate", "risk-free rate", "discount rate"],
} as const satisfies Vocabulary;

type CommonOption = keyof typeof COMMON_OPTIONS;

export const MEASURE_OPTIONS = ["measure", "level"] as const;
export const SAMPLING_OPTIONS = ["paths", "seed", "sampler"] as const;
const USUAL_OPTIONS = [...MEASURE_OPTIONS, ...SAMPLING_OPTIONS] as const;
/** For a group's year-end values. Risks come discounted. */
export const DISCOUNTING_OPTIONS = [...USUAL_OPTIONS, "rate"] as const;

const MEASURES = {
  VaR: ["value at risk"],
  ES: ["TVaR", "CVaR", "CTE", "expected shortfall", "tail VaR", "tail value at risk"],
} as const satisfies Vocabulary;

const SAMPLERS = {
  sobol: ["scrambled sobol", "qmc", "quasi-random"],
  random: ["pseudo-random", "monte carlo", "mc"],
} as const satisfies Vocabulary;

const DEFAULT_LEVELS = { VaR: 0.995, ES: 0.99 } as const;
const DEFAULT_PATHS = 2 ** 20;

/** Reads one of a function's own options. */
export type OptionReader<Value> = (block: Block<string>, name: string) => Value;

type Extras = Readonly<Record<string, OptionReader<unknown>>>;

export interface Options<Own extends Extras = Record<never, never>> {
  readonly measure: Measure;
  readonly sampling: Sampling;
  readonly rate: number;
  /** The function's own options, by name. */
  readonly extras: { readonly [Name in keyof Own]: ReturnType<Own[Name]> };
  /** Whether the user set the option, for a function whose default differs. */
  isGiven(name: CommonOption | (keyof Own & string)): boolean;
  /** Notes the option, if it was set, as one that this call's other inputs leave no part. */
  noteUnused(name: CommonOption | (keyof Own & string), reason: string): void;
}

/** Without a fallback, the option is undefined when left out. */
export function numberOption(rule: NumberRule): OptionReader<number | undefined>;
export function numberOption(rule: NumberRule, fallback: number): OptionReader<number>;
export function numberOption(
  rule: NumberRule,
  fallback?: number,
): OptionReader<number | undefined> {
  return (block, name) => block.optionalNumber(name, rule) ?? fallback;
}

/** A level, as 0.9 or 90; undefined when left out. */
export const levelOption: OptionReader<number | undefined> = (block, name) => {
  const value = block.optionalNumber(name);
  return value === undefined ? undefined : levelFrom(value, block.place(name));
};

export function keywordOption<Keyword extends string>(
  vocabulary: Vocabulary<Keyword>,
  fallback: NoInfer<Keyword>,
): OptionReader<Keyword> {
  return (block, name) => block.keyword(name, vocabulary, fallback);
}

const vocabularies = new Map<string, Vocabulary>();

/** The common options together with these. */
export function optionLabels(ownNames: readonly string[]): Vocabulary {
  const key = ownNames.join();
  let labels = vocabularies.get(key);
  if (!labels) {
    labels = { ...Object.fromEntries(ownNames.map((name) => [name, []])), ...COMMON_OPTIONS };
    vocabularies.set(key, labels);
  }
  return labels;
}

function optionsIn(input: Input, extras: readonly string[]): Block<string> {
  return readBlock(input, { labels: optionLabels(extras) });
}

/**
 * The common options, and a function's own:
 * `readOptions(options, { quota: numberOption(PROBABILITY, 0.05) }).extras.quota`.
 * One block may serve many functions, so a common option that is not among `used` is only noted.
 */
export function readOptions<Own extends Extras = Record<never, never>>(
  input: Input,
  extras: Own = {} as Own,
  used: readonly CommonOption[] = USUAL_OPTIONS,
): Options<Own> {
  const block = readOnce(optionsIn, input, Object.keys(extras));
  const kind = block.keyword("measure", MEASURES, "VaR");
  const level = levelFrom(block.number("level", {}, DEFAULT_LEVELS[kind]), block.place("level"));
  if (level < 0.5) {
    input.note(
      `${block.place("level")}: ${level} was read as a confidence level, not a tail's size`,
    );
  }
  const paths = block.number("paths", { from: 1, upTo: LIMITS.paths }, DEFAULT_PATHS);
  const own = Object.entries(extras).map(([name, read]) => [name, read(block, name)]);
  const isGiven = (name: string): boolean => block.cell(name) !== null;
  const unused = (Object.keys(COMMON_OPTIONS) as CommonOption[]).filter(
    (name) => !used.includes(name) && block.isGiven(name),
  );
  if (unused.length > 0) input.note(`${input.name}: this function does not use ${listed(unused)}`);
  return {
    measure: { kind, level },
    sampling: {
      paths: inWholeReplicates(paths),
      seed: String(block.cell("seed") ?? 1),
      sampler: block.keyword("sampler", SAMPLERS, "sobol"),
    },
    rate: block.number("rate", RATE, 0),
    extras: Object.fromEntries(own),
    isGiven,
    noteUnused(name, reason) {
      if (block.isGiven(name)) input.note(`${block.place(name)}: not used, since ${reason}`);
    },
  };
}
