import equal from "fast-deep-equal/es6";
import { useCallback, useEffect, useRef, useState } from "react";
import { usePane } from "./pane-context";
import { type CallForSpill, type Live, useLive } from "./use-live";
import { CellInEdit } from "./workbook";

const EDIT_RETRY_MS = 1000;

/**
 * Something read from the workbook, and read again whenever any cell changes. While it reads the
 * same, its value stays the same object, so nothing that depends on it is computed again.
 */
export function useSheetRead<Input, Value>(
  read: (call: CallForSpill, input: Input) => Promise<Value>,
  input: Input,
): Live<Value> {
  const { workbook } = usePane();
  const [changes, setChanges] = useState(0);
  const [isBehind, setBehind] = useState(false);
  const last = useRef<Value>();
  const reads = useRef(0);
  // Excel cannot abandon a read, so changes that come during one wait for it, and then share one.
  const changed = useCallback((): void => {
    if (reads.current > 0) setBehind(true);
    else setChanges((count) => count + 1);
  }, []);
  useEffect(() => workbook.onChange(changed), [workbook, changed]);
  const live = useLive(
    async (call) => {
      reads.current++;
      setBehind(false);
      try {
        const value = await read(call, input);
        return (last.current = equal(value, last.current) ? (last.current as Value) : value);
      } catch (error) {
        if (!(error instanceof CellInEdit)) throw error;
        // No cell changes until the edit ends, and Excel sends no event if it is abandoned.
        setTimeout(changed, EDIT_RETRY_MS);
        if (last.current === undefined) throw error;
        return new Promise<Value>(() => undefined);
      } finally {
        reads.current--;
      }
    },
    [input, changes],
  );
  useEffect(() => {
    if (isBehind && !live.busy) setChanges((count) => count + 1);
  }, [isBehind, live.busy]);
  return { ...live, busy: live.busy || isBehind };
}
