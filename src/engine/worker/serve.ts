import { type Endpoint, expose } from "comlink";
import type { AnyStudy, Job, Task } from "../../core/jobs";
import { REPLICATES } from "../../core/sampling/sampling";
import { withTailsMoved } from "../hand-over";
import type { ProgressMessage, WorkerService } from "../protocol";
import { DIRECTORY } from "./directory";
import { outcomeOf } from "./outcome";
import { Passes, type Progress } from "./passes";

const PROGRESS_INTERVAL_MS = 100;

async function jobNamed<Kind extends Job>(name: string): Promise<Kind> {
  const listing = DIRECTORY.find((candidate) => candidate.name === name);
  if (!listing) throw new Error(`the job "${name}" is not in the workers' list`);
  return (await listing.load()) as Kind;
}

/** Runs in each worker, whichever the host. */
export function serve(endpoint: Endpoint): void {
  const passes = new Passes();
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
    async observe(order) {
      const studies = await Promise.all(
        order.inquiries.map(({ study }) => jobNamed<AnyStudy>(study)),
      );
      const observed = passes.observe(order, studies, throttledProgress());
      const isMerged = order.endReplicate - order.firstReplicate === REPLICATES;
      return isMerged ? observed : withTailsMoved(observed);
    },
    merge: ({ model, sampling }, parts) =>
      Promise.all(
        parts.map(async ({ inquiry, summaries }) => {
          const study = await jobNamed<AnyStudy>(inquiry.study);
          return outcomeOf(() => study.merge(summaries, inquiry.question, sampling.paths, model));
        }),
      ),
    clearCache: () => passes.clear(),
  };
  expose(service, endpoint);
}
