import path from "node:path";
import { Engine } from "../../src/engine/engine";
import type { Thread } from "../../src/engine/protocol";
import { nodeThreads } from "../../src/node/engine";

const WORKER = path.resolve(__dirname, "../../build/test/worker.js");
const started: Thread[] = [];

// Idle threads would otherwise pile up from one test file to the next.
afterAll(() => started.forEach((thread) => thread.terminate()));

/** An engine on real threads, with those threads for a test to kill. */
export function testEngine(workers = 2, workerFile = WORKER) {
  const startThread = nodeThreads(workerFile);
  const threads: Thread[] = [];
  const engine = new Engine((onDeath) => {
    const thread = startThread(onDeath);
    threads.push(thread);
    started.push(thread);
    return thread;
  }, workers);
  return { engine, threads };
}
