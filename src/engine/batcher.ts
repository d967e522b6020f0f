import { LRUCache } from "lru-cache";
import { mean, times } from "../core/numerics/arrays";
import { REPLICATES } from "../core/sampling/sampling";
import {
  arePruned,
  type Load,
  type Pass,
  planBatch,
  type QuestionLoad,
  totalMs,
} from "./batch-plan";
import { withSummariesMoved } from "./hand-over";
import type { Pool } from "./pool";
import type { Inquiry, Outcome, Parts, Scenarios } from "./protocol";
import type { Run } from "./run";
import { nextTurn, type Turns } from "./turns";

const MAX_GATHERED = 500;
/** An idle worker starts on a grid that is still being read once it has its share of this many. */
const ENOUGH_TO_START = 180;
const MERGES_AT_ONCE = 16;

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
  private flushing?: Promise<void>;
  /** An entry for each pass that has not ended. */
  private readonly underWay = new Set<Batch>();
  /** Milliseconds of questions so far, for the latest scenarios. */
  private readonly asked = new LRUCache<string, number>({ max: 16 });

  constructor(
    private readonly pool: Pool,
    private readonly turns: Turns,
    private readonly onProgress: () => void,
  ) {}

  add(scenarios: Scenarios, load: Load, request: Request): void {
    this.flushSoon();
    const batch = this.gathering.get(scenarios.key);
    if (batch) batch.requests.push(request);
    else
      this.gathering.set(scenarios.key, { scenarios, load, cautious: false, requests: [request] });
  }

  private flushSoon(): void {
    this.flushing ??= nextTurn().then(() => {
      this.flushing = undefined;
      for (const [key, batch] of this.gathering) {
        if (this.awaitsMore(batch)) continue;
        this.gathering.delete(key);
        this.launch(batch, this.turns.waiting > 0 && arePruned(batch.requests));
      }
      if (this.gathering.size > 0 && this.turns.waiting > 0) this.flushSoon();
    });
  }

  /**
   * Pruning gains with the questions that it sees at once. So a grid's wait while calls are still
   * being read, or while their own scenarios keep every worker busy.
   */
  private awaitsMore({ scenarios: { key }, requests }: Batch): boolean {
    if (requests.length >= MAX_GATHERED || !requests.some(({ isPrunable }) => isPrunable))
      return false;
    const isReading = this.turns.waiting > 0;
    if (this.pool.isFull && [...this.underWay].some(({ scenarios }) => scenarios.key === key))
      return isReading || !arePruned(requests);
    const isGrid = this.asked.has(key) || arePruned(requests);
    // A few stragglers would need a screen of all the paths to themselves.
    const fewer = Math.min(requests.length, this.turns.waiting);
    return isReading && isGrid && fewer * this.pool.size < ENOUGH_TO_START;
  }

  private launch(batch: Batch, areMoreComing: boolean = false): void {
    const { size, cacheBudget } = this.pool;
    // Scenarios that were drawn lately and fill the caches are read back, in parts of the same owners.
    const isHeld =
      this.asked.has(batch.scenarios.key) && this.fillsCaches(batch) && REPLICATES % size === 0;
    const load = isHeld ? { ...batch.load, ms: 0 } : batch.load;
    const askedMs = (this.asked.get(batch.scenarios.key) ?? 0) + totalMs(batch.requests);
    this.asked.set(batch.scenarios.key, askedMs);
    // The end of a grid is no quick job: the spare worker would draw its scenarios for each screen.
    const jobCost = batch.load.ms + (arePruned(batch.requests) ? askedMs : totalMs(batch.requests));
    for (const pass of planBatch(batch.requests, load, askedMs, size, cacheBudget, areMoreComing)) {
      const entry = { ...batch };
      this.underWay.add(entry);
      void this.perform(batch, pass, jobCost)
        .catch((error: unknown) => pass.questions.forEach(({ run }) => run.fail(error)))
        .then(() => {
          this.underWay.delete(entry);
          if (this.gathering.size > 0) this.flushSoon();
        });
    }
  }

  /** Whether the scenarios can be kept only if each worker holds its own share and no other. */
  private fillsCaches({ load }: Batch): boolean {
    const { size, cacheBudget } = this.pool;
    return load.bytes > Math.max(1, 0.75 * size) * cacheBudget && load.bytes <= size * cacheBudget;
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
    const toMerge: (Parts & { readonly request: Request })[] = [];
    for (const request of requests.filter(({ run }) => run.wanted)) {
      const outcomes = parts.map((part) => part!.get(request)!);
      const final = outcomes.length === 1 ? outcomes[0] : outcomes.find((one) => !("value" in one));
      if (final) {
        // Each answer sets off a report, and a hundred in one turn would hold up the main thread.
        if (requests.length > MERGES_AT_ONCE) await this.turns.take();
        this.conclude(batch, request, final);
      } else {
        const summaries = outcomes.map((one) => (one as { value: unknown }).value);
        toMerge.push({ request, inquiry: request.inquiry, summaries });
      }
    }
    const orders = Math.min(
      toMerge.length,
      Math.max(this.pool.size, Math.ceil(toMerge.length / MERGES_AT_ONCE)),
    );
    await Promise.all(
      times(orders, (order) =>
        this.merge(
          batch,
          toMerge.filter((_, at) => at % orders === order),
        ),
      ),
    );
  }

  private conclude(batch: Batch, request: Request, outcome: Outcome): void {
    if ("tooFewKept" in outcome && !batch.cautious) {
      this.launch({ ...batch, cautious: true, requests: [request] });
    } else {
      request.run.conclude(outcome);
    }
  }

  private observe(
    batch: Batch,
    requests: readonly Request[],
    [firstReplicate, endReplicate]: readonly [number, number],
    jobCost: number,
    onProgress: (fraction: number) => void,
  ): Promise<Map<Request, Outcome> | undefined> {
    const { scenarios, cautious } = batch;
    return this.pool.submit({
      jobCost,
      isBound: this.fillsCaches(batch),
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
    batch: Batch,
    some: readonly (Parts & { readonly request: Request })[],
  ): Promise<void> {
    const parts = some.map(({ inquiry, summaries }) => ({ inquiry, summaries }));
    let areSent = false;
    const outcomes = await this.pool.submit<Outcome[]>({
      // Going first frees the summaries' memory.
      jobCost: 0,
      wanted: () => some.some(({ request }) => request.run.wanted),
      async send({ service }) {
        if (batch.cautious) return service.merge(batch.scenarios, parts);
        // Summaries that went down with a worker are drawn again, as if too few had been kept.
        if (areSent) return parts.map(() => ({ tooFewKept: true }));
        areSent = true;
        return service.merge(batch.scenarios, withSummariesMoved(parts));
      },
    });
    outcomes?.forEach((outcome, at) => this.conclude(batch, some[at].request, outcome));
  }
}
