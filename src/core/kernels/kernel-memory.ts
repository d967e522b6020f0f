import { LRUCache } from "lru-cache";
import { COLUMN_BYTES } from "../simd/scratch";
import { type Compiled, lazyWorkspace, type Workspace } from "../simd/workspace";
import type { Kernel } from "./kernel";

/** Enough for the largest group: a column for each entity and each contract. */
const MOST = { columns: 640, tails: 128, sums: 2048, constants: 8192, steps: 20_000 };
const TAILS_AT = (MOST.columns + MOST.tails) * COLUMN_BYTES;
const SUMS_AT = TAILS_AT + 48 * MOST.tails;
const CONSTANTS_AT = SUMS_AT + 16 * MOST.sums;
const BLOCKS_AT = CONSTANTS_AT + 16 * MOST.constants;

/** Where a compiled kernel finds and leaves its data, as byte addresses. */
export const LAYOUT = {
  /** From the start of its block. A block that lies elsewhere is copied to address 0. */
  column: (index: number): number => index * COLUMN_BYTES,
  /** The losses of a tail term that lie beyond its cut-off. */
  candidates: (tail: number): number => (MOST.columns + tail) * COLUMN_BYTES,
  /** The position at that cut-off, in both lanes. */
  threshold: (tail: number): number => TAILS_AT + 48 * tail,
  /** Each lane's count of positions equal to it. */
  ties: (tail: number): number => TAILS_AT + 48 * tail + 16,
  candidateBytes: (tail: number): number => TAILS_AT + 48 * tail + 32,
  /** Each lane's sum. */
  sum: (index: number): number => SUMS_AT + 16 * index,
  constant: (index: number): number => CONSTANTS_AT + 16 * index,
  /** Room for blocks that kernels read in place. Only the pages in use take memory. */
  blocks: BLOCKS_AT,
  bytes: BLOCKS_AT + 40 * 2 ** 20,
} as const;

export const kernelWorkspace = lazyWorkspace(LAYOUT.bytes);

/** The block that each column at address 0 holds, so that a grid's points copy it only once. */
const staged: object[] = [];

/** The address at which a kernel finds these columns of a block. It may lie there already. */
export function placeBlock(
  { doubles }: Workspace,
  columns: readonly Float64Array[],
  inputs: readonly number[],
): number {
  if (columns[0]?.buffer === doubles.buffer) return columns[0].byteOffset;
  for (const index of inputs) {
    if (staged[index] === columns) continue;
    staged[index] = columns;
    doubles.set(columns[index], LAYOUT.column(index) >> 3);
  }
  return 0;
}

export function placeConstants({ doubles }: Workspace, constants: readonly number[]): void {
  for (let index = 0, at = CONSTANTS_AT >> 3; index < constants.length; index++, at += 2) {
    doubles[at] = doubles[at + 1] = constants[index];
  }
}

export interface Compilation {
  readonly run: Compiled;
  readonly inputs: readonly number[];
}

const compilations = new LRUCache<string, Record<string, Compilation>>({ max: 64 });

/**
 * One of a kernel's routines, shared by all kernels of its shape. Undefined where WebAssembly SIMD
 * is missing or the kernel is vast.
 */
export function compilationOf(
  kernel: Kernel,
  name: string,
  assemble: () => Uint8Array<ArrayBuffer>,
): Compilation | undefined {
  const shape = kernel.shape();
  const known = compilations.get(shape);
  if (known?.[name]) return known[name];
  const inputs = kernel.inputColumns();
  const fits =
    (["steps", "constants", "tails", "sums"] as const).every(
      (part) => kernel[part].length <= MOST[part],
    ) && inputs.every((index) => index < MOST.columns);
  const run = fits ? kernelWorkspace()?.compile(assemble()) : undefined;
  if (!run) return undefined;
  compilations.set(shape, { ...known, [name]: { run, inputs } });
  return { run, inputs };
}
