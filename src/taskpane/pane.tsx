import { FluentProvider, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { webDarkTheme, webLightTheme } from "@fluentui/react-components";
import {
  type ReactElement,
  useEffect,
  useId,
  useMemo,
  useState,
  useSyncExternalStore,
} from "react";
import type { DecimalMark } from "../cells/number";
import { QuestionDialog } from "./controls/question-dialog";
import { Tabs } from "./controls/tabs";
import { ViewBoundary } from "./controls/view-boundary";
import { CopulaView } from "./copula/copula-view";
import { DataView } from "./data/data-view";
import { DraftStore } from "./drafts/store";
import { GroupView } from "./group/group-view";
import { type Host, PaneContext, type PaneServices, type Question } from "./pane-context";
import { RisksView } from "./risks/risks-view";
import { useLayout } from "./styles";
import { EngineView } from "./views/engine-view";
import { ErrorsView } from "./views/errors-view";
import { LibraryView } from "./views/library-view";
import { VIEW_DRAFT, type ViewName, viewNamed, VIEWS } from "./views/names";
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
  panel: {
    flex: 1,
    minHeight: 0,
    overflowY: "auto",
    outlineOffset: "-2px",
  },
  content: { padding: "12px" },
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

export function Pane(props: Host & { decimalMark: DecimalMark }): ReactElement {
  const { workbook, engine, errors, decimalMark } = props;
  const [styles, layout, panelId, dark] = [useStyles(), useLayout(), useId(), useDark(workbook)];
  const [drafts] = useState(() => new DraftStore(workbook));
  const [asked, setAsked] = useState<{ question: Question; answer(choice?: string): void }>();
  // It only points at cells, which may have moved by the next visit, so it is not saved.
  const [data, setData] = useState<SheetArea>();
  const services = useMemo<PaneServices>(
    () => ({
      workbook,
      engine,
      errors,
      drafts,
      decimalMark,
      ask: (question) => new Promise((answer) => setAsked({ question, answer })),
    }),
    [workbook, engine, errors, drafts, decimalMark],
  );
  const view = viewNamed(
    useSyncExternalStore(drafts.subscribe, () => drafts.get(VIEW_DRAFT).draft),
  );
  const open = (next: ViewName): void => drafts.set(VIEW_DRAFT, next);
  const hasErrors = useSyncExternalStore(errors.subscribe, () => errors.list().length > 0);
  const views: Record<ViewName, ReactElement> = {
    start: <StartView onOpen={open} />,
    group: <GroupView />,
    copula: <CopulaView />,
    risks: <RisksView />,
    data: <DataView source={data} onSource={setData} />,
    whatIf: <WhatIfView onOpen={open} />,
    library: <LibraryView />,
    errors: <ErrorsView />,
    engine: <EngineView />,
  };

  return (
    <FluentProvider
      theme={dark ? webDarkTheme : webLightTheme}
      className={styles.pane}
      style={{ colorScheme: dark ? "dark" : "light" }}
    >
      <PaneContext.Provider value={services}>
        <Tabs
          labels={VIEWS}
          selected={view}
          marked={hasErrors ? "errors" : undefined}
          panelId={panelId}
          onSelect={open}
        />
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
