import { Button, Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Icon } from "../controls/icon";
import { Notice } from "../controls/notice";
import { useLayout } from "../styles";
import { useRecentErrors } from "./errors-view";
import type { ViewName } from "./names";

const PATHS: readonly { view: ViewName; title: string; text: string }[] = [
  { view: "copula", title: "Explore a copula", text: "Its tails and its joint defaults" },
  {
    view: "risks",
    title: "Allocate capital",
    text: "State your risks, and see which drive the total",
  },
  { view: "data", title: "Fit dependence to data", text: "Diagnostics and ranked copulas" },
  { view: "whatIf", title: "Chart a sensitivity", text: "Any result against any input" },
  { view: "library", title: "Open an example", text: "Worked sheets, and every function" },
];

const useStyles = makeStyles({
  hero: {
    padding: "16px",
    backgroundColor: tokens.colorBrandBackground2,
    border: `1px solid ${tokens.colorBrandStroke2}`,
    borderRadius: tokens.borderRadiusXLarge,
  },
  headline: {
    margin: 0,
    fontSize: tokens.fontSizeBase500,
    lineHeight: tokens.lineHeightBase500,
    fontWeight: tokens.fontWeightSemibold,
  },
  steps: { display: "grid", gap: "6px", margin: 0, paddingLeft: "20px" },
  paths: { gap: "6px" },
  path: {
    width: "100%",
    justifyContent: "flex-start",
    gap: "12px",
    padding: "7px 12px",
    textAlign: "left",
    borderRadius: tokens.borderRadiusXLarge,
    "& svg": { color: tokens.colorBrandForeground1 },
  },
  pathText: { display: "block", fontWeight: tokens.fontWeightRegular },
});

export function StartView({ onOpen }: { onOpen(view: ViewName): void }): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const error = useRecentErrors().find(({ isPassedOn }) => !isPassedOn);
  return (
    <div className={layout.columns}>
      {error && (
        <div className={layout.whole}>
          <Notice intent="warning">
            {[error.name, ...error.cells.slice(-1)].join(" in ")}: {error.message}{" "}
            <Link inline onClick={() => onOpen("errors")}>
              All recent errors
            </Link>
          </Notice>
        </div>
      )}
      <div className={mergeClasses(layout.stack, styles.hero)}>
        <h2 className={styles.headline}>How much of your group’s diversification is real?</h2>
        <ol className={styles.steps}>
          <li>Start from a sample group, and put in your own entities and risks.</li>
          <li>Say what capital is tied, and which contracts bind.</li>
          <li>Insert it. The sheet then holds the model, as live formulas.</li>
        </ol>
        <Button appearance="primary" size="large" onClick={() => onOpen("group")}>
          Build a group model
        </Button>
      </div>
      <ul className={mergeClasses(layout.stack, layout.list, styles.paths)}>
        {PATHS.map(({ view, title, text }) => (
          <li key={view}>
            <Button className={styles.path} onClick={() => onOpen(view)}>
              <Icon name={view} size={24} />
              <span>
                {title}
                <span className={mergeClasses(layout.hint, styles.pathText)}>{text}</span>
              </span>
            </Button>
          </li>
        ))}
      </ul>
    </div>
  );
}
