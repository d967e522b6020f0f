import { element } from "../element";
import type { FileHost } from "./host";

/** Adds Open, Import CSV and Save to the bar, and takes files that are dropped on the page. */
export function offerFiles(host: FileHost): void {
  const { frame } = host;
  let isBusy = false;
  const attempt = async (action: () => Promise<unknown>): Promise<void> => {
    if (isBusy) return;
    isBusy = true;
    await action().catch((error: Error) => frame.warn(error.message));
    isBusy = false;
  };
  const open = (files: readonly File[]): Promise<void> =>
    attempt(async () => {
      const { openFile } = await import("./open");
      for (const file of files) await openFile(host, file);
    });
  const save = (): Promise<void> =>
    attempt(async () => (await import("./save")).saveWorkbook(host));

  for (const [label, accept] of [
    ["Open…", ".xlsx,.xlsm"],
    ["Import CSV…", ".csv,.tsv,.txt"],
  ]) {
    const chooser = element("input", { type: "file", accept, hidden: "" });
    chooser.addEventListener("change", () => {
      void open([...chooser.files!]);
      chooser.value = "";
    });
    document.body.append(chooser);
    frame.addAction(label, () => chooser.click());
  }
  frame.addAction("Save as .xlsx", save);

  for (const type of ["dragover", "drop"] as const) {
    const take = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // Left to itself, the browser would leave the workbench to show the file.
      event.preventDefault();
      event.stopPropagation();
      if (type === "drop") void open([...event.dataTransfer.files]);
    };
    window.addEventListener(type, take, { capture: true });
  }
}
