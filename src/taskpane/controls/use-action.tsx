import { type ReactElement, useEffect, useRef, useState } from "react";
import { messageOf } from "../pane-context";
import { type Intent, Notice } from "./notice";

/** Resolves with what to tell the user, or with undefined if they cancelled. */
export type Action = () => Promise<string | undefined>;

export interface Actions {
  /** A click handler for the action. Clicks are ignored while an action runs. */
  on(action: Action): () => void;
  /** How the last action ended. */
  readonly notice: ReactElement | undefined;
}

/** An error goes with the `revision` that it was about, and a success once there are new edits. */
export function useActions(model: { revision?: object; isEdited?: boolean } = {}): Actions {
  const [outcome, setOutcome] = useState<{ intent: Intent; text: string }>();
  const { revision, isEdited } = model;
  useEffect(() => {
    setOutcome((last) => (last?.intent === "error" || isEdited ? undefined : last));
  }, [revision, isEdited]);
  const running = useRef(false);
  const run = async (action: Action): Promise<void> => {
    if (running.current) return;
    running.current = true;
    setOutcome(undefined);
    try {
      const text = await action();
      setOutcome(text ? { intent: "success", text } : undefined);
    } catch (error) {
      setOutcome({ intent: "error", text: messageOf(error) });
    } finally {
      running.current = false;
    }
  };
  return {
    on: (action) => () => void run(action),
    notice: outcome && (
      <Notice intent={outcome.intent} onDismiss={() => setOutcome(undefined)}>
        {outcome.text}
      </Notice>
    ),
  };
}
