import { LRUCache } from "lru-cache";
import type { AnyStudy, HeldScenarios, Memory } from "../../core/jobs";
import { pathsBefore, REPLICATES } from "../../core/sampling/sampling";
import type { Observed, ObserveOrder, Outcome } from "../protocol";
import { outcomeOf } from "./outcome";
import { ScenarioCache } from "./scenario-cache";
import { ScenarioReader } from "./scenario-reader";

/** Bytes of pruned paths that a worker keeps for a search's later questions. */
const MEMORY_BYTES = 8 * 2 ** 20;

export type Progress = (fraction: number) => void;

/** A worker's passes over scenarios, and what it keeps between them. */
export class Passes {
  private readonly cache = new ScenarioCache();
  private readonly kept = new LRUCache<string, object>({ max: 64, maxSize: MEMORY_BYTES });

  clear(): void {
    this.cache.clear();
    this.kept.clear();
  }

  /** `studies` are those of the order's inquiries, one for each. */
  observe(order: ObserveOrder, studies: readonly AnyStudy[], progress: Progress): Observed {
    const { scenarios, inquiries, firstReplicate, endReplicate, cautious } = order;
    const { model, sampling } = scenarios;
    const { paths } = sampling;
    const reader = new ScenarioReader(studies[0].source, scenarios, this.cache, order.cacheBudget);
    const held: HeldScenarios = {
      replicates: endReplicate - firstReplicate,
      count: pathsBefore(endReplicate, paths) - pathsBefore(firstReplicate, paths),
      memory: this.memoryFor(`${scenarios.key} ${firstReplicate} ${endReplicate}`),
      read: (replicate, visit) => reader.read(firstReplicate + replicate, visit),
    };
    const observation = { paths, cautious, firstReplicate };
    const questions = inquiries.map(({ question }) => question);
    const outcomes: Outcome[] = [];
    const open = (): number[] => [...inquiries.keys()].filter((at) => !outcomes[at]);
    const conclude = (at: number, finish: () => unknown): void => {
      outcomes[at] = outcomeOf(() =>
        held.replicates === REPLICATES
          ? studies[at].merge([finish()], questions[at], paths, model)
          : finish(),
      );
    };

    let pruned = 0;
    const prune = (study: AnyStudy): void => {
      const some = open().filter(
        (at) => studies[at] === study && study.pruning?.applies(questions[at]),
      );
      const asked = some.map((at) => questions[at]);
      study.pruning?.observe(asked, observation, model, held, (index, summary) => {
        conclude(some[index], () => summary);
        progress(++pruned / inquiries.length);
      });
    };

    const observeEveryPath = (rest: readonly number[]): void => {
      const observers = rest.map((at) => studies[at].observe(questions[at], observation, model));
      let seen = 0;
      for (let replicate = 0; replicate < held.replicates; replicate++) {
        held.read(replicate, (columns, count) => {
          for (const observer of observers) observer.add(columns, count);
          seen += count;
          progress((pruned + (rest.length * seen) / held.count) / inquiries.length);
        });
        for (const observer of observers) observer.endReplicate();
      }
      rest.forEach((at, index) => conclude(at, () => observers[index].finish()));
    };

    const failure = outcomeOf(() => {
      // Pruning rests on a pilot, which a cautious pass does not trust.
      if (!cautious) new Set(studies).forEach(prune);
      if (pruned < inquiries.length) observeEveryPath(open());
    });
    return {
      outcomes: inquiries.map((_, at) => outcomes[at] ?? failure),
      simulatedPaths: reader.simulatedPaths,
      pruned,
      cachedBytes: this.cache.bytes,
    };
  }

  private memoryFor(scope: string): Memory {
    const { kept } = this;
    return {
      budget: MEMORY_BYTES,
      take(key) {
        const value = kept.get(`${scope} ${key}`);
        kept.delete(`${scope} ${key}`);
        return value;
      },
      put: (key, value, bytes) => void kept.set(`${scope} ${key}`, value, { size: bytes + 1 }),
    };
  }
}
