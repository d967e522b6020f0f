import type { Result } from "../cells/cell";
import { Failure } from "../core/failure";
import type { Place } from "../sheets/area";
import { asFailure } from "../functions/evaluate";

export interface SheetPlace extends Place {
  readonly sheetId: string;
}

export type Outcome = Result | Failure;

export interface LedgerHost {
  invoke(name: string, args: readonly unknown[], signal: AbortSignal): Promise<Result>;
  /** Something that changes whenever the cell's formula does. */
  formulaAt(cell: SheetPlace): string;
  /** These cells waited for a call that has now ended. */
  recalculate(cells: readonly SheetPlace[]): void;
}

interface OpenCall {
  readonly controller: AbortController;
  readonly waiting: Map<string, SheetPlace>;
  outcome?: Outcome;
}

interface Caller {
  readonly cell: SheetPlace;
  readonly formula: string;
  /** In the order of evaluation, so the innermost first. */
  readonly callKeys: Set<string>;
}

function keyOf({ sheetId, row, column }: SheetPlace): string {
  return `${row} ${column} ${sheetId}`;
}

/**
 * The calls that cells have made. Univer would await asynchronous functions one at a time and
 * hold back every other formula meanwhile. So, as in Excel, a cell shows that it is busy and is
 * calculated again once its answer is here; a call that no cell wants any more is cancelled.
 */
export class Ledger {
  private readonly calls = new Map<string, OpenCall>();
  private readonly callers = new Map<string, Caller>();
  private readonly seenInPass = new Set<string>();

  constructor(private readonly host: LedgerHost) {}

  get running(): number {
    return [...this.calls.values()].filter(({ outcome }) => outcome === undefined).length;
  }

  /** Records that the cell is being calculated, whereupon its earlier calls no longer count. */
  visit(cell: SheetPlace): Caller {
    const key = keyOf(cell);
    let caller = this.callers.get(key);
    if (!caller || !this.seenInPass.has(key)) {
      caller = { cell, formula: this.host.formulaAt(cell), callKeys: new Set() };
      this.callers.set(key, caller);
      this.seenInPass.add(key);
    }
    return caller;
  }

  /** The call's outcome, or undefined while it runs. */
  ask(cell: SheetPlace, name: string, args: readonly unknown[]): Outcome | undefined {
    const key = JSON.stringify([name, args]);
    this.visit(cell).callKeys.add(key);
    const call = this.calls.get(key) ?? this.start(key, name, args);
    if (call.outcome === undefined) call.waiting.set(keyOf(cell), cell);
    return call.outcome;
  }

  /**
   * Cancels the calls that have lost their cells. If a caller's formula has gone, it may only have
   * moved: then nothing is cancelled yet, and `false` asks for a pass over every cell.
   */
  endPass(): boolean {
    this.seenInPass.clear();
    const gone = [...this.callers].filter(
      ([, { cell, formula }]) => this.host.formulaAt(cell) !== formula,
    );
    for (const [key] of gone) this.callers.delete(key);
    if (gone.length > 0) return false;

    const wanted = new Set([...this.callers.values()].flatMap(({ callKeys }) => [...callKeys]));
    for (const [key, call] of this.calls) {
      if (wanted.has(key)) continue;
      this.calls.delete(key);
      call.controller.abort();
    }
    return true;
  }

  /** Lets failed calls, cancelled ones among them, run again when next asked for. */
  forgetFailures(): void {
    for (const [key, { outcome }] of this.calls) {
      if (outcome instanceof Failure) this.calls.delete(key);
    }
  }

  /** That of the outermost call, which is all that Excel would show. */
  failureAt(cell: SheetPlace): Failure | undefined {
    return [...(this.callers.get(keyOf(cell))?.callKeys ?? [])]
      .map((key) => this.calls.get(key)?.outcome)
      .reverse()
      .find((outcome) => outcome instanceof Failure);
  }

  private start(key: string, name: string, args: readonly unknown[]): OpenCall {
    const call: OpenCall = { controller: new AbortController(), waiting: new Map() };
    const { signal } = call.controller;
    this.calls.set(key, call);
    void this.host
      .invoke(name, args, signal)
      .catch((error: unknown) => asFailure(error, name))
      .then((outcome) => {
        if (signal.aborted) return;
        call.outcome = outcome;
        this.host.recalculate([...call.waiting.values()]);
        call.waiting.clear();
      });
    return call;
  }
}
