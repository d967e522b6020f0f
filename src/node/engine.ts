import { availableParallelism } from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import nodeEndpoint from "comlink/dist/umd/node-adapter";
import { badInput } from "../core/failure";
import { Engine, workersFor } from "../engine/engine";
import type { StartThread } from "../engine/protocol";

const MAX_WORKERS = 64;

export function nodeThreads(workerFile: string): StartThread {
  return (onDeath) => {
    // The host program's flags, such as --input-type, need not suit a worker.
    const worker = new Worker(workerFile, { execArgv: [] });
    worker.on("error", (error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`exit code ${code}`));
    return {
      endpoint: nodeEndpoint(worker),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  };
}

export function workerCount(): number {
  const setting = process.env.CONGLO_WORKERS?.trim();
  if (!setting) return workersFor(availableParallelism());
  const count = Number(setting);
  if (Number.isInteger(count) && count >= 1 && count <= MAX_WORKERS) return count;
  throw badInput(`CONGLO_WORKERS is "${setting}"; set a whole number from 1 to ${MAX_WORKERS}.`);
}

let engine: Engine | undefined;

export function nodeEngine(): Engine {
  return (engine ??= new Engine(nodeThreads(path.join(__dirname, "worker.js")), workerCount()));
}
