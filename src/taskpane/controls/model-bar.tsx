import { Button, mergeClasses } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { useLayout } from "../styles";
import { ActionBar } from "./action-bar";
import { type Action, useActions } from "./use-action";

export interface LinkStatus {
  readonly sheet: string;
  /** Whether the pane shows the sheet's model, has changed it, or cannot find or read it. */
  readonly state: "same" | "edited" | "lost" | "unread";
}

export interface ModelActions {
  readonly insert: Action;
  readonly load: Action;
  /** Absent, like `link`, until the model is linked to cells. */
  readonly update?: Action;
  readonly link?: LinkStatus;
  /** Another object after each edit, whereupon an action's error no longer applies. */
  readonly revision: object;
}

interface ModelBarProps extends ModelActions {
  /** The one figure that stays in sight. */
  readonly headline?: string;
  readonly children?: ReactNode;
}

export function updatedMessage(written: number, sheet: string): string {
  if (written === 0) return `Nothing to write: ${sheet} is up to date.`;
  return `Updated ${written === 1 ? "1 cell" : `${written} cells`} on ${sheet}.`;
}

function whereabouts(link: LinkStatus | undefined): string {
  if (!link) return "Not on a sheet yet";
  if (link.state === "lost") return `No longer found on ${link.sheet}`;
  if (link.state === "unread") return `Cannot be read from ${link.sheet}`;
  return link.state === "edited" ? `Changes not yet on ${link.sheet}` : `Linked to ${link.sheet}`;
}

/** The three ways between a model in the pane and the sheet. */
export function ModelBar(props: ModelBarProps): ReactElement {
  const { insert, load, update, link, revision, headline, children } = props;
  const layout = useLayout();
  const { on, notice } = useActions({ revision, isEdited: link?.state === "edited" });
  const canUpdate = update !== undefined && link?.state !== "lost";
  return (
    <ActionBar
      below={
        <>
          <div className={mergeClasses(layout.spread, layout.hint)}>
            <span>{whereabouts(link)}</span>
            {headline && <strong className={layout.unbroken}>{headline}</strong>}
          </div>
          {children}
          {notice}
        </>
      }
    >
      <Button appearance={canUpdate ? "secondary" : "primary"} onClick={on(insert)}>
        Insert
      </Button>
      <Button onClick={on(load)}>Load from selection</Button>
      <Button appearance="primary" disabled={!canUpdate} onClick={update && on(update)}>
        Update
      </Button>
    </ActionBar>
  );
}
