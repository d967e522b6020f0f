import { useEffect, useRef, useState } from "react";
import { STARTER_COPULA } from "./copula/model";
import { type Draft, DRAFT_FORMAT, DRAFT_KEY, readDraft } from "./draft";
import { STARTER_GROUP } from "./group/model";
import { messageOf } from "./pane-context";
import type { Workbook } from "./workbook";

const FRESH: Draft = {
  format: DRAFT_FORMAT,
  view: "start",
  group: { tables: STARTER_GROUP },
  copula: STARTER_COPULA,
};

export interface DraftState {
  readonly draft: Draft;
  change(part: Partial<Draft>): void;
  /** Why the stored draft is being kept as it is, so that changes are not saved. */
  readonly fault?: string;
  readonly saveError?: string;
  replaceStored(): void;
}

export function useDraft(workbook: Workbook): DraftState {
  const [stored] = useState(() => readDraft(workbook.loadSetting(DRAFT_KEY)));
  const [draft, setDraft] = useState(stored.draft ?? FRESH);
  const [fault, setFault] = useState(stored.fault);
  const [saveError, setSaveError] = useState<string>();
  // Merely opening the pane must not mark the workbook as changed.
  const latest = useRef(fault ? undefined : draft);
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    if (fault || draft === latest.current) return;
    latest.current = draft;
    // One save at a time, and no timer, which a closing pane would not wait for.
    queue.current = queue.current.then(async () => {
      if (draft !== latest.current) return;
      try {
        await workbook.saveSetting(DRAFT_KEY, JSON.stringify(draft));
        setSaveError(undefined);
      } catch (error) {
        setSaveError(`The draft could not be saved in the workbook: ${messageOf(error)}`);
      }
    });
  }, [workbook, draft, fault]);

  return {
    draft,
    change: (part) => setDraft((before) => ({ ...before, ...part })),
    fault,
    saveError,
    replaceStored: () => setFault(undefined),
  };
}
