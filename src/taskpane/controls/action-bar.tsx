import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import { useLayout } from "../styles";

const LABEL_ROOM = 32;

const useStyles = makeStyles({
  bar: {
    position: "sticky",
    top: 0,
    zIndex: 2,
    gap: "6px",
    margin: "-12px -12px 0",
    padding: "8px 12px",
    backgroundColor: tokens.colorNeutralBackground1,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  buttons: { gap: "6px", "& button": { minWidth: 0, paddingInline: "8px", fontSize: "13px" } },
});

interface ActionBarProps {
  readonly children: ReactNode;
  /** Shown under the buttons. */
  readonly below?: ReactNode;
}

/** A view's main buttons, which stay in sight as it scrolls. */
export function ActionBar({ children, below }: ActionBarProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const bar = useRef<HTMLDivElement>(null);
  // A field that takes the focus must not scroll under the bar, whose height follows its messages.
  useEffect(() => {
    const panel = bar.current?.closest<HTMLElement>("[role=tabpanel]");
    if (!bar.current || !panel) return undefined;
    const observer = new ResizeObserver(([{ target }]) => {
      panel.style.scrollPaddingTop = `${target.clientHeight + LABEL_ROOM}px`;
    });
    observer.observe(bar.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={bar} className={mergeClasses(layout.stack, styles.bar)}>
      <div className={mergeClasses(layout.row, styles.buttons)}>{children}</div>
      {below}
    </div>
  );
}
