import type { Observer, VisitBlock } from "../jobs";
import { BLOCK } from "../sampling/sampling";

/** Paths in their order, replicate by replicate, as a kernel's input columns. */
export interface Paths {
  readonly count: number;
  readonly replicates: number;
  read(replicate: number, visit: VisitBlock): void;
}

export function observeAll<Summary>(paths: Paths, observer: Observer<Summary>): Summary {
  for (let replicate = 0; replicate < paths.replicates; replicate++) {
    paths.read(replicate, (columns, count) => observer.add(columns, count));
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
  count: number;
}

/** Fresh memory costs more than the copying, so released columns are used again. */
const spareColumns: Float64Array[] = [];
const MAX_SPARE_COLUMNS = 1024;

const EVERY_PATH = new Int32Array(BLOCK).map((_, path) => path);

function copyChosen(
  from: Float64Array,
  chosen: Int32Array,
  start: number,
  end: number,
  to: Float64Array,
  at: number,
): void {
  for (let i = start; i < end; i++) to[at++] = from[chosen[i]];
}

/** Copies of some paths, packed into full blocks. */
export class PathSet implements Paths {
  count = 0;
  bytes = 0;
  private readonly blocks: Block[][] = [];

  /** Only the columns named in `inputs` are kept, each at its own index. */
  constructor(private readonly inputs: readonly number[]) {}

  get replicates(): number {
    return this.blocks.length;
  }

  startReplicate(): void {
    this.blocks.push([]);
  }

  add(columns: readonly Float64Array[], count: number, chosen: Int32Array = EVERY_PATH): void {
    for (let done = 0; done < count;) {
      const block = this.openBlock();
      const end = Math.min(count, done + BLOCK - block.count);
      for (const input of this.inputs) {
        copyChosen(columns[input], chosen, done, end, block.columns[input], block.count);
      }
      block.count += end - done;
      done = end;
    }
    this.count += count;
  }

  read(replicate: number, visit: VisitBlock): void {
    for (const { columns, count } of this.blocks[replicate]) if (visit(columns, count)) return;
  }

  release(): void {
    for (const { columns } of this.blocks.splice(0).flat()) {
      if (spareColumns.length < MAX_SPARE_COLUMNS) columns.forEach((one) => spareColumns.push(one));
    }
  }

  private openBlock(): Block {
    const blocks = this.blocks.at(-1)!;
    const last = blocks.at(-1);
    if (last && last.count < BLOCK) return last;
    const columns: Float64Array[] = [];
    for (const input of this.inputs) columns[input] = spareColumns.pop() ?? new Float64Array(BLOCK);
    this.bytes += this.inputs.length * BLOCK * Float64Array.BYTES_PER_ELEMENT;
    blocks.push({ columns, count: 0 });
    return blocks.at(-1)!;
  }
}
