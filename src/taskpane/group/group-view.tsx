import { Button, Radio, RadioGroup } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { type Action, useActions } from "../controls/use-action";
import { useDraft } from "../drafts/use-draft";
import { functionsOf } from "../linked/model";
import { loadModel } from "../linked/read";
import { replaceDraft } from "../linked/use-linked-model";
import { usePane } from "../pane-context";
import { callsNamed } from "../sheet/call-link";
import { meantBy } from "../sheet/calls";
import { useLayout } from "../styles";
import { GROUP_CHOICE, type GroupChoice } from "./choice";
import { OWN_GROUP } from "./own/model";
import { OwnGroup } from "./own/own-group";
import { PAPERS_GROUP } from "./papers/model";
import { PapersGroup } from "./papers/papers-group";

const MODELS = { own: OWN_GROUP, papers: PAPERS_GROUP };

export function GroupView(): ReactElement {
  const [layout, pane, actions] = [useLayout(), usePane(), useActions()];
  const { draft: choice, setDraft: choose } = useDraft(GROUP_CHOICE);
  const other: GroupChoice = choice === "own" ? "papers" : "own";

  /** A formula of the other kind is loaded there, and brings that kind into view. */
  const loading =
    (load: Action): Action =>
    async () => {
      const selection = await pane.workbook.selection();
      const calls = await callsNamed(
        pane.workbook,
        selection.sheet,
        Object.values(MODELS).flatMap(functionsOf),
      );
      const model = MODELS[other];
      if (!functionsOf(model).includes(meantBy(calls, selection)?.name ?? "")) return load();
      const loaded = await loadModel(pane, model, pane.drafts.get(model.draft).draft.form);
      if (await replaceDraft(pane, model, loaded)) choose(other);
      return undefined;
    };
  const reset = actions.on(
    async () => void (await replaceDraft(pane, MODELS[choice], MODELS[choice].draft.fresh)),
  );
  const chooser = (
    <div className={layout.spread}>
      <RadioGroup
        aria-label="Kind of group"
        layout="horizontal"
        value={choice}
        onChange={(_, { value }) => choose(value as GroupChoice)}
      >
        <Radio value="own" label="Your own" />
        <Radio value="papers" label="The papers’" />
      </RadioGroup>
      <Button
        size="small"
        appearance="subtle"
        title="Start again from the sample group"
        onClick={reset}
      >
        Reset
      </Button>
    </div>
  );
  return choice === "own" ? (
    <OwnGroup {...{ chooser, loading }} />
  ) : (
    <PapersGroup {...{ chooser, loading }} />
  );
}
