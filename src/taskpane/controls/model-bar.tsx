import { Button } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { ActionBar } from "./action-bar";
import { type Action, useActions } from "./use-action";

interface ModelBarProps {
  readonly insert: Action;
  readonly load: Action;
  /** Absent until the model is linked to cells. */
  readonly update?: Action;
  readonly status?: ReactNode;
}

export function updatedMessage(written: number, sheet: string): string {
  if (written === 0) return `Nothing to write: ${sheet} is up to date.`;
  return `Updated ${written === 1 ? "1 cell" : `${written} cells`} on ${sheet}.`;
}

/** The three ways between a model in the pane and the sheet. */
export function ModelBar({ insert, load, update, status }: ModelBarProps): ReactElement {
  const { on, notice } = useActions();
  return (
    <ActionBar
      below={
        <>
          {status}
          {notice}
        </>
      }
    >
      <Button appearance={update ? "secondary" : "primary"} onClick={on(insert)}>
        Insert
      </Button>
      <Button onClick={on(load)}>Load from selection</Button>
      <Button appearance="primary" disabled={!update} onClick={update && on(update)}>
        Update
      </Button>
    </ActionBar>
  );
}
