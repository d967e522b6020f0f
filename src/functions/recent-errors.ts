import { ErrorInArgument } from "../cells/host-values";
import { Bug, type Failure, type FailureCode } from "../core/failure";

const MAX_ERRORS = 50;
const MAX_CELLS = 1000;

/** One message of one function, with every cell in which it arose. */
export interface RecentError {
  readonly name: string;
  readonly code: FailureCode;
  readonly message: string;
  /** Such as `Model!B4`. Empty under metadata that does not ask Excel for the address. */
  readonly cells: readonly string[];
  /** When it last arose, in milliseconds since 1970. */
  readonly time: number;
  /** Whether it only passes on an error that was among its arguments. */
  readonly isPassedOn: boolean;
  /** For a bug, the exception with its stack. */
  readonly cause?: string;
}

function causeOf(failure: Failure): string | undefined {
  if (!(failure instanceof Bug)) return undefined;
  const { cause } = failure;
  const stack = (cause instanceof Error && cause.stack) || "";
  // WebKit's stack leaves the message out.
  return stack.startsWith(String(cause)) ? stack : `${String(cause)}\n${stack}`.trim();
}

/**
 * The errors that formulas have met, newest first. Excel drops a nested call's message and may cut
 * or omit any other, so this is the one place where a user can always read it whole.
 */
export class RecentErrors {
  private errors: readonly RecentError[] = [];
  private readonly listeners = new Set<() => void>();

  readonly list = (): readonly RecentError[] => this.errors;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  record(name: string, cell: string | undefined, failure: Failure): void {
    const { code, message } = failure;
    const earlier = this.errors.find((one) => one.name === name && one.message === message);
    const others = earlier?.cells.filter((one) => one !== cell) ?? [];
    const error: RecentError = {
      ...{ name, code, message, time: Date.now(), cause: causeOf(failure) },
      cells: cell ? [...others.slice(0, MAX_CELLS - 1), cell] : others,
      isPassedOn: failure instanceof ErrorInArgument,
    };
    const all = [error, ...this.errors.filter((one) => one !== earlier)];
    // One fault may spoil hundreds of formulas, and they must not push it off the list.
    const spare = [...all].reverse().find(({ isPassedOn }) => isPassedOn) ?? all.at(-1);
    this.set(all.length > MAX_ERRORS ? all.filter((one) => one !== spare) : all);
  }

  clear(): void {
    this.set([]);
  }

  private set(errors: readonly RecentError[]): void {
    this.errors = errors;
    for (const listener of [...this.listeners]) listener();
  }
}
