import { noSolution } from "../core/failure";
import type { AnyStudy, Task } from "../core/jobs";
import { times } from "../core/numerics/arrays";
import type { Sampling } from "../core/sampling/sampling";
import { Activity, type Plan } from "./activity";
import { totalMs } from "./batch-plan";
import { Batcher } from "./batcher";
import { Caller } from "./caller";
import { contentKey, modelKey } from "./content-key";
import { Pool } from "./pool";
import type { Outcome, StartThread } from "./protocol";
import { resultCache } from "./result-cache";
import { Run } from "./run";
import type { EngineControls, EngineStatus, Runner } from "./runner";
import { Turns } from "./turns";
import { refuseLargeTails, refuseLongWork } from "./work-limits";

const NOTICE_MS = 200;
const NS_PER_MS = 1e6;
const MAX_DEFAULT_WORKERS = 8;

export function workersFor(cores: number): number {
  return Math.max(1, Math.min(cores, MAX_DEFAULT_WORKERS));
}

/** Runs tasks and studies on workers, shares equal work and remembers results. */
export class Engine implements EngineControls {
  private readonly pool: Pool;
  private readonly batcher: Batcher;
  private readonly results = resultCache();
  private readonly runs = new Map<string, Run>();
  private readonly activity = new Activity();
  private readonly turns = new Turns();
  private readonly listeners = new Set<() => void>();
  private notice?: ReturnType<typeof setTimeout>;
  private finishedRuns = 0;
  private interruptions = 0;

  constructor(startThread: StartThread, workers: number) {
    this.pool = new Pool(startThread, workers, () => this.changed());
    this.batcher = new Batcher(this.pool, this.turns, () => this.changed());
  }

  /** `repeats` is how many such calls are coming, so that an absurd table is refused at once. */
  runner(label: string, signal?: AbortSignal, repeats: number = 1): Runner {
    const caller = Caller.of(label, signal);
    return {
      signal: caller.signal,
      run: (task, input) => this.runTask(caller, repeats, task, input) as Promise<never>,
      simulate: async (study, model, question, sampling) =>
        (await this.simulate(caller, repeats, study, model, [question], sampling))[0] as never,
      simulateAll: (study, model, questions, sampling) =>
        this.simulate(caller, repeats, study, model, questions, sampling) as Promise<never>,
    };
  }

  /** Shows a caller's progress by its own plan, until the returned function is called. */
  follow(label: string, signal: AbortSignal, plan: Plan): () => void {
    const stop = this.activity.follow(Caller.of(label, signal), plan);
    // The plan moves on without the engine's knowledge.
    const timer = setInterval(() => this.changed(), NOTICE_MS);
    this.changed();
    return () => {
      clearInterval(timer);
      stop();
      this.changed();
    };
  }

  /** Caches what `compute` resolves to under the content of `key`. */
  async remember<Value>(key: unknown, compute: () => Promise<Value>): Promise<Value> {
    const pending = contentKey(["call", key]);
    const digest = typeof pending === "string" ? pending : await pending;
    const known = this.results.get(digest);
    if (known) return known.value as Value;
    const before = this.interruptions + this.pool.lostOrders;
    const value = await compute();
    // A table that outlived a cancellation or a lost worker may hold that accident in a cell.
    if (this.interruptions + this.pool.lostOrders === before) this.results.set(digest, { value });
    return value;
  }

  /** Await before a stretch of work on the main thread, so that a flood of calls cannot block it. */
  turn(): Promise<void> {
    return this.turns.take();
  }

  /** Starts the workers and exercises them, so that the first real call need not. It never fails. */
  async warm(): Promise<void> {
    const orders = times(this.pool.size, () =>
      this.pool.submit<Outcome>({
        jobCost: 0,
        wanted: () => true,
        send: ({ service }) => service.run("warm-up", null),
      }),
    );
    await Promise.allSettled(orders);
  }

