import {
  type Compilation,
  compilationOf,
  kernelWorkspace,
  LAYOUT,
  placeBlock,
  placeConstants,
} from "../kernels/kernel-memory";
import { times } from "../numerics/arrays";
import { BLOCK } from "../sampling/sampling";
import type { Box } from "./box";
import { COPIES, filterRoutine } from "./filter-routine";
import type { Margin } from "./margin";
import { type Paths, PathSet, readUntil } from "./path-set";

/** Paths on which a screen is tried before it is run on all. */
const TRIAL_PATHS = BLOCK;

/** Copies the paths that can matter to the questions in a box. */
export class Screen {
  private readonly workspace = kernelWorkspace()!;
  private readonly width: number;

  private constructor(
    private readonly margin: Margin,
    private readonly filter: Compilation,
  ) {
    this.width = Math.max(0, ...filter.inputs) + 1;
  }

  /** Undefined if it cannot be compiled. */
  static of(margin: Margin): Screen | undefined {
    const filter = compilationOf(margin.kernel, "filter", () => filterRoutine(margin.kernel));
    return filter && new Screen(margin, filter);
  }

  /** Of a set at the top of the stack. It is 1 if there is no room for a trial. */
  passingShare(box: Box, sample: PathSet): number {
    const scratch = new PathSet(this.workspace, this.width, sample);
    if (!scratch.addSlab()) return 1;
    let [seen, passed] = [0, 0];
    this.margin.aim(box);
    readUntil(sample, (columns, count) => {
      passed += this.copy(columns, 0, count & ~1, scratch.cursor, COPIES.passing);
      return (seen += count) >= TRIAL_PATHS;
    });
    return passed / Math.max(1, seen);
  }

  /** Undefined if all the paths pass, or more than there is room for. */
  apply(box: Box, paths: Paths, above: PathSet): PathSet | undefined {
    this.margin.aim(box);
    const filler = this.firstDropped(paths, above);
    if (!filler) return undefined;
    const { inputs } = this.filter;
    const kept = new PathSet(this.workspace, this.width, above);
    kept.fillers = paths.fillers ?? 0;
    // Kernels take paths in pairs, and a path too many does no harm.
    const closeBlock = (): void => {
      const isOdd = kept.open % 2;
      kept.add(filler, inputs, 0, isOdd);
      kept.fillers += isOdd;
      kept.closeBlock();
    };
    let fits = true;
    const visit = (columns: readonly Float64Array[], count: number): boolean => {
      for (let first = 0, taken; first < count; first += taken) {
        if (kept.room === 0) {
          closeBlock();
          if (!(fits = kept.addSlab())) return true;
        }
        taken = Math.min(kept.room, count - first) & ~1;
        if (taken === 0) kept.add(columns, inputs, first, (taken = 1));
        else kept.cursor += 8 * this.copy(columns, first, taken, kept.cursor, COPIES.passing);
      }
      return false;
    };
    for (let replicate = 0; replicate < paths.replicates && fits; replicate++) {
      kept.startReplicate();
      paths.read(replicate, visit);
      closeBlock();
    }
    return fits ? kept : undefined;
  }

  /** Takes an even `count` of paths, and returns how many it has copied. */
  private copy(
    columns: readonly Float64Array[],
    first: number,
    count: number,
    target: number,
    copies: number,
  ): number {
    if (count === 0) return 0;
    const { run, inputs } = this.filter;
    placeConstants(this.workspace, this.margin.kernel.constants);
    const start = placeBlock(this.workspace, columns, inputs) + 8 * first;
    return (run(start, start + 8 * count, target, copies) - target) / 8;
  }

  /** The columns of one path that does not pass. */
  private firstDropped(paths: Paths, above: PathSet): Float64Array[] | undefined {
    const scratch = new PathSet(this.workspace, this.width, above);
    if (!scratch.addSlab()) return undefined;
    let found = false;
    readUntil(
      paths,
      (columns, count) =>
        (found = this.copy(columns, 0, count & ~1, scratch.cursor, COPIES.dropped) > 0),
    );
    if (!found) return undefined;
    return times(this.width, (index) =>
      this.workspace.view(scratch.cursor + LAYOUT.column(index), 1).slice(),
    );
  }
}
