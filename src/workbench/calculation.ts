import {
  FormulaExecutedStateType,
  IActiveDirtyManagerService,
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationStartMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import { ICommandService } from "@univerjs/presets";
import type { ICommandInfo, IExecutionOptions } from "@univerjs/presets";
import { Ledger, type LedgerHost, type SheetPlace } from "./ledger";
import type { Spreadsheet } from "./spreadsheet";

/** Answers that arrive within this many milliseconds go to the sheet in one pass. */
const GATHERING = 15;

/** Univer starts a pass 10 ms after a change, unless it finds the change to be of no effect. */
const PASS_DELAY = 40;

/**
 * Joins the ledger of calls to Univer's passes over the formulas. A sheet's calls start only once
 * it has been shown or referred to, so that opening the workbench never waits for hidden sheets.
 */
export class Calculation {
  readonly ledger: Ledger;
  private readonly awake = new Set<string>();
  private readonly listeners = new Set<() => void>();
  private answered: SheetPlace[] = [];
  private passDue?: ReturnType<typeof setTimeout>;
  private inPass = false;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    invoke: LedgerHost["invoke"],
  ) {
    const { api, book, injector } = spreadsheet;
    this.ledger = new Ledger({
      invoke,
      formulaAt: ({ sheetId, row, column }) => {
        const cell = book.getWorkbook().getSheetBySheetId(sheetId)?.getCellRaw(row, column);
        return `${cell?.f ?? ""} ${cell?.si ?? ""}`;
      },
      recalculate: (cells) => this.gather(cells),
    });
    injector.get(ICommandService).onCommandExecuted((...event) => this.follow(...event));
    api.addEvent(api.Event.ActiveSheetChanged, ({ activeSheet }) =>
      this.wake(activeSheet.getSheetId()),
    );
    this.awake.add(book.getActiveSheet().getSheetId());
  }

  /** Whether the cells are up to date, apart from those that wait for a running call. */
  get isApplied(): boolean {
    return !this.inPass && this.passDue === undefined && this.answered.length === 0;
  }

  get isSettled(): boolean {
    return this.isApplied && this.ledger.running === 0;
  }

  isAwake(sheetId: string): boolean {
    return this.awake.has(sheetId);
  }

  wake(sheetId: string): void {
    if (this.awake.has(sheetId)) return;
    this.awake.add(sheetId);
    this.trigger({ forceCalculation: true });
  }

  /** Calculates every formula, and tries failed calls again. */
  recalculate(): void {
    this.ledger.forgetFailures();
    this.trigger({ forceCalculation: true });
  }

  /** Calls back after each pass. Returns the way to stop. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Resolves now or after the first pass at which the condition holds. */
  until(condition: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const check = (): void => {
        if (!condition()) return;
        this.listeners.delete(check);
        resolve();
      };
      this.listeners.add(check);
      check();
    });
  }

  private follow(command: Readonly<ICommandInfo>, options?: IExecutionOptions): void {
    if (command.id === SetFormulaCalculationStartMutation.id) {
      this.inPass = true;
    } else if (command.id === SetFormulaCalculationNotificationMutation.id) {
      const { functionsExecutedState: state } = command.params as {
        functionsExecutedState?: FormulaExecutedStateType;
      };
      if (state !== undefined) this.endPass(state !== FormulaExecutedStateType.STOP_EXECUTION);
    } else {
      const change = this.spreadsheet.injector.get(IActiveDirtyManagerService).get(command.id);
      if (change && change.shouldTrigger?.(command, options) !== false) this.expectPass();
    }
  }

  private expectPass(): void {
    clearTimeout(this.passDue);
    this.passDue = setTimeout(() => {
      this.passDue = undefined;
      this.notify();
    }, PASS_DELAY);
  }

  private endPass(completed: boolean): void {
    this.inPass = false;
    // Changes made during this pass start another.
    this.expectPass();
    if (!completed) return;
    if (!this.ledger.endPass()) this.trigger({ forceCalculation: true });
    this.wakeReferredSheets();
    this.notify();
  }

  private wakeReferredSheets(): void {
    const { book } = this.spreadsheet;
    const sheets = book.getWorkbook().getSheets();
    const formulas: string[] = [];
    for (const sheet of sheets.filter((one) => this.isAwake(one.getSheetId()))) {
      sheet.getCellMatrix().forValue((_, __, cell) => void (cell?.f && formulas.push(cell.f)));
    }
    let text = formulas.join("\n").toLowerCase();
    for (const name of book.getDefinedNames()) {
      if (text.includes(name.getName().toLowerCase())) {
        text += name.getFormulaOrRefString().toLowerCase();
      }
    }
    for (const sheet of sheets) {
      const name = sheet.getName().toLowerCase().replaceAll("'", "''");
      if (text.includes(`${name}!`) || text.includes(`${name}'!`)) this.wake(sheet.getSheetId());
    }
  }

  private gather(cells: readonly SheetPlace[]): void {
    if (this.answered.length === 0) setTimeout(() => this.applyAnswers(), GATHERING);
    this.answered.push(...cells);
  }

  private applyAnswers(): void {
    const unitId = this.spreadsheet.book.getId();
    const dirtyRanges = this.answered.splice(0).map(({ sheetId, row, column }) => ({
      unitId,
      sheetId,
      range: { startRow: row, endRow: row, startColumn: column, endColumn: column },
    }));
    this.trigger({ dirtyRanges });
  }

  private trigger(dirt: object): void {
    this.spreadsheet.api.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, dirt, {
      onlyLocal: true,
    });
  }

  private notify(): void {
    for (const listener of [...this.listeners]) listener();
  }
}
