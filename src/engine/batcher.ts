import { LRUCache } from "lru-cache";
import { mean } from "../core/numerics/arrays";
import { REPLICATES } from "../core/sampling/sampling";
import { type Load, type Pass, planBatch, type QuestionLoad, totalMs } from "./batch-plan";
import type { Pool } from "./pool";
import type { Inquiry, Outcome, Scenarios } from "./protocol";
import type { Run } from "./run";
import { nextTurn, type Turns } from "./turns";

const MOST_GATHERED = 512;

export interface Request extends QuestionLoad {
  readonly inquiry: Inquiry;
  readonly run: Run;
}

interface Batch {
  readonly scenarios: Scenarios;
  readonly load: Load;
  readonly cautious: boolean;
  readonly requests: Request[];
}

/** Gathers the questions that arrive in one turn, so that shared scenarios are simulated once. */
export class Batcher {
  simulatedPaths = 0;
  prunedAnswers = 0;
  private readonly gathering = new Map<string, Batch>();
  /** Milliseconds of questions so far, for the latest scenarios. */
  private readonly asked = new LRUCache<string, number>({ max: 16 });

  constructor(
    private readonly pool: Pool,
    private readonly turns: Turns,
    private readonly onProgress: () => void,
  ) {}

  add(scenarios: Scenarios, load: Load, request: Request): void {
    if (this.gathering.size === 0) void nextTurn().then(() => this.flush());
    const batch = this.gathering.get(scenarios.key);
    if (batch) batch.requests.push(request);
    else
      this.gathering.set(scenarios.key, { scenarios, load, cautious: false, requests: [request] });
  }

  private flush(): void {
    for (const [key, batch] of this.gathering) {
      if (this.awaitsMore(batch)) continue;
      this.gathering.delete(key);
      this.launch(batch);
    }
    if (this.gathering.size > 0) void nextTurn().then(() => this.flush());
  }

  /**
   * Pruning gains with the questions that it sees at once. So while calls are still being read, all
   * but the first of a grid's questions wait for them. The workers meanwhile draw the scenarios.
   */
  private awaitsMore({ scenarios, requests }: Batch): boolean {
    return (
      this.turns.waiting > 0 &&
      this.asked.has(scenarios.key) &&
      requests.length < MOST_GATHERED &&
      requests.every(({ isPrunable }) => isPrunable)
    );
  }

  private launch(batch: Batch): void {
    const { size, cacheBudget } = this.pool;
    const jobCost = batch.load.ms + totalMs(batch.requests);
    const askedMs = (this.asked.get(batch.scenarios.key) ?? 0) + totalMs(batch.requests);
    this.asked.set(batch.scenarios.key, askedMs);
    for (const pass of planBatch(batch.requests, batch.load, askedMs, size, cacheBudget)) {
      this.perform(batch, pass, jobCost).catch((error: unknown) => {
        for (const { run } of pass.questions) run.fail(error);
      });
    }
  }

  private async perform(batch: Batch, pass: Pass<Request>, jobCost: number): Promise<void> {
    const { questions: requests, cuts } = pass;
    const progress = cuts.slice(1).map(() => 0);
    const parts = await Promise.all(
      progress.map((_, part) =>
        this.observe(batch, requests, [cuts[part], cuts[part + 1]], jobCost, (fraction) => {
          progress[part] = fraction;
          for (const { run } of requests) run.progress = mean(progress);
          this.onProgress();
        }),
      ),
    );
    const conclusions = requests
      .filter(({ run }) => run.wanted)
      .map(async (request) => {
        const outcomes = parts.map((part) => part!.get(request)!);
        const outcome = await this.merge(batch.scenarios, request, outcomes);
        if (outcome && "tooFewKept" in outcome && !batch.cautious) {
          this.launch({ ...batch, cautious: true, requests: [request] });
        } else if (outcome) {
          request.run.conclude(outcome);
        }
      });
    await Promise.all(conclusions);
  }

  private observe(
    { scenarios, cautious }: Batch,
    requests: readonly Request[],
    [firstReplicate, endReplicate]: readonly [number, number],
    jobCost: number,
    onProgress: (fraction: number) => void,
  ): Promise<Map<Request, Outcome> | undefined> {
    return this.pool.submit({
      jobCost,
      affinity:
        endReplicate - firstReplicate < REPLICATES ? firstReplicate / REPLICATES : undefined,
      wanted: () => requests.some(({ run }) => run.wanted),
      onProgress,
      send: async ({ service, slot }) => {
        const live = requests.filter(({ run }) => run.wanted);
        const { outcomes, simulatedPaths, pruned, cachedBytes } = await service.observe({
          scenarios,
          inquiries: live.map(({ inquiry }) => inquiry),
          firstReplicate,
          endReplicate,
          cautious,
          cacheBudget: slot.cacheBudget,
        });
        slot.cachedBytes = cachedBytes;
        this.simulatedPaths += simulatedPaths;
        this.prunedAnswers += pruned;
        onProgress(1);
        return new Map(live.map((request, index) => [request, outcomes[index]]));
      },
    });
  }

  private async merge(
    scenarios: Scenarios,
    { inquiry, run }: Request,
    outcomes: readonly Outcome[],
  ): Promise<Outcome | undefined> {
    if (outcomes.length === 1) return outcomes[0];
    const summaries: unknown[] = [];
    for (const outcome of outcomes) {
      if (!("value" in outcome)) return outcome;
      summaries.push(outcome.value);
    }
    return this.pool.submit<Outcome>({
      // Going first frees the summaries' memory.
      jobCost: 0,
      wanted: () => run.wanted,
      send: ({ service }) => service.merge(scenarios, inquiry, summaries),
    });
  }
}
