import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { useLayout } from "../styles";
import { Icon } from "./icon";

const useStyles = makeStyles({
  item: { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  summary: {
    display: "flex",
    alignItems: "center",
    gap: "6px",
    padding: "7px 0",
    cursor: "pointer",
    listStyleType: "none",
    overflowWrap: "anywhere",
    "::-webkit-details-marker": { display: "none" },
    ":hover": { backgroundColor: tokens.colorSubtleBackgroundHover },
  },
  opened: { "& svg": { transform: "rotate(90deg)" } },
  caption: { display: "block" },
  faults: { color: tokens.colorPaletteRedForeground1 },
  body: { gap: "8px", padding: "2px 0 12px" },
});

interface DisclosureProps {
  readonly title: string;
  readonly caption?: string;
  readonly startsOpen?: boolean;
  /** Whether the user has just added it. It then opens in sight, and takes the focus. */
  readonly isNew?: boolean;
  /** The labels of its fields that are at fault, which show while it is closed too. */
  readonly faults?: readonly string[];
  readonly children: ReactNode;
}

/** One entry of a list, which opens to show its details. */
export function Disclosure(props: DisclosureProps): ReactElement {
  const { title, caption, startsOpen = false, isNew = false, faults = [], children } = props;
  const [styles, layout] = [useStyles(), useLayout()];
  const [open, setOpen] = useState(startsOpen || isNew);
  const box = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (!isNew) return;
    box.current?.querySelector<HTMLElement>("input, select")?.focus({ preventScroll: true });
    box.current?.scrollIntoView({ block: "nearest" });
  }, [isNew]);
  return (
    <details
      ref={box}
      open={open}
      className={styles.item}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary className={mergeClasses(styles.summary, open && styles.opened)}>
        <Icon name="chevron" size={14} />
        <span>
          {title}
          {caption && <span className={mergeClasses(layout.hint, styles.caption)}>{caption}</span>}
          {faults.length > 0 && (
            <span className={mergeClasses(layout.hint, styles.caption, styles.faults)}>
              To mend: {faults.join(", ")}
            </span>
          )}
        </span>
      </summary>
      {open && <div className={mergeClasses(layout.stack, styles.body)}>{children}</div>}
    </details>
  );
}
