import type { Observer, VisitBlock } from "../jobs";
import { LAYOUT } from "../kernels/kernel-memory";
import { times } from "../numerics/arrays";
import { BLOCK } from "../sampling/sampling";
import type { Workspace } from "../simd/workspace";

/** Paths in their order, replicate by replicate, as a kernel's input columns. */
export interface Paths {
  readonly count: number;
  readonly replicates: number;
  /** At most this many are copies, which are there to make a block's count even. */
  readonly fillers?: number;
  read(replicate: number, visit: VisitBlock): void;
}

export function observeAll<Summary>(paths: Paths, observer: Observer<Summary>): Summary {
  const add: VisitBlock = (columns, count) => observer.add(columns, count);
  for (let replicate = 0; replicate < paths.replicates; replicate++) {
    paths.read(replicate, add);
    observer.endReplicate();
  }
  return observer.finish();
}

/** Visits blocks until the visitor has had enough. */
export function readUntil(paths: Paths, visit: VisitBlock): void {
  let done = false;
  for (let replicate = 0; replicate < paths.replicates && !done; replicate++) {
    paths.read(replicate, (columns, count) => (done ||= visit(columns, count) === true));
  }
}

interface Block {
  readonly columns: readonly Float64Array[];
  /** Even, since kernels take paths in pairs. */
  readonly count: number;
}

/** A set, copied out of the workspace. */
export interface SavedPaths {
  readonly values: Float64Array;
  /** By replicate: each block's bytes from the start of the set, and its paths. */
  readonly blocks: readonly (readonly (readonly [offset: number, count: number])[])[];
  readonly count: number;
  readonly fillers: number;
}

/** A slab with no room for this many more paths counts as full. */
const LEAST_ROOM = 128;

/**
 * Copies of some paths, in blocks that kernels read in place. The blocks share slabs of `width`
 * columns, in which each input lies at its own index. Sets lie on a stack: one that is made `above`
 * another is good until the next is made above the same one.
 */
export class PathSet implements Paths {
  count = 0;
  fillers = 0;
  /** The address in column 0 where the next path goes. */
  cursor: number;
  private readonly blocks: Block[][] = [];
  private readonly start: number;
  private end: number;
  private blockStart: number;
  private columnEnd: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly width: number,
    above?: PathSet,
  ) {
    this.start = above?.end ?? LAYOUT.blocks;
    this.end = this.cursor = this.blockStart = this.columnEnd = this.start;
  }

  get replicates(): number {
    return this.blocks.length;
  }

  get bytes(): number {
    return this.end - this.start;
  }

  /** Paths in the block that is being filled. */
  get open(): number {
    return (this.cursor - this.blockStart) / 8;
  }

  /** An even number of paths that fit at the cursor; 0 if the slab is full. */
  get room(): number {
    const room = ((this.columnEnd - this.cursor) / 8) & ~1;
    return room < LEAST_ROOM ? 0 : room;
  }

  startReplicate(): void {
    this.blocks.push([]);
  }

  /** After a block has been closed. False if the workspace is full. */
  addSlab(): boolean {
    if (this.end + LAYOUT.column(this.width) > LAYOUT.bytes) return false;
    this.cursor = this.blockStart = this.end;
    this.columnEnd = this.end + 8 * BLOCK;
    this.end += LAYOUT.column(this.width);
    return true;
  }

  /** Copies the `inputs` of `count` paths, from the one at `first` on. */
  add(
    columns: readonly Float64Array[],
    inputs: readonly number[],
    first: number,
    count: number,
  ): void {
    if (count === 0) return;
    for (const index of inputs) {
      const at = (this.cursor + LAYOUT.column(index)) >> 3;
      this.workspace.doubles.set(columns[index].subarray(first, first + count), at);
    }
    this.cursor += 8 * count;
  }

  closeBlock(): void {
    const { blockStart, open: count } = this;
    if (count === 0) return;
    const columns = times(this.width, (index) =>
      this.workspace.view(blockStart + LAYOUT.column(index), count),
    );
    this.blocks.at(-1)!.push({ columns, count });
    this.count += count;
    this.blockStart = this.cursor;
  }

  read(replicate: number, visit: VisitBlock): void {
    for (const { columns, count } of this.blocks[replicate]) if (visit(columns, count)) return;
  }

  save(): SavedPaths {
    return {
      values: this.workspace.doubles.slice(this.start / 8, this.end / 8),
      blocks: this.blocks.map((blocks) =>
        blocks.map(({ columns, count }) => [columns[0].byteOffset - this.start, count]),
      ),
      count: this.count,
      fillers: this.fillers,
    };
  }

  /** For an empty set with room for them. */
  restore({ values, blocks, fillers }: SavedPaths): this {
    this.workspace.doubles.set(values, this.start / 8);
    this.end += values.byteLength;
    this.fillers = fillers;
    for (const replicate of blocks) {
      this.startReplicate();
      for (const [offset, count] of replicate) {
        this.blockStart = this.start + offset;
        this.cursor = this.blockStart + 8 * count;
        this.closeBlock();
      }
    }
    return this;
  }
}
