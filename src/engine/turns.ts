const SLICE_MS = 15;
const IS_NODE = !("window" in globalThis) && typeof setImmediate === "function";

/** A new turn of the event loop. Timers will not do: a hidden page has them throttled. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    // In Node a channel costs far more. A page's `setImmediate` would be a stand-in made of timers.
    if (IS_NODE) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Lets callers through one at a time, and gives the event loop a turn after each slice of work. */
export class Turns {
  /** Callers that are waiting for their turn. */
  waiting = 0;
  private last: Promise<void> = Promise.resolve();
  private sliceStart?: number;

  /** The clock is read once the caller before has run up to its next `await`. */
  take(): Promise<void> {
    this.waiting++;
    return (this.last = this.last.then(() => {
      this.waiting--;
      return performance.now() - this.startOfSlice() > SLICE_MS ? nextTurn() : undefined;
    }));
  }

  private startOfSlice(): number {
    if (this.sliceStart === undefined) {
      this.sliceStart = performance.now();
      void nextTurn().then(() => (this.sliceStart = undefined));
    }
    return this.sliceStart;
  }
}
