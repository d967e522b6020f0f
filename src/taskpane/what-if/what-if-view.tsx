import { Button, Link } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { ActionBar } from "../controls/action-bar";
import { ChoiceField } from "../controls/fields";
import { FormatSection } from "../controls/format-section";
import { LiveResult } from "../controls/live-result";
import { Section } from "../controls/section";
import { useActions } from "../controls/use-action";
import { useDraft } from "../drafts/use-draft";
import { usePane } from "../pane-context";
import { placeName } from "../sheet/reading";
import { useLayout } from "../styles";
import { callerOf, useLive } from "../use-live";
import { useSheetRead } from "../use-sheet-read";
import type { ViewName } from "../views/names";
import { ANALYSES, type Analysis, firstPlan, WHAT_IF_DRAFT } from "./draft";
import { type EditorProps, Lists, Settings } from "./editors";
import { insertWhatIf } from "./on-sheet";
import { preview } from "./question";
import { Results } from "./results";
import { chooseFormula, type Chosen, readSubject, type Subject } from "./subject";

const QUESTIONS: Readonly<Record<Analysis, string>> = {
  Sensitivity: "How does it follow one input, or two?",
  Tornado: "What drives it?",
  Bridge: "Why has it moved?",
  Optimiser: "What should we change?",
};

interface BuilderProps {
  readonly chosen: Chosen;
  readonly subject: Subject;
  readonly reload: ReactElement;
}

function Builder({ chosen, subject, reload }: BuilderProps): ReactElement {
  const [layout, { workbook, engine }] = [useLayout(), usePane()];
  const { draft, setDraft, notice } = useDraft(WHAT_IF_DRAFT);
  const actions = useActions({ revision: draft });
  const { analysis } = draft;
  // A plan outlives a click on another row.
  const formula = JSON.stringify({ link: chosen.link, field: chosen.field });
  const plan = (draft.formula === formula && draft.plan) || firstPlan(subject);
  const editor: EditorProps = {
    analysis,
    subject,
    plan,
    edit: (change) => setDraft({ analysis, formula, plan: { ...plan, ...change } }),
  };
  const live = useLive((call) => preview(call, subject, analysis, plan), [analysis, plan], subject);
  const insert = actions.on(async () => {
    const call = callerOf(engine);
    // The sheet may have changed since it was last read.
    const now = await readSubject(workbook, call, chosen);
    return `Inserted in ${placeName(await insertWhatIf(workbook, now, await preview(call, now, analysis, plan)))}.`;
  });
  const { call, fields } = subject;
  return (
    <>
      <ActionBar below={actions.notice}>
        <Button appearance="primary" onClick={insert}>
          {analysis === "Optimiser" ? "Insert" : "Insert with chart"}
        </Button>
        {reload}
      </ActionBar>
      {notice}
      <div className={layout.columns}>
        <div className={layout.stack}>
          <Section
            title="Question"
            hint={`About ${call.name} in ${placeName({ sheet: call.sheet, area: call.cell })}`}
          >
            {fields.length > 0 && (
              <ChoiceField
                label="Result"
                value={plan.field}
                choices={fields}
                onChange={(field) => editor.edit({ field })}
              />
            )}
            <ChoiceField
              label="Analysis"
              value={analysis}
              hint={QUESTIONS[analysis]}
              choices={ANALYSES}
              onChange={(next) => setDraft({ ...draft, analysis: next as Analysis })}
            />
            <Settings {...editor} />
          </Section>
          <Lists key={analysis} {...editor} />
        </div>
        <Section title={analysis}>
          <LiveResult key={analysis} live={live}>
            {(value) =>
              value.analysis === analysis && (
                <Results preview={value} simulated={subject.simulated} />
              )
            }
          </LiveResult>
        </Section>
      </div>
    </>
  );
}

function WithoutModel({
  reload,
  children,
}: {
  reload: ReactElement;
  children: ReactNode;
}): ReactElement {
  return (
    <>
      <ActionBar>{reload}</ActionBar>
      <Section title="What if">{children}</Section>
    </>
  );
}

/** Follows the formula as its sheet changes. */
function Follower({ chosen, reload }: Omit<BuilderProps, "subject">): ReactElement {
  const { workbook } = usePane();
  const subject = useSheetRead((call) => readSubject(workbook, call, chosen), chosen);
  if (subject.value) return <Builder chosen={chosen} subject={subject.value} reload={reload} />;
  return (
    <WithoutModel reload={reload}>
      <LiveResult live={subject}>{() => null}</LiveResult>
    </WithoutModel>
  );
}

export function WhatIfView({ onOpen }: { onOpen(view: ViewName): void }): ReactElement {
  const [layout, { workbook }] = [useLayout(), usePane()];
  const found = useLive((call) => chooseFormula(workbook, call), null);
  const reload = <Button onClick={found.retry}>Use selection</Button>;
  return (
    <>
      {found.value ? (
        <Follower key={JSON.stringify(found.value)} chosen={found.value} reload={reload} />
      ) : (
        <WithoutModel reload={reload}>
          <LiveResult live={found}>{() => null}</LiveResult>
          <p className={layout.text}>
            Select a cell with a Conglo formula, such as RDE or AGGREGATE, to see what drives its
            result, why it moves and how to improve it.
          </p>
          <p className={layout.hint}>
            No model yet?{" "}
            <Link inline onClick={() => onOpen("group")}>
              Build a group
            </Link>{" "}
            or{" "}
            <Link inline onClick={() => onOpen("library")}>
              open an example
            </Link>
            .
          </p>
        </WithoutModel>
      )}
      <FormatSection />
    </>
  );
}
