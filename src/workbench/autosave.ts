import { SetRangeValuesMutation } from "@univerjs/preset-sheets-core";
import { CommandType, ICommandService, IResourceManagerService } from "@univerjs/presets";
import type { SavedWork } from "./saved-work";
import type { Spreadsheet } from "./spreadsheet";

/** The fields by which Univer's mutations say where they act. */
interface MutationPlace {
  readonly subUnitId?: string;
  readonly cellValue?: object;
  readonly rowsAutoHeightInfo?: readonly { readonly row: number }[];
}

/** Saves after each change that the user makes, and follows what another tab has saved. */
export function saveAutomatically({ api, book, injector }: Spreadsheet, work: SavedWork): void {
  const model = book.getWorkbook();
  work.follow(() => ({
    book: {
      ...model.getSnapshot(),
      resources: injector.get(IResourceManagerService).getResources(book.getId(), model.type),
    },
    activeSheet: book.getActiveSheet().getSheetId(),
  }));

  const touch = (id: string, place: MutationPlace = {}): void => {
    const { subUnitId, cellValue, rowsAutoHeightInfo } = place;
    const rows =
      id === SetRangeValuesMutation.id
        ? cellValue && Object.keys(cellValue).map(Number)
        : rowsAutoHeightInfo?.map(({ row }) => row);
    // A mutation that names no sheet, such as a move between two, may have changed any.
    for (const sheetId of subUnitId ? [subUnitId] : model.getSheetOrders()) {
      work.touch(sheetId, rows);
    }
  };
  injector.get(ICommandService).onCommandExecuted(({ id, type, params }, options) => {
    // The cell editor is a document of its own, and what is typed there counts once entered.
    if (type !== CommandType.MUTATION || !/^sheet\.|defined-name/.test(id)) return;
    if (id.startsWith("sheet.")) touch(id, params);
    if (!options?.onlyLocal) work.changed();
  });
  api.addEvent(api.Event.ActiveSheetChanged, () => work.viewChanged());

  window.addEventListener("pagehide", () => void work.flush());
  window.addEventListener("beforeunload", (event) => {
    void work.flush();
    if (work.hasFailed) event.preventDefault();
  });
  window.addEventListener("blur", () => void work.flush());
  window.addEventListener("focus", async () => (await work.isBehind()) && location.reload());
}
