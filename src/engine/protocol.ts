import type { Endpoint } from "comlink";
import type { FailureCode } from "../core/failure";
import type { Sampling } from "../core/sampling/sampling";

export type Outcome =
  | { readonly value: unknown }
  | { readonly code: FailureCode; readonly message: string }
  | { readonly tooFewKept: true }
  /** An exception that is no `Failure`. Not every webview can send an error between threads. */
  | { readonly exception: Pick<Error, "name" | "message" | "stack"> };

export interface Scenarios {
  /** Equal keys mean equal scenarios. */
  readonly key: string;
  readonly model: unknown;
  readonly sampling: Sampling;
}

export interface Inquiry {
  readonly study: string;
  readonly question: unknown;
}

/** Asks for the summaries of some replicates; given all of them, the worker merges as well. */
export interface ObserveOrder {
  readonly scenarios: Scenarios;
  readonly inquiries: readonly Inquiry[];
  readonly firstReplicate: number;
  readonly endReplicate: number;
  readonly cautious: boolean;
  /** Bytes of scenarios that this worker may keep. */
  readonly cacheBudget: number;
}

export interface Observed {
  readonly outcomes: readonly Outcome[];
  readonly simulatedPaths: number;
  /** Questions that were answered from only some of the paths. */
  readonly pruned: number;
  readonly cachedBytes: number;
}

/** One question's summaries, in replicate order. */
export interface Parts {
  readonly inquiry: Inquiry;
  readonly summaries: readonly unknown[];
}

export interface WorkerService {
  run(task: string, input: unknown): Promise<Outcome>;
  observe(order: ObserveOrder): Promise<Observed>;
  merge(scenarios: Scenarios, parts: readonly Parts[]): Promise<Outcome[]>;
  clearCache(): void;
}

/** Sent by a worker beside Comlink's own messages. */
export interface ProgressMessage {
  readonly progress: number;
}

/** A Web Worker or a Node thread. */
export interface Thread {
  readonly endpoint: Endpoint;
  /** Whether the thread keeps its process alive. */
  setBusy(busy: boolean): void;
  terminate(): void;
}

export type StartThread = (onDeath: (reason: string) => void) => Thread;
