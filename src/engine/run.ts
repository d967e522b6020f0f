import { Failure } from "../core/failure";
import type { Outcome } from "./protocol";

/** Excel may cancel a call just before it sends an equal one, which should find the run alive. */
const GRACE_MS = 30;

/** One computation in flight, shared by all the calls that want its result. */
export class Run {
  progress = 0;
  callers = 0;
  readonly result: Promise<unknown>;
  private settle!: { resolve(value: unknown): void; reject(error: unknown): void };
  private ended = false;

  /** `onEnd` gets the result, or nothing if the run failed or was abandoned. */
  constructor(private readonly onEnd: (success?: { readonly value: unknown }) => void) {
    this.result = new Promise((resolve, reject) => (this.settle = { resolve, reject }));
  }

  get wanted(): boolean {
    return !this.ended;
  }

  join(): void {
    this.callers++;
  }

  leave(): void {
    if (--this.callers > 0) return;
    setTimeout(() => this.callers === 0 && this.end(), GRACE_MS);
  }

  conclude(outcome: Outcome): void {
    if ("value" in outcome) {
      this.end(outcome);
      this.settle.resolve(outcome.value);
    } else if ("code" in outcome) {
      this.fail(new Failure(outcome.code, outcome.message));
    } else if ("exception" in outcome) {
      this.fail(Object.assign(new Error(), outcome.exception));
    } else {
      this.fail(new Error("a cautious pass kept too few paths"));
    }
  }

  fail(error: unknown): void {
    this.end();
    this.settle.reject(error);
  }

  private end(success?: { readonly value: unknown }): void {
    if (this.ended) return;
    this.ended = true;
    this.onEnd(success);
  }
}
