import type { Listener } from "../csv/file";

const CLEAR_LINE = "\r\x1b[K";

/** Reads with doubts on standard error and, if that is a terminal, with a line of progress. */
export async function withProgress<Value>(
  source: string,
  read: (listener: Listener) => Promise<Value>,
): Promise<Value> {
  let shown = -1;
  const onProgress = (fraction: number): void => {
    const percent = Math.floor(100 * fraction);
    if (!process.stderr.isTTY || percent === shown) return;
    process.stderr.write(`${CLEAR_LINE}Reading ${source}: ${(shown = percent)}%`);
  };
  try {
    return await read({ warn: (doubt) => console.error(`note: ${doubt}`), onProgress });
  } finally {
    if (shown >= 0) process.stderr.write(CLEAR_LINE);
  }
}
