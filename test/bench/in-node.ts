import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { availableParallelism } from "node:os";
import { createRequire } from "node:module";
import { type Case, FIRST_SEED, type Timing } from "./case";
import { CASES } from "./cases";
import { type Caller, median, prepare, timeCase } from "./stopwatch";

/* Times one case on the built package, in a process of its own so that its peak memory shows. */

const ROOT = path.resolve(__dirname, "../..");
const CANCELLATIONS = 7;
const HEAD_START_MS = 60;
const IDLE_MS = 500;

/** The package's `call` cannot be cancelled or warmed, so this drives its worker as the add-in does. */
async function ownEngine() {
  const { Engine, workersFor } = await import("../../src/engine/engine");
  const { invoke } = await import("../../src/functions/invoke");
  const { nodeThreads } = await import("../../src/node/engine");
  const engine = new Engine(
    nodeThreads(path.join(ROOT, "dist/node/worker.js")),
    workersFor(availableParallelism()),
  );
  const call: Caller = (name, ...args) => invoke(engine, name, args);
  return { engine, invoke, call };
}

async function timeFirstCall(one: Case): Promise<Timing> {
  const { engine, call } = await ownEngine();
  if (one.first === "warmed") await engine.warm().then(() => sleep(IDLE_MS));
  const [formula] = await prepare(call, one, FIRST_SEED);
  const started = performance.now();
  await call(...formula);
  return { ms: performance.now() - started, runs: 1 };
}

async function timeCancellation(one: Case, quick: boolean): Promise<Timing> {
  const { engine, invoke, call } = await ownEngine();
  const waits: number[] = [];
  for (let run = 0; run < (quick ? 1 : CANCELLATIONS); run++) {
    const [[name, ...args]] = await prepare(call, one, FIRST_SEED + run);
    const cancellation = new AbortController();
    let ended = false;
    const outcome = invoke(engine, name, args, cancellation.signal)
      .catch((error) => error)
      .finally(() => (ended = true));
    while (!ended && engine.status().busyWorkers === 0) await sleep(1);
    await sleep(HEAD_START_MS);
    if (ended)
      throw new Error(`it ended before it could be cancelled: ${await outcome}`.slice(0, 200));
    const cancelled = performance.now();
    cancellation.abort();
    await outcome;
    while (engine.status().busyWorkers > 0) await sleep(1);
    waits.push(performance.now() - cancelled);
  }
  return { ms: median(waits), runs: waits.length };
}

function timeOf(one: Case, quick: boolean): Promise<Timing> {
  if (one.time) return one.time(quick);
  if (one.first) return timeFirstCall(one);
  if (one.cancels) return timeCancellation(one, quick);
  return timeCase(createRequire(__filename)(ROOT).call, one, quick);
}

async function main([name, pace]: string[]) {
  const one = CASES.find((candidate) => candidate.name === name)!;
  const timing = await timeOf(one, pace === "quick");
  console.log(JSON.stringify({ megabytes: process.resourceUsage().maxRSS / 1024, ...timing }));
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