  status(): EngineStatus {
    return {
      workers: this.pool.size,
      busyWorkers: this.pool.busyWorkers,
      runs: this.activity.status(),
      finishedRuns: this.finishedRuns,
      cachedResults: this.results.size,
      resultBytes: this.results.calculatedSize,
      scenarioBytes: this.pool.cachedBytes,
      simulatedPaths: this.batcher.simulatedPaths,
      prunedAnswers: this.batcher.prunedAnswers,
    };
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  cancel(runId?: number): void {
    this.interruptions++;
    const reason = noSolution("Cancelled from the Conglo pane. Enter the formula again to run it.");
    for (const caller of this.activity.callers(runId)) caller.cancel(reason);
  }

  clearCache(): void {
    this.results.clear();
    this.pool.clearCache();
    this.changed();
  }

  private async runTask(
    caller: Caller,
    repeats: number,
    task: Task<unknown, unknown>,
    input: unknown,
  ): Promise<unknown> {
    const jobCost = task.cost(input);
    refuseLongWork(jobCost, repeats, "the size of the input");
    return this.share(caller, await contentKey([task.name, input]), (run) => {
      const answer = this.pool.submit<Outcome>({
        jobCost,
        wanted: () => run.wanted,
        send: ({ service }) => service.run(task.name, input),
        onProgress: (fraction) => {
          run.progress = fraction;
          this.changed();
        },
      });
      answer.then(
        (outcome) => outcome && run.conclude(outcome),
        (error: unknown) => run.fail(error),
      );
    });
  }

  private async simulate(
    caller: Caller,
    repeats: number,
    study: AnyStudy,
    model: unknown,
    questions: readonly unknown[],
    sampling: Sampling,
  ): Promise<unknown[]> {
    const { source } = study;
    const { paths } = sampling;
    const scenarioLoad = {
      ms: (paths * source.cost(model)) / NS_PER_MS,
      bytes: paths * source.width(model) * Float64Array.BYTES_PER_ELEMENT,
    };
    const loads = questions.map((question) => ({
      ms: (paths * study.cost(question, model)) / NS_PER_MS,
      bytes: paths * study.memory(question, model),
      isPrunable: study.pruning?.applies(question),
    }));
    refuseLongWork(scenarioLoad.ms + totalMs(loads), repeats, "the paths or the size of the model");
    for (const { bytes } of loads) refuseLargeTails(bytes);

    const key = await contentKey([source.name, await modelKey(model), sampling]);
    const scenarios = { key, model, sampling };
    const inquiries = questions.map((question) => ({ study: study.name, question }));
    const keys = await Promise.all(inquiries.map((inquiry) => contentKey([key, inquiry])));
    // Nothing is awaited between the questions, so they all join the same batch.
    return Promise.all(
      inquiries.map((inquiry, at) =>
        this.share(caller, keys[at], (run) =>
          this.batcher.add(scenarios, scenarioLoad, { inquiry, run, ...loads[at] }),
        ),
      ),
    );
  }

  private async share(caller: Caller, key: string, start: (run: Run) => void): Promise<unknown> {
    if (caller.signal.aborted) throw caller.signal.reason;
    const known = this.results.get(key);
    if (known) return known.value;

    let run = this.runs.get(key);
    if (!run) {
      run = new Run((success) => this.retire(key, success));
      this.runs.set(key, run);
      start(run);
    }
    const endWait = this.activity.begin(caller, run);
    this.changed();
    try {
      return await caller.await(run);
    } finally {
      endWait();
      this.changed();
    }
  }

  private retire(key: string, success?: { readonly value: unknown }): void {
    this.runs.delete(key);
    if (success) {
      this.results.set(key, success);
      this.finishedRuns++;
    } else {
      this.pool.prune();
    }
  }

  private changed(): void {
    if (this.listeners.size === 0) return;
    this.notice ??= setTimeout(() => {
      this.notice = undefined;
      for (const listener of this.listeners) listener();
    }, NOTICE_MS);
  }
}
