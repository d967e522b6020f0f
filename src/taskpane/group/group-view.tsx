import { mergeClasses } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { LiveError, LiveResult } from "../controls/live-result";
import { ModelBar, updatedMessage } from "../controls/model-bar";
import { Section } from "../controls/section";
import type { Action } from "../controls/use-action";
import type { GroupDraft, GroupTables } from "../draft";
import { percent } from "../format";
import { usePane } from "../pane-context";
import { figure } from "../report";
import { placeName } from "../sheet/reading";
import { useLayout } from "../styles";
import { useLive } from "../use-live";
import { Diagram } from "./diagram";
import { DependenceEditor, EntityEditor, OptionsEditor, TransferEditor } from "./editors";
import { inputsOf, sameGroup, STARTER_GROUP } from "./model";
import { insertGroup, loadGroup, updateGroup } from "./on-sheet";
import { previewGroup } from "./preview";
import { CapitalByEntity, Capitals, TiedRatioMap } from "./results";

interface GroupViewProps {
  readonly draft: GroupDraft;
  onChange(draft: GroupDraft): void;
}

export function GroupView({ draft, onChange }: GroupViewProps): ReactElement {
  const [layout, pane] = [useLayout(), usePane()];
  const { tables, link } = draft;
  const inputs = inputsOf(tables);
  const live = useLive(previewGroup, inputs);
  const edited = !sameGroup(tables, link?.loaded ?? STARTER_GROUP);
  const editor = { tables, onChange: (now: GroupTables) => onChange({ link, tables: now }) };

  const insert: Action = async () => {
    const inserted = await insertGroup(pane, tables);
    if (inserted) onChange(inserted.draft);
    return inserted && `Inserted. The results are in ${placeName(inserted.place)}.`;
  };
  const load: Action = async () => {
    const loaded = await loadGroup(pane, tables);
    const text = "The group in the pane has changes that are on no sheet. Loading discards them.";
    const question = { title: "Discard your changes?", text, choices: ["Discard"], risky: true };
    if (edited && !(await pane.ask(question))) return undefined;
    onChange(loaded);
    return loaded.link
      ? `Loaded the model on ${loaded.link.sheet}.`
      : "Loaded the entities alone, since no RDE formula on this sheet uses them.";
  };
  const update: Action | undefined =
    link &&
    (async () => {
      const updated = await updateGroup(pane, { tables, link });
      if (updated) onChange(updated.draft);
      return updated && updatedMessage(updated.written, link.sheet);
    });

  const whereabouts = !link
    ? "Not on a sheet yet"
    : edited
      ? "Changed since loading"
      : `Linked to ${link.sheet}`;
  const status = (
    <>
      <div className={mergeClasses(layout.spread, layout.hint)}>
        <span>{whereabouts}</span>
        {live.value && (
          <strong className={layout.unbroken}>
            RDE {percent(figure(live.value.report, "RDE"))}
          </strong>
        )}
      </div>
      <LiveError live={live} />
    </>
  );
  return (
    <>
      <ModelBar insert={insert} load={load} update={update} status={status} />
      <div className={layout.columns}>
        <div className={layout.stack}>
          <Section
            title="Group capital"
            hint="CRT is what is needed after capital and risk transfers. RDE is its saving on stand-alone."
          >
            <LiveResult live={live} errorElsewhere>
              {({ report, structure }) => (
                <>
                  <Capitals report={report} />
                  <Diagram structure={structure} />
                </>
              )}
            </LiveResult>
          </Section>
          <EntityEditor {...editor} />
          <TransferEditor {...editor} />
        </div>
        <div className={layout.stack}>
          {tables.entities.length > 1 && (
            <Section title="RDE over the tied ratios">
              <TiedRatioMap inputs={inputs} errorElsewhere={live.error !== undefined} />
            </Section>
          )}
          <DependenceEditor {...editor} />
          <OptionsEditor {...editor} />
          {live.value && (
            <Section title="By entity">
              <CapitalByEntity report={live.value.report} />
            </Section>
          )}
        </div>
      </div>
    </>
  );
}
