import equal from "fast-deep-equal/es6";
import { useEffect, useRef, useState } from "react";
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
  const last = useRef<Value>();
  const changed = (): void => setChanges((count) => count + 1);
  useEffect(() => workbook.onChange(changed), [workbook]);
  return useLive(
    async (call) => {
      try {
        const value = await read(call, input);
        return (last.current = equal(value, last.current) ? (last.current as Value) : value);
      } catch (error) {
        if (!(error instanceof CellInEdit) || last.current === undefined) throw error;
        // No cell changes until the edit ends, and Excel sends no event if it is abandoned.
        setTimeout(changed, EDIT_RETRY_MS);
        return new Promise<Value>(() => undefined);
      }
    },
    [input, changes],
  );
}
