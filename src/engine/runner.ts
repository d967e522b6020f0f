import type { Study, Task } from "../core/jobs";
import type { Sampling } from "../core/sampling/sampling";

/** The engine as one call sees it. Results are cached and shared, so never write to one. */
export interface Runner {
  /** Aborted once the caller has cancelled. Pending work then rejects with its reason. */
  readonly signal: AbortSignal;
  run<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output>;
  simulate<Model, Question, Summary, Result>(
    study: Study<Model, Question, Summary, Result>,
    model: Model,
    question: Question,
    sampling: Sampling,
  ): Promise<Result>;
  /** Answers several questions, in their order, from one pass over the scenarios. */
  simulateAll<Model, Question, Summary, Result>(
    study: Study<Model, Question, Summary, Result>,
    model: Model,
    questions: readonly Question[],
    sampling: Sampling,
  ): Promise<Result[]>;
}

export interface RunStatus {
  readonly id: number;
  /** The worksheet function that asked for it. */
  readonly label: string;
  /** From 0 to 1. */
  readonly progress: number;
  /** Calls that wait for it. */
  readonly callers: number;
}

export interface EngineStatus {
  readonly workers: number;
  readonly busyWorkers: number;
  readonly runs: readonly RunStatus[];
  readonly finishedRuns: number;
  readonly cachedResults: number;
  readonly resultBytes: number;
  readonly scenarioBytes: number;
  /** Paths generated since the start; those read from the cache do not count. */
  readonly simulatedPaths: number;
  /** How often a worker has answered a question from only some of its paths. */
  readonly prunedAnswers: number;
}

/** What the pane may see and do. */
export interface EngineControls {
  status(): EngineStatus;
  /** Calls the listener after changes, a few times a second at most. Returns the way to stop. */
  subscribe(listener: () => void): () => void;
  /** Cancels one run, or all. Their callers get #N/A with a message that says so. */
  cancel(runId?: number): void;
  clearCache(): void;
}
