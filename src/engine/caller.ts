import type { Run } from "./run";

const callersBySignal = new WeakMap<AbortSignal, Caller>();

/** A call from outside, with the calls that it makes in turn. Its host or the pane may cancel it. */
export class Caller {
  private readonly controller = new AbortController();
  private readonly waits = new Set<() => void>();

  private constructor(readonly label: string) {
    callersBySignal.set(this.signal, this);
  }

  /** Calls that share a signal, the host's or the caller's own, are one caller. */
  static of(label: string, signal?: AbortSignal): Caller {
    const known = signal && callersBySignal.get(signal);
    if (known) return known;
    const caller = new Caller(label);
    if (signal) {
      callersBySignal.set(signal, caller);
      if (signal.aborted) caller.cancel(signal.reason);
      else signal.addEventListener("abort", () => caller.cancel(signal.reason), { once: true });
    }
    return caller;
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  cancel(reason: unknown): void {
    this.controller.abort(reason);
    for (const stopWaiting of this.waits) stopWaiting();
    this.waits.clear();
  }

  await(run: Run): Promise<unknown> {
    run.join();
    return new Promise((resolve, reject) => {
      const stopWaiting = (): void => {
        run.leave();
        reject(this.signal.reason);
      };
      this.waits.add(stopWaiting);
      void run.result.then(resolve, reject).then(() => this.waits.delete(stopWaiting));
    });
  }
}
