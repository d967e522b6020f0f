import { inBatch, supports } from "./batch";

/** Where Excel cannot tell of changes, the sheet is read again this often. */
const POLL_MS = 3000;

async function listen(notify: () => void): Promise<boolean> {
  const handler = async (): Promise<void> => notify();
  if (supports("1.9")) {
    await inBatch(({ workbook: { worksheets } }) => {
      // An input that is a formula changes by calculation alone.
      worksheets.onChanged.add(handler);
      worksheets.onCalculated.add(handler);
      worksheets.onDeleted.add(handler);
    });
    return true;
  }
  return false;
}

/** The way to hear of changes to any cell. Excel is asked once, when the first listener comes. */
export function changeEvents(): (listener: () => void) => () => void {
  const listeners = new Set<() => void>();
  const notify = (): void => {
    if (!document.hidden) for (const listener of [...listeners]) listener();
  };
  let started = false;
  const start = async (): Promise<void> => {
    started = true;
    // A renamed sheet or a redefined name sends no event here, so it is noticed on the way back.
    addEventListener("focus", notify);
    document.addEventListener("visibilitychange", notify);
    if (!(await listen(notify).catch(() => false))) setInterval(notify, POLL_MS);
  };
  return (listener) => {
    if (!started) void start();
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
}
