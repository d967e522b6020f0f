const SLICE_MS = 15;

/** A new turn of the event loop. Timers will not do: a hidden page has them throttled. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Promise steps that a released caller is given to reach its first real wait. */
const STEPS_PER_CALLER = 8;

/** Lets callers through one at a time, and gives the event loop a turn after each slice of work. */
export class Turns {
  private waiting: (() => void)[] = [];
  private draining = false;
  private sliceStart?: number;

  take(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      if (!this.draining) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.draining = true;
    await undefined;
    for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
      if (performance.now() - this.startOfSlice() > SLICE_MS) await nextTurn();
      next();
      for (let step = 0; step < STEPS_PER_CALLER; step++) await undefined;
    }
    this.draining = false;
  }

  private startOfSlice(): number {
    if (this.sliceStart === undefined) {
      this.sliceStart = performance.now();
      void nextTurn().then(() => (this.sliceStart = undefined));
    }
    return this.sliceStart;
  }
}
