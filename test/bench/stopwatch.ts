import { mean } from "../../src/core/numerics/arrays";
import {
  type Case,
  FIRST_SEED,
  type BenchCall,
  type Nested,
  type Spill,
  type Timing,
} from "./case";

/** How a host calls a function. */
export type Caller = (name: string, ...args: unknown[]) => Promise<unknown>;

const WARM_UP = { fewest: 1, most: 30, ms: 1500 };
const TIMED = { fewest: 3, most: 15, ms: 3000 };
const RANDOM = { fewest: 1, most: 8, ms: 1000 };
const ONCE = { fewest: 1, most: 1, ms: 0 };
const HEARTBEAT_MS = 5;

export function median(values: readonly number[]) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** Puts each nested call of this kind's result in its place. */
async function resolve(
  call: Caller,
  formula: BenchCall,
  kind: "call" | "given",
): Promise<BenchCall> {
  const parts = [...formula];
  for (const [at, part] of parts.entries()) {
    const nested = (part as Nested | null)?.[kind] as BenchCall | undefined;
    if (nested) parts[at] = await call(...nested);
  }
  return parts as unknown as BenchCall;
}

/** A run's formulas, with all that is off the clock done. */
export async function prepare(call: Caller, one: Case, seed: number, more: Spill = []) {
  const formulas = one.formulas([["seed", seed], ...more], seed);
  const prepared: BenchCall[] = [];
  for (const formula of formulas) prepared.push(await resolve(call, formula, "given"));
  return prepared;
}

async function runOnce(call: Caller, formulas: readonly BenchCall[]) {
  const started = performance.now();
  let beat = started;
  let blockedMs = 0;
  const listen = () => {
    blockedMs = Math.max(blockedMs, performance.now() - beat);
    beat = performance.now();
  };
  const heartbeat = setInterval(listen, HEARTBEAT_MS);
  try {
    const results = await Promise.all(
      formulas.map(async (formula) => call(...(await resolve(call, formula, "call")))),
    );
    listen();
    return { ms: beat - started, blockedMs, results: results as Spill[] };
  } finally {
    clearInterval(heartbeat);
  }
}

async function repeat<Run>(
  { fewest, most, ms }: typeof TIMED,
  run: (index: number) => Promise<Run>,
) {
  const deadline = performance.now() + ms;
  const runs: Run[] = [];
  while (runs.length < fewest || (runs.length < most && performance.now() < deadline)) {
    runs.push(await run(runs.length));
  }
  return runs;
}

/** Warms the process up, then times the case with a new seed for each run. */
export async function timeCase(call: Caller, one: Case, quick: boolean): Promise<Timing> {
  const runsFrom = (firstSeed: number, budget: typeof TIMED, more?: Spill) =>
    repeat(quick ? ONCE : budget, async (index) =>
      runOnce(call, await prepare(call, one, one.repeats ? FIRST_SEED : firstSeed + index, more)),
    );
  const early = await runsFrom(1000, { ...WARM_UP, ms: one.warmUpMs ?? WARM_UP.ms });
  const runs = await runsFrom(FIRST_SEED, TIMED);
  const variance = (some: typeof runs) => mean(some.map(({ results }) => one.error!(results) ** 2));
  return {
    ms: median(runs.map(({ ms }) => ms)),
    runs: runs.length,
    secondMs: early[1]?.ms,
    figures: one.figures?.(runs[0].results),
    blockedMs: Math.max(...runs.map(({ blockedMs }) => blockedMs)),
    varianceRatio:
      one.error && variance(await runsFrom(2000, RANDOM, [["sampler", "random"]])) / variance(runs),
  };
}
