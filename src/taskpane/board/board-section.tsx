import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Section } from "../controls/section";
import { useActions } from "../controls/use-action";
import type { LinkedModel } from "../linked/model";
import { usePane } from "../pane-context";
import { insertBoardPage } from "./insert";

/** Offers a board page for this model's cells, or for the selected model if it has none. */
export function BoardSection({ model }: { model?: LinkedModel }): ReactElement {
  const { workbook, drafts } = usePane();
  const { on, notice } = useActions();
  const write = (): Promise<string> =>
    insertBoardPage(workbook, model && drafts.get(model.draft).draft.link?.call);
  return (
    <Section
      title="For the board"
      hint="One A4 page of live figures for the model on the sheet: headlines, steps of capital, the ten largest drivers and the record."
    >
      <Button onClick={on(write)}>Write a board page</Button>
      {notice}
    </Section>
  );
}
