import { CommandType, ICommandService } from "@univerjs/presets";
import type { SavedWork } from "./saved-work";
import type { Spreadsheet } from "./spreadsheet";

/** Saves after each change that the user makes, and follows what another tab has saved. */
export function saveAutomatically({ api, book, injector }: Spreadsheet, work: SavedWork): void {
  work.follow(() => ({ book: book.save(), activeSheet: book.getActiveSheet().getSheetId() }));
  injector.get(ICommandService).onCommandExecuted(({ id, type }, options) => {
    const isEdit = type === CommandType.MUTATION && !options?.onlyLocal;
    // The cell editor is a document of its own, and what is typed there counts once entered.
    if (isEdit && /^sheet\.|defined-name/.test(id)) work.changed();
  });
  api.addEvent(api.Event.ActiveSheetChanged, () => work.snapshot && work.changed());

  window.addEventListener("pagehide", () => work.flush());
  window.addEventListener("blur", () => work.flush());
  window.addEventListener("focus", () => work.isStale && location.reload());
}
