import { type Endpoint, expose } from "comlink";
import { Failure } from "../../core/failure";
import { type AnyStudy, type Job, type Task, TooFewKept } from "../../core/jobs";
import { REPLICATES } from "../../core/sampling/sampling";
import { withScratch } from "../../core/simd/scratch";
import type { Observed, ObserveOrder, Outcome, ProgressMessage, WorkerService } from "../protocol";
import { DIRECTORY } from "./directory";
import { ScenarioCache } from "./scenario-cache";
import { ScenarioReader } from "./scenario-reader";

const PROGRESS_INTERVAL_MS = 100;

type Progress = (fraction: number) => void;

async function jobNamed<Kind extends Job>(name: string): Promise<Kind> {
  const listing = DIRECTORY.find((candidate) => candidate.name === name);
  if (!listing) throw new Error(`the job "${name}" is not in the workers' list`);
  return (await listing.load()) as Kind;
}

function outcomeOf(compute: () => unknown): Outcome {
  try {
    return { value: withScratch(compute) };
  } catch (error) {
    if (error instanceof TooFewKept) return { tooFewKept: true };
    if (error instanceof Failure) return { code: error.code, message: error.message };
    const { name = "Error", message = String(error), stack } = Object(error) as Partial<Error>;
    return { exception: { name, message, stack } };
  }
}

async function observe(
  order: ObserveOrder,
  cache: ScenarioCache,
  progress: Progress,
): Promise<Observed> {
  const { scenarios, inquiries, firstReplicate, endReplicate, cautious } = order;
  const { model, sampling } = scenarios;
  const { paths } = sampling;
  const studies = await Promise.all(inquiries.map(({ study }) => jobNamed<AnyStudy>(study)));
  const reader = new ScenarioReader(studies[0].source, scenarios, cache, order.cacheBudget);
  const replicates = endReplicate - firstReplicate;

  let outcomes: Outcome[] = [];
  const pass = outcomeOf(() => {
    const observers = studies.map((study, index) =>
      study.observe(inquiries[index].question, { paths, cautious, firstReplicate }, model),
    );
    let seen = 0;
    for (let replicate = firstReplicate; replicate < endReplicate; replicate++) {
      reader.read(replicate, (columns, count) => {
        for (const observer of observers) observer.add(columns, count);
        seen += count;
        progress((seen * REPLICATES) / (paths * replicates));
      });
      for (const observer of observers) observer.endReplicate();
    }
    outcomes = observers.map((observer, index) =>
      outcomeOf(() =>
        replicates === REPLICATES
          ? studies[index].merge([observer.finish()], inquiries[index].question, paths, model)
          : observer.finish(),
      ),
    );
  });
  return {
    outcomes: "value" in pass ? outcomes : inquiries.map(() => pass),
    simulatedPaths: reader.simulatedPaths,
    cachedBytes: cache.bytes,
  };
}

/** Runs in each worker, whichever the host. */
export function serve(endpoint: Endpoint): void {
  const cache = new ScenarioCache();
  const throttledProgress = (): Progress => {
    let reportedAt = Date.now();
    return (progress) => {
      if (Date.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = Date.now();
      endpoint.postMessage({ progress } satisfies ProgressMessage);
    };
  };
  const service: WorkerService = {
    async run(name, input) {
      const task = await jobNamed<Task<unknown, unknown>>(name);
      return outcomeOf(() => task.run(input, throttledProgress()));
    },
    observe: (order) => observe(order, cache, throttledProgress()),
    async merge({ model, sampling }, inquiry, summaries) {
      const study = await jobNamed<AnyStudy>(inquiry.study);
      return outcomeOf(() => study.merge(summaries, inquiry.question, sampling.paths, model));
    },
    clearCache: () => cache.clear(),
  };
  expose(service, endpoint);
}
