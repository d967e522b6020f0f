import { Button, Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ReactElement, useSyncExternalStore } from "react";
import type { RecentError } from "../../functions/recent-errors";
import { Area } from "../../sheets/area";
import { Disclosure } from "../controls/disclosure";
import { Section } from "../controls/section";
import { useActions } from "../controls/use-action";
import { usePane } from "../pane-context";
import { useLayout } from "../styles";

const CELLS_LISTED = 6;

const useStyles = makeStyles({
  error: { gap: "4px", padding: "8px 0", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  cells: { gap: "0 10px" },
  cause: { margin: 0, whiteSpace: "pre-wrap" },
});

export function useRecentErrors(): readonly RecentError[] {
  const { errors } = usePane();
  return useSyncExternalStore(errors.subscribe, errors.list);
}

function ErrorItem({ error }: { error: RecentError }): ReactElement {
  const [styles, layout, { workbook }, actions] = [
    useStyles(),
    useLayout(),
    usePane(),
    useActions(),
  ];
  const { name, code, message, cells, time, cause } = error;
  const goTo = async (cell: string): Promise<undefined> => {
    const at = cell.lastIndexOf("!");
    const sheet = cell
      .slice(0, at)
      .replace(/^'(.*)'$/, (_, inner: string) => inner.replaceAll("''", "'"));
    await workbook.select(sheet, Area.parse(cell.slice(at + 1)));
  };
  return (
    <li className={mergeClasses(layout.stack, styles.error)}>
      <div className={layout.spread}>
        <strong className={layout.text}>
          {name} · {code}
        </strong>
        <span className={mergeClasses(layout.hint, layout.unbroken)}>
          {new Date(time).toLocaleTimeString()}
        </span>
      </div>
      <div className={mergeClasses(layout.row, styles.cells)}>
        {cells.slice(0, CELLS_LISTED).map((cell) => (
          <Link key={cell} inline className={layout.text} onClick={actions.on(() => goTo(cell))}>
            {cell}
          </Link>
        ))}
        {cells.length > CELLS_LISTED && (
          <span className={layout.hint}>and {cells.length - CELLS_LISTED} more</span>
        )}
      </div>
      <p className={layout.text}>{message}</p>
      {cause && (
        <Disclosure title="Cause, for your report">
          <pre className={mergeClasses(layout.code, styles.cause)}>{cause}</pre>
        </Disclosure>
      )}
      {actions.notice}
    </li>
  );
}

function ErrorList({ errors }: { errors: readonly RecentError[] }): ReactElement {
  return (
    <ul className={useLayout().list}>
      {errors.map((error) => (
        <ErrorItem key={`${error.name} ${error.message}`} error={error} />
      ))}
    </ul>
  );
}

export function ErrorsView(): ReactElement {
  const [layout, pane, errors] = [useLayout(), usePane(), useRecentErrors()];
  const own = errors.filter(({ isPassedOn }) => !isPassedOn);
  const passedOn = errors.filter(({ isPassedOn }) => isPassedOn);
  return (
    <div className={layout.columns}>
      <Section
        title="Recent errors"
        hint="Newest first, with the whole message, that of a nested call too. One that you have mended stays until you clear the list."
        action={
          <Button
            size="small"
            disabledFocusable={errors.length === 0}
            onClick={() => pane.errors.clear()}
          >
            Clear
          </Button>
        }
      >
        {errors.length === 0 && <p className={layout.text}>None.</p>}
        {own.length > 0 && <ErrorList errors={own} />}
      </Section>
      {passedOn.length > 0 && (
        <Section title="Passed on" hint="These calls found an error among their arguments.">
          <ErrorList errors={passedOn} />
        </Section>
      )}
    </div>
  );
}
