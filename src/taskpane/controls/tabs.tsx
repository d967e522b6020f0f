import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement } from "react";
import { Icon, type IconName } from "./icon";

const useStyles = makeStyles({
  list: {
    display: "flex",
    flex: "none",
    overflowX: "auto",
    backgroundColor: tokens.colorNeutralBackground1,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  tab: {
    display: "flex",
    flex: "1 1 auto",
    flexDirection: "column",
    alignItems: "center",
    maxWidth: "76px",
    padding: "7px 0 3px",
    font: "inherit",
    fontSize: "11px",
    lineHeight: "16px",
    whiteSpace: "nowrap",
    color: tokens.colorNeutralForeground2,
    backgroundColor: "transparent",
    borderTop: "none",
    borderLeft: "none",
    borderRight: "none",
    borderBottom: "2px solid transparent",
    cursor: "pointer",
    outlineOffset: "-2px",
    ":hover": { backgroundColor: tokens.colorSubtleBackgroundHover },
  },
  marked: {
    "& svg": { color: tokens.colorPaletteRedForeground1 },
  },
  selected: { color: tokens.colorBrandForeground2, borderBottomColor: tokens.colorBrandStroke1 },
});

interface TabsProps<Name extends IconName> {
  readonly labels: Readonly<Record<Name, string>>;
  readonly selected: Name;
  /** A tab that has something to report. */
  readonly marked?: Name;
  readonly panelId: string;
  onSelect(name: Name): void;
}

/** Icons over labels, so that every view is one click away at 320 px. */
export function Tabs<Name extends IconName>(props: TabsProps<Name>): ReactElement {
  const { labels, selected, marked, panelId, onSelect } = props;
  const styles = useStyles();
  const names = Object.keys(labels) as Name[];
  const move = (event: KeyboardEvent<HTMLElement>): void => {
    const at = names.indexOf(selected);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = (target + names.length) % names.length;
    onSelect(names[next]);
    event.currentTarget.querySelectorAll("button")[next].focus();
  };
  return (
    <div role="tablist" aria-label="Views" className={styles.list} onKeyDown={move}>
      {names.map((name) => (
        <button
          key={name}
          role="tab"
          aria-selected={name === selected}
          aria-controls={panelId}
          tabIndex={name === selected ? 0 : -1}
          className={mergeClasses(
            styles.tab,
            name === selected && styles.selected,
            name === marked && styles.marked,
          )}
          title={name === marked ? "Has entries" : undefined}
          onClick={() => onSelect(name)}
        >
          <Icon name={name} />
          {labels[name]}
        </button>
      ))}
    </div>
  );
}
