import { Button } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { useLayout } from "../styles";
import type { Live } from "../use-live";
import { ActionBar } from "./action-bar";
import { LiveResult } from "./live-result";
import { Section } from "./section";
import { type Action, useActions } from "./use-action";

interface SourceBarProps {
  /** Absent until there is something to insert. */
  readonly insert?: Action;
  readonly select: Action;
}

/** The buttons of a view that looks at cells and never changes them. */
export function SourceBar({ insert, select }: SourceBarProps): ReactElement {
  const { on, notice } = useActions();
  return (
    <ActionBar below={notice}>
      {insert && (
        <Button appearance="primary" onClick={on(insert)}>
          Insert
        </Button>
      )}
      <Button appearance={insert ? "secondary" : "primary"} onClick={on(select)}>
        Use selection
      </Button>
    </ActionBar>
  );
}

interface InvitationProps {
  readonly title: string;
  /** The reading of the cells, which has given nothing so far. */
  readonly live: Live<unknown>;
  /** Puts an example on a new sheet, and looks at that. */
  readonly sample: Action;
  /** What to select. */
  readonly children: ReactNode;
}

/** Stands in for such a view until it has cells to look at. */
export function Invitation({ title, live, sample, children }: InvitationProps): ReactElement {
  const [layout, { on, notice }] = [useLayout(), useActions()];
  return (
    <Section title={title}>
      {(live.busy || live.error) && <LiveResult live={live}>{() => null}</LiveResult>}
      <p className={layout.text}>{children}</p>
      <div>
        <Button onClick={on(sample)}>Try it on a sample sheet</Button>
      </div>
      {notice}
    </Section>
  );
}
