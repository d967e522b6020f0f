import { Failure } from "../../core/failure";
import { type Chunk, readAt } from "./chunks";
import { parseChunk, type Plan, type Texts } from "./parse-chunk";

/** One file's parsing, as each thread is told of it. */
export interface Work {
  /** A descriptor, which the threads of one process share. */
  readonly file: number;
  readonly plan: Plan;
  readonly chunks: readonly Chunk[];
  /** In shared memory: the number of chunks taken, and the number of texts found. */
  readonly counters: Int32Array;
}

export type Parsed = { readonly chunk: number } & (Texts | { readonly fault: string });

/** Text takes some ten times the room of a number. */
const MAX_TEXTS = 5_000_000;

/** Parses chunks until none is left. A fault stops every thread after the chunk it is on. */
export function parseShare(
  { file, plan, chunks, counters }: Work,
  onChunk?: (taken: number) => void,
): Parsed[] {
  const buffer = Buffer.allocUnsafe(Math.max(...chunks.map(({ length }) => length)) + 1);
  const parsed: Parsed[] = [];
  const stop = (chunk: number, fault: string): Parsed[] => {
    Atomics.store(counters, 0, chunks.length);
    return [...parsed, { chunk, fault }];
  };
  for (let chunk: number; (chunk = Atomics.add(counters, 0, 1)) < chunks.length;) {
    const { length } = readAt(file, buffer.subarray(0, chunks[chunk].length), chunks[chunk].offset);
    // The file's last row may lack its line end.
    buffer[length] = plan.lineEnd;
    try {
      const found = parseChunk(plan, chunks[chunk], buffer.subarray(0, length + 1));
      if (Atomics.add(counters, 1, found.texts.length) > MAX_TEXTS) {
        return stop(
          chunk,
          `${plan.source}: more than 5,000,000 fields are text. Export the numbers as plain numbers, with few columns of labels.`,
        );
      }
      parsed.push({ chunk, ...found });
    } catch (error) {
      if (error instanceof Failure) return stop(chunk, error.message);
      throw error;
    }
    onChunk?.(chunk + 1);
  }
  return parsed;
}
