import { Link, makeStyles, mergeClasses, ProgressBar, Spinner } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { useLayout } from "../styles";
import type { Live } from "../use-live";
import { Notice } from "./notice";

const useStyles = makeStyles({
  frame: { position: "relative", gap: "10px" },
  progress: { position: "absolute", top: "-6px" },
  waiting: { padding: "32px 0" },
});

interface LiveResultProps<Value> {
  readonly live: Live<Value>;
  children(value: Value): ReactNode;
}

/** A live result, or in its place the reason that there is none. */
export function LiveResult<Value>({ live, children }: LiveResultProps<Value>): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const { value, error, busy, retry } = live;
  const waiting = value === undefined && error === undefined;
  return (
    <div aria-busy={busy} className={mergeClasses(layout.stack, styles.frame)}>
      {waiting && busy && <Spinner size="tiny" label="Calculating…" className={styles.waiting} />}
      {!waiting && busy && <ProgressBar aria-label="Calculating" className={styles.progress} />}
      {error !== undefined && (
        <Notice intent="error">
          {error}{" "}
          {/cancel/i.test(error) && (
            <Link inline onClick={retry}>
              Calculate again
            </Link>
          )}
        </Notice>
      )}
      {value !== undefined && children(value)}
    </div>
  );
}
