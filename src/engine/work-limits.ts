import { badInput, TooMuchWork } from "../core/failure";

const MINUTE_MS = 60_000;
const MAX_MINUTES = 30;
const MEGABYTE = 2 ** 20;
const MAX_SUMMARY_MEGABYTES = 128;

function rounded(value: number): string {
  return Number(value.toPrecision(2)).toLocaleString("en-GB");
}

/** `sizes` names what the user can reduce. */
export function refuseLongWork(ms: number, repeats: number, sizes: string): void {
  const minutes = (ms * repeats) / MINUTE_MS;
  if (minutes <= MAX_MINUTES) return;
  const table = repeats > 1 ? `the table's ${repeats.toLocaleString("en-GB")} cells, or ` : "";
  throw new TooMuchWork(
    `Too much work: about ${rounded(minutes)} minutes of computing, where the limit is ` +
      `${MAX_MINUTES}. Reduce ${table}${sizes}.`,
  );
}

export function refuseLargeTails(bytes: number): void {
  if (bytes <= MAX_SUMMARY_MEGABYTES * MEGABYTE) return;
  throw badInput(
    `Too much memory: the paths beyond this level need about ${rounded(bytes / MEGABYTE)} MB, ` +
      `where the limit is ${MAX_SUMMARY_MEGABYTES}. Reduce the paths or raise the level.`,
  );
}
