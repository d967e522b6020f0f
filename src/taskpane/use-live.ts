import { useEffect, useRef, useState } from "react";
import type { Result, Spill } from "../cells/cell";
import type { TypedResult } from "../cells/typed-result";
import type { Engine } from "../engine/engine";
import { invoke, invokeTyped } from "../functions/invoke";
import { messageOf, usePane } from "./pane-context";

const TYPING_PAUSE_MS = 200;

export interface CallForSpill {
  /** Calls a worksheet function, and gives its result as rows, such as a block to pass on. */
  (name: string, ...args: unknown[]): Promise<Spill>;
  /** The same call, for figures that are read by their labels. */
  typed(name: string, ...args: unknown[]): Promise<TypedResult>;
}

export function callerOf(engine: Engine, signal?: AbortSignal): CallForSpill {
  const asRows = (result: Result): Spill => (typeof result === "object" ? result : [[result]]);
  return Object.assign(
    async (name: string, ...args: unknown[]) => asRows(await invoke(engine, name, args, signal)),
    { typed: (name: string, ...args: unknown[]) => invokeTyped(engine, name, args, signal) },
  );
}

export interface Live<Value> {
  /** While `busy`, that of the earlier input, or a rough one. */
  readonly value?: Value;
  readonly error?: string;
  readonly busy: boolean;
  retry(): void;
}

/**
 * A result that follows its input, which is compared by content. It waits for a pause in typing,
 * and cancels the work for an input that has been replaced. `cells`, too large to compare so,
 * restart it whenever they are another object.
 */
export function useLive<Input, Value>(
  compute: (call: CallForSpill, input: Input, showEarly: (value: Value) => void) => Promise<Value>,
  input: Input,
  cells?: object,
): Live<Value> {
  const { engine } = usePane();
  const [attempt, setAttempt] = useState(0);
  const key = JSON.stringify([input, attempt]);
  const [outcome, setOutcome] = useState<{
    key: string;
    cells?: object;
    value?: Value;
    error?: string;
    early?: true;
  }>();
  const started = useRef(false);
  useEffect(() => {
    const controller = new AbortController();
    const run = async (): Promise<void> => {
      const showEarly = (value: Value): void => {
        if (!controller.signal.aborted) setOutcome({ key, cells, value, early: true });
      };
      const result = await compute(callerOf(engine, controller.signal), input, showEarly).then(
        (value) => ({ value }),
        (error) => ({ error: messageOf(error) }),
      );
      if (!controller.signal.aborted) setOutcome({ key, cells, ...result });
    };
    const timer = setTimeout(run, started.current ? TYPING_PAUSE_MS : 0);
    started.current = true;
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [engine, key, cells]);
  const retry = (): void => setAttempt(attempt + 1);
  const busy = outcome?.key !== key || outcome.cells !== cells || outcome.early === true;
  return { value: outcome?.value, error: outcome?.error, busy, retry };
}
