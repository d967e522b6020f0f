import { Link } from "@fluentui/react-components";
import { type ReactElement, useSyncExternalStore } from "react";
import { Notice } from "../controls/notice";
import { usePane } from "../pane-context";
import type { DraftKind } from "./stored";

export interface OpenDraft<Draft> {
  readonly draft: Draft;
  setDraft(draft: Draft): void;
  /** Says so if the draft cannot be read or saved. */
  readonly notice: ReactElement | undefined;
}

/** A view's draft, which every view that names the same kind shares. */
export function useDraft<Draft>(kind: DraftKind<Draft>): OpenDraft<Draft> {
  const { drafts, ask } = usePane();
  const { draft, fault, saveError } = useSyncExternalStore(drafts.subscribe, () =>
    drafts.get(kind),
  );
  const replace = async (): Promise<void> => {
    const text = "The saved draft will be lost. The cells of your sheets stay as they are.";
    const question = { title: "Replace the saved draft?", text, choices: ["Replace"], risky: true };
    if (await ask(question)) await drafts.replaceStored(kind);
  };
  const trouble = fault ? (
    <>
      {fault} It is kept as it is, so changes here are not saved.{" "}
      <Link inline onClick={replace}>
        Replace it
      </Link>
    </>
  ) : (
    saveError
  );
  return {
    draft,
    setDraft: (now) => drafts.set(kind, now),
    notice: trouble ? <Notice intent="warning">{trouble}</Notice> : undefined,
  };
}
