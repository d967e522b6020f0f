import { BLOCK } from "../sampling/sampling";
import { type Compiled, lazyWorkspace } from "./workspace";

/** Columns are a cache line longer than a block, so that they do not compete for the same lines. */
export const COLUMN_BYTES = 8 * BLOCK + 64;

/** Room for the columns and tables of the most risks. Only the pages in use take memory. */
const BYTES = 32 * 2 ** 20;

const threadWorkspace = lazyWorkspace(BYTES);
const addresses = new Map<object, number>();
let top = 0;
let inUse = false;

/**
 * While `work` runs, block columns and tables are placed in WebAssembly memory, where SIMD routines
 * can reach them. That memory is reused afterwards, so a result must not hold on to such a column.
 */
export function withScratch<Result>(work: () => Result): Result {
  if (inUse) return work();
  inUse = true;
  try {
    return work();
  } finally {
    inUse = false;
    top = 0;
    addresses.clear();
  }
}

/** Zeroed memory in the scratch area if that is open and has room, else on the heap. */
export function allocate<Values extends object>(
  bytes: number,
  view: (buffer: ArrayBufferLike, address: number) => Values,
): Values {
  const workspace = inUse && top + bytes <= BYTES ? threadWorkspace() : null;
  if (!workspace) return view(new ArrayBuffer(bytes), 0);
  workspace.doubles.fill(0, top / 8, (top + bytes) / 8);
  const values = view(workspace.doubles.buffer, top);
  addresses.set(values, top);
  top += 64 * Math.ceil(bytes / 64);
  return values;
}

/** Undefined unless the array was allocated in the scratch area that is open now. */
export function addressOf(values: object): number | undefined {
  return addresses.get(values);
}

/** A routine on the scratch area, compiled on first use. Call it only with addresses from there. */
export function scratchRoutine(assemble: () => Uint8Array<ArrayBuffer>): () => Compiled {
  let compiled: Compiled | undefined;
  return () => (compiled ??= threadWorkspace()!.compile(assemble()));
}

/** Numbers that outlive the scratch area, and are copied into it when a routine needs them. */
export class Mirrored {
  private copy?: Float64Array;

  constructor(readonly values: Float64Array) {}

  /** Ask only while the scratch area is open. Undefined if it is full. */
  address(): number | undefined {
    const { values } = this;
    if (this.copy && addresses.has(this.copy)) return addresses.get(this.copy);
    if (top + values.byteLength > BYTES) return undefined;
    this.copy = allocate(
      values.byteLength,
      (buffer, at) => new Float64Array(buffer, at, values.length),
    );
    this.copy.set(values);
    return addresses.get(this.copy);
  }

  set(values: Float64Array, start: number): void {
    this.values.set(values, start);
    if (this.copy && addresses.has(this.copy)) this.copy.set(values, start);
  }
}
