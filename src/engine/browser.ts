import { Engine, workersFor } from "./engine";
import type { StartThread } from "./protocol";

const startWebWorker: StartThread = (onDeath) => {
  const worker = new Worker(new URL("./browser-worker.ts", import.meta.url));
  worker.addEventListener("error", (event) => onDeath(event.message || "it could not be loaded"));
  return { endpoint: worker, setBusy: () => undefined, terminate: () => worker.terminate() };
};

let engine: Engine | undefined;

/** The one engine that the functions and the pane share. */
export function browserEngine(): Engine {
  return (engine ??= new Engine(startWebWorker, workersFor(navigator.hardwareConcurrency || 2)));
}
