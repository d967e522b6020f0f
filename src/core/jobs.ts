import type { Uniforms } from "./sampling/uniforms";

/*
 * The two kinds of work that the engine runs. Whatever goes in or comes out is plain data (numbers,
 * text, arrays, typed arrays, plain objects), because it is hashed and sent between threads.
 */

/** A pure computation that runs whole on one worker: a fit, a quadrature, part of a bootstrap. */
export interface Task<Input, Output> {
  readonly name: string;
  /** Rough milliseconds on one core. It orders the queue and refuses absurd work. */
  cost(input: Input): number;
  run(input: Input, progress: (fraction: number) => void): Output;
}

/** Turns uniforms into scenarios. Scenarios are cached by source, model and sampling. */
export interface ScenarioSource<Model> {
  readonly name: string;
  /** Columns per scenario. */
  width(model: Model): number;
  /** Rough nanoseconds per path. */
  cost(model: Model): number;
  /**
   * Sets up tables once. The function returned fills each column for `uniforms.count` paths. A
   * source of the user's own rows takes them from `firstPath` on, and draws nothing.
   */
  open(
    model: Model,
  ): (uniforms: Uniforms, columns: readonly Float64Array[], firstPath: number) => void;
}

export interface Observation {
  /** Paths in the whole simulation, of which one observer sees some whole replicates. */
  readonly paths: number;
  /** True on a second attempt, after a pilot's cut-off let too few paths through. */
  readonly cautious: boolean;
  /** The first replicate that this observer sees; 0 if left out. */
  readonly firstReplicate?: number;
  /** Set by pruning: for each tail, the loss below which none is to be kept. */
  readonly cutoffs?: readonly number[];
  /** True if it sees only paths that passed a screen, so that many are in its tails. */
  readonly isScreened?: boolean;
  /** True if its tails may lie in memory that the next such observer will use. */
  readonly borrows?: boolean;
}

export interface Observer<Summary> {
  /**
   * Sees the next `count` paths. Other observers share the columns, so it must not write to them.
   * The list itself is a new one for each block.
   */
  add(columns: readonly Float64Array[], count: number): void;
  endReplicate(): void;
  finish(): Summary;
}

/** Sees a block's first `count` paths. It returns true if it needs no more of the replicate. */
export type VisitBlock = (columns: readonly Float64Array[], count: number) => boolean | void;

/** What a worker keeps from one order to the next, as far as it has room. */
export interface Memory {
  /** In bytes. */
  readonly budget: number;
  take(key: string): object | undefined;
  put(key: string, value: object, bytes: number): void;
}

/** Some whole replicates, counted from 0, that may be read more than once. */
export interface HeldScenarios {
  readonly replicates: number;
  /** Paths in all of them. */
  readonly count: number;
  /** For these scenarios and replicates alone. */
  readonly memory: Memory;
  read(replicate: number, visit: VisitBlock): void;
}

/** A shorter way to the same results, for many questions that are nearly alike. */
export interface Pruning<Model, Question, Summary> {
  applies(question: Question): boolean;
  /**
   * The questions that it does not conclude are observed on all the paths. A summary of all the
   * replicates is good only until `conclude` returns.
   */
  observe(
    questions: readonly Question[],
    observation: Observation,
    model: Model,
    scenarios: HeldScenarios,
    conclude: (index: number, summary: Summary) => void,
  ): void;
}

/**
 * Answers a question about scenarios. Questions on the same scenarios that arrive together are
 * simulated once. The replicates may be split among observers in any way, so a summary keeps each
 * replicate's figures apart and `merge` combines them in order: results then do not depend on the
 * number of workers.
 */
export interface Study<Model, Question, Summary, Result> {
  readonly name: string;
  readonly source: ScenarioSource<Model>;
  /** Rough nanoseconds per path, scenarios aside. */
  cost(question: Question, model: Model): number;
  /** Rough bytes per path that the summaries hold. */
  memory(question: Question, model: Model): number;
  observe(question: Question, observation: Observation, model: Model): Observer<Summary>;
  readonly pruning?: Pruning<Model, Question, Summary>;
  /** Summaries come in replicate order. */
  merge(summaries: readonly Summary[], question: Question, paths: number, model: Model): Result;
}

export type AnyStudy = Study<unknown, unknown, unknown, unknown>;
export type Job = Task<unknown, unknown> | AnyStudy;

/** Thrown by a merge to have the simulation repeated with `cautious` set. */
export class TooFewKept extends Error {}
