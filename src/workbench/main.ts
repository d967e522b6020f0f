import { LifecycleService, LifecycleStages } from "@univerjs/presets";
import { browserEngine } from "../engine/browser";
import { EXAMPLES } from "../examples";
import { invoke } from "../functions/invoke";
import { RecentErrors } from "../functions/recent-errors";
import { Area } from "../sheets/area";
import type { Workbook } from "../taskpane/workbook";
import { saveAutomatically } from "./autosave";
import { Calculation } from "./calculation";
import { examplesWorkbook } from "./cell-data";
import { offerFiles } from "./files/menu";
import { Frame } from "./frame";
import { registerFunctions } from "./functions";
import { explainErrors, problemsInView } from "./problems";
import { SavedWork } from "./saved-work";
import { supportSpillReferences } from "./spill-references";
import { openSpreadsheet, type Spreadsheet } from "./spreadsheet";
import { supportTables } from "./tables";
import { UniverWorkbook } from "./univer-workbook";

declare global {
  interface Window {
    /** For scripts and tests; present once the workbench is ready. */
    workbench?: { readonly workbook: Workbook; settled(): Promise<void> };
  }
}

function showState(
  frame: Frame,
  spreadsheet: Spreadsheet,
  calculation: Calculation,
  workbook: Workbook,
): void {
  const show = (): void => {
    const { running } = calculation.ledger;
    const calls = running === 1 ? "1 call" : `${running} calls`;
    frame.showStatus(running > 0 ? `Calculating: ${calls}` : "Ready");
    frame.showProblems(
      problemsInView(spreadsheet, calculation.ledger),
      ({ sheet, area }) => void workbook.select(sheet, area),
    );
  };
  calculation.subscribe(show);
  spreadsheet.api.addEvent(spreadsheet.api.Event.ActiveSheetChanged, show);
}

async function start(frame: Frame): Promise<void> {
  const engine = browserEngine();
  void engine.warm();
  const work = await SavedWork.open({
    localStorage: () => localStorage,
    warn: (message) => frame.warn(message),
    showSaved: (succeeded) => frame.showSaved(succeeded),
  });
  frame.addAction("Reset to the examples", async () => {
    if (!confirm("Discard your sheets and the pane's drafts, and show the examples again?")) return;
    if (await work.replace()) location.reload();
  });

  const { book: data = examplesWorkbook(EXAMPLES), activeSheet = "" } = work.snapshot ?? {};
  const spreadsheet = openSpreadsheet(frame.grid, data);
  const { book, injector } = spreadsheet;
  book.getSheetBySheetId(activeSheet)?.activate();
  const calculation = new Calculation(spreadsheet, (...call) => invoke(engine, ...call));
  const errors = new RecentErrors();
  registerFunctions(injector, calculation, (name, { sheetId, row, column }, failure) => {
    const sheet = book.getSheetBySheetId(sheetId)?.getSheetName();
    errors.record(name, `${sheet}!${new Area(row, column).relative}`, failure);
  });
  supportSpillReferences(injector);
  supportTables(spreadsheet);
  calculation.recalculate();

  const workbook = new UniverWorkbook(spreadsheet, calculation, work);
  showState(frame, spreadsheet, calculation, workbook);
  frame.addAction("Recalculate", () => calculation.recalculate());
  offerFiles({ frame, spreadsheet, workbook, work, call: (...call) => invoke(engine, ...call) });
  await injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
  explainErrors(spreadsheet, calculation.ledger);
  saveAutomatically(spreadsheet, work);
  calculation.recalculate();

  const [{ mountPane }, { showCharts }] = await Promise.all([
    import("../taskpane/mount"),
    import("./chart-layer"),
  ]);
  mountPane(frame.pane, { workbook, engine, errors });
  showCharts(spreadsheet, calculation, frame.grid);
  window.workbench = { workbook, settled: () => calculation.until(() => calculation.isSettled) };
}

const frame = new Frame(document.body);
start(frame).catch((error: unknown) => {
  frame.warn(`The workbench could not start: ${error instanceof Error ? error.message : error}`);
  throw error;
});
