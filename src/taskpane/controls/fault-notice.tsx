import type { ReactNode } from "react";
import { useLayout } from "../styles";
import type { Live } from "../use-live";
import { LiveError } from "./live-result";
import { Notice } from "./notice";

/**
 * Why a model has no result: every row with a marked field, else what its function says. The
 * function has the last word, so fields that it accepts are never listed.
 */
export function FaultNotice({
  live,
  faults,
}: {
  live: Live<unknown>;
  faults: readonly string[];
}): ReactNode {
  const layout = useLayout();
  if (live.error === undefined) return null;
  // While it is busy, the error is about what has been typed over since.
  if (faults.length === 0) return live.busy ? null : <LiveError live={live} />;
  return (
    <Notice intent="error">
      Mend the marked fields.
      <ul className={layout.list}>
        {faults.map((line, at) => (
          <li key={at}>{line}</li>
        ))}
      </ul>
    </Notice>
  );
}
