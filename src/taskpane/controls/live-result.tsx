import { Link, makeStyles, mergeClasses, ProgressBar, Spinner } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useRef } from "react";
import { useLayout } from "../styles";
import type { Live } from "../use-live";
import { Notice } from "./notice";

const useStyles = makeStyles({
  frame: { position: "relative", gap: "10px" },
  progress: { position: "absolute", top: "-6px" },
  waiting: { padding: "32px 0" },
});

export function LiveError({ live: { error, retry } }: { live: Live<unknown> }): ReactNode {
  if (error === undefined) return null;
  return (
    <Notice intent="error">
      {error}{" "}
      {/cancel/i.test(error) && (
        <Link inline onClick={retry}>
          Calculate again
        </Link>
      )}
    </Notice>
  );
}

interface LiveResultProps<Value> {
  readonly live: Live<Value>;
  /** Whether the view shows the error itself, where it is always in sight. */
  readonly errorElsewhere?: boolean;
  children(value: Value): ReactNode;
}

/** A live result, or in its place the reason that there is none. */
export function LiveResult<Value>(props: LiveResultProps<Value>): ReactElement {
  const { live, errorElsewhere, children } = props;
  const [styles, layout] = [useStyles(), useLayout()];
  const { value, error, busy } = live;
  const waiting = value === undefined && error === undefined;
  // An error keeps the result's height, so that the field being typed in does not jump.
  const frame = useRef<HTMLDivElement>(null);
  const height = useRef(0);
  if (value === undefined) height.current ||= frame.current?.offsetHeight ?? 0;
  else height.current = 0;
  return (
    <div
      ref={frame}
      style={{ minHeight: height.current }}
      aria-busy={busy}
      className={mergeClasses(layout.stack, styles.frame)}
    >
      {waiting && busy && <Spinner size="tiny" label="Calculating…" className={styles.waiting} />}
      {!waiting && busy && <ProgressBar aria-label="Calculating" className={styles.progress} />}
      {error !== undefined &&
        (errorElsewhere ? (
          <p className={layout.hint}>No result: see the message above.</p>
        ) : (
          <LiveError live={live} />
        ))}
      {value !== undefined && children(value)}
    </div>
  );
}
