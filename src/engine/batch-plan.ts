import { sum, times } from "../core/numerics/arrays";
import { REPLICATES } from "../core/sampling/sampling";

/** Orders of about this length keep cancellation and quick calls prompt. */
const ORDER_MS = 40;
/** Below this, a second worker costs more in messages than it saves. */
const SOLO_MS = 2;
/** Bytes of summaries that one pass over the scenarios may hold. */
const PASS_BYTES = 48 * 2 ** 20;

export interface Load {
  readonly ms: number;
  readonly bytes: number;
}

/** Of this many like questions or more, pruning leaves about this share of the work. */
const PRUNED = { fewest: 8, share: 1 / 8 };

/** A question's load, and whether its study may prune paths for it. */
export interface QuestionLoad extends Load {
  readonly isPrunable?: boolean;
}

/** One pass over the scenarios for some questions, cut at these replicates. */
export interface Pass<Question> {
  readonly questions: readonly Question[];
  readonly cuts: readonly number[];
}

export function totalMs(loads: readonly Load[]): number {
  return loads.reduce((total, { ms }) => total + ms, 0);
}

export function arePruned(questions: readonly QuestionLoad[]): boolean {
  return questions.filter(({ isPrunable }) => isPrunable).length >= PRUNED.fewest;
}

function pack<Question extends Load>(
  questions: readonly Question[],
  msEach: number,
  msOf: (question: Question) => number,
): Question[][] {
  const groups: Question[][] = [];
  let ms = Infinity;
  let bytes = Infinity;
  for (const question of questions) {
    if (ms >= msEach || bytes + question.bytes > PASS_BYTES) {
      groups.push([]);
      ms = bytes = 0;
    }
    groups[groups.length - 1].push(question);
    ms += msOf(question);
    bytes += question.bytes;
  }
  return groups;
}

/**
 * Shares out questions on the same scenarios. A large grid is cut by question, so that each worker
 * holds all the scenarios and no tails travel; anything else is cut by replicate. A grid comes in
 * many batches, so `askedMs` counts this one together with those before it. If more are coming, they
 * will keep the other workers busy.
 */
export function planBatch<Question extends QuestionLoad>(
  questions: readonly Question[],
  scenarios: Load,
  askedMs: number,
  workers: number,
  cacheBudget: number,
  areMoreComing: boolean = false,
): Pass<Question>[] {
  const prunes = arePruned(questions);
  const msOf = ({ ms, isPrunable }: Question): number =>
    prunes && isPrunable ? PRUNED.share * ms : ms;
  const workOf = (group: readonly Question[]): number => sum(group.map(msOf));
  const worthAllScenarios = askedMs > workers * scenarios.ms;
  if (scenarios.bytes <= cacheBudget && worthAllScenarios) {
    const fewest = areMoreComing ? 1 : workers;
    const orders = Math.max(fewest, Math.ceil(workOf(questions) / ORDER_MS));
    const groups = pack(questions, workOf(questions) / orders, msOf);
    const brief = groups.every((group) => workOf(group) <= 2 * ORDER_MS);
    if (brief && groups.length >= fewest) {
      return groups.map((group) => ({ questions: group, cuts: [0, REPLICATES] }));
    }
  }
  return pack(questions, Infinity, msOf).map((group) => {
    const ms = scenarios.ms + workOf(group);
    // Each part has its own pilot and screens, so pruning wants no more parts than workers.
    const rounds = prunes ? 1 : Math.ceil(ms / (workers * 2 * ORDER_MS));
    const wanted = ms < SOLO_MS ? 1 : workers * rounds;
    const parts = Math.min(REPLICATES, 2 ** Math.ceil(Math.log2(wanted)));
    return { questions: group, cuts: times(parts + 1, (part) => (part * REPLICATES) / parts) };
  });
}
