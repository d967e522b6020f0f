import { FluentProvider, Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { type ReactElement, useEffect, useId, useMemo, useState } from "react";
import { Notice } from "./controls/notice";
import { QuestionDialog } from "./controls/question-dialog";
import { Tabs } from "./controls/tabs";
import { ViewBoundary } from "./controls/view-boundary";
import { CopulaView } from "./copula/copula-view";
import { DataView } from "./data/data-view";
import type { CopulaDraft } from "./draft";
import { GroupView } from "./group/group-view";
import { type Host, PaneContext, type PaneServices, type Question } from "./pane-context";
import type { RiskSource } from "./risks/model";
import { RisksView } from "./risks/risks-view";
import { useLayout } from "./styles";
import { useDraft } from "./use-draft";
import { EngineView } from "./views/engine-view";
import { LibraryView } from "./views/library-view";
import { type ViewName, viewNamed, VIEWS } from "./views/names";
import { StartView } from "./views/start-view";
import { WhatIfView } from "./what-if/what-if-view";
import type { SheetArea, Workbook } from "./workbook";

const useStyles = makeStyles({
  pane: {
    display: "flex",
    flexDirection: "column",
    height: "100%",
    backgroundColor: tokens.colorNeutralBackground2,
  },
  // Fields that take the focus must not scroll under the action bar.
  panel: {
    flex: 1,
    minHeight: 0,
    overflowY: "auto",
    scrollPaddingTop: "120px",
    outlineOffset: "-2px",
  },
  content: { padding: "12px" },
  notice: { padding: "8px 12px" },
});

/** The host's theme, else the system's. Excel sends no event, so it is asked again on focus. */
function useDark(workbook: Workbook): boolean {
  const [system] = useState(() => matchMedia("(prefers-color-scheme: dark)"));
  const [dark, setDark] = useState(() => workbook.isDark?.() ?? system.matches);
  useEffect(() => {
    const controller = new AbortController();
    const follow = (): void => setDark(workbook.isDark?.() ?? system.matches);
    system.addEventListener("change", follow, { signal: controller.signal });
    addEventListener("focus", follow, { signal: controller.signal });
    return () => controller.abort();
  }, [workbook, system]);
  return dark;
}

export function Pane({ workbook, engine }: Host): ReactElement {
  const [styles, layout, panelId, dark] = [useStyles(), useLayout(), useId(), useDark(workbook)];
  const { draft, change, fault, saveError, replaceStored } = useDraft(workbook);
  const [asked, setAsked] = useState<{ question: Question; answer(choice?: string): void }>();
  // These only point at cells, which may have moved by the next visit, so they are not saved.
  const [risks, setRisks] = useState<RiskSource>();
  const [data, setData] = useState<SheetArea>();
  const services = useMemo<PaneServices>(
    () => ({
      workbook,
      engine,
      ask: (question) => new Promise((answer) => setAsked({ question, answer })),
    }),
    [workbook, engine],
  );
  const view = viewNamed(draft.view);
  const open = (next: ViewName): void => change({ view: next });
  const copula = { draft: draft.copula, onChange: (now: CopulaDraft) => change({ copula: now }) };
  const views: Record<ViewName, ReactElement> = {
    start: <StartView onOpen={open} />,
    group: <GroupView draft={draft.group} onChange={(group) => change({ group })} />,
    copula: <CopulaView {...copula} />,
    risks: <RisksView source={risks} onSource={setRisks} copula={copula} />,
    data: <DataView source={data} onSource={setData} />,
    whatIf: <WhatIfView onOpen={open} />,
    library: <LibraryView />,
    engine: <EngineView />,
  };
  const replace = async (): Promise<void> => {
    const text = "The saved draft will be lost. The cells of your sheets stay as they are.";
    const question = { title: "Replace the saved draft?", text, choices: ["Replace"], risky: true };
    if (await services.ask(question)) replaceStored();
  };

  return (
    <FluentProvider
      theme={dark ? webDarkTheme : webLightTheme}
      className={styles.pane}
      style={{ colorScheme: dark ? "dark" : "light" }}
    >
      <PaneContext.Provider value={services}>
        <Tabs labels={VIEWS} selected={view} panelId={panelId} onSelect={open} />
        {(fault ?? saveError) && (
          <div className={styles.notice}>
            <Notice intent="warning">
              {fault ? (
                <>
                  {fault} It is kept as it is, so changes in the pane are not saved.{" "}
                  <Link inline onClick={replace}>
                    Replace it
                  </Link>
                </>
              ) : (
                saveError
              )}
            </Notice>
          </div>
        )}
        <div
          key={view}
          id={panelId}
          role="tabpanel"
          aria-label={VIEWS[view]}
          tabIndex={0}
          className={styles.panel}
        >
          <div className={mergeClasses(layout.stack, styles.content)}>
            <ViewBoundary>{views[view]}</ViewBoundary>
          </div>
        </div>
        {asked && (
          <QuestionDialog
            key={asked.question.title}
            question={asked.question}
            onAnswer={(choice) => {
              setAsked(undefined);
              asked.answer(choice);
            }}
          />
        )}
      </PaneContext.Provider>
    </FluentProvider>
  );
}
