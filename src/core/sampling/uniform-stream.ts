import { blockOfBits } from "./columns";
import { RandomBits } from "./random-bits";
import { BLOCK, pathsIn, REPLICATES, type Sampling } from "./sampling";
import { ScrambledSobol, SOBOL_DIMENSIONS } from "./sobol";
import type { Strata, Uniforms } from "./uniforms";

/** With fewer paths, putting the strata in order takes longer than it saves. */
const FEWEST_FOR_STRATA = 2 * REPLICATES * BLOCK;

interface Coordinate {
  fillBlock(block: number, bits: Int32Array): void;
  strataOf?(block: number): Strata;
}

/**
 * One replicate's uniforms, a block at a time. A draw depends on the seed, the replicate, the
 * dimension and the path alone, so adding a risk or more paths leaves the other draws as they were.
 */
export class UniformStream implements Uniforms {
  count = 0;
  private block = -1;
  private readonly coordinates: Coordinate[] = [];
  private readonly buffer = blockOfBits();

  constructor(
    private readonly sampling: Sampling,
    private readonly replicate: number,
  ) {}

  /** Moves to the next block; false once the replicate is used up. */
  advance(): boolean {
    this.block++;
    this.count = Math.min(BLOCK, pathsIn(this.replicate, this.sampling.paths) - this.block * BLOCK);
    return this.count > 0;
  }

  bits(dimension: number): Int32Array {
    (this.coordinates[dimension] ??= this.open(dimension)).fillBlock(this.block, this.buffer);
    return this.buffer;
  }

  strata(dimension: number): Strata | undefined {
    if (this.sampling.paths < FEWEST_FOR_STRATA) return undefined;
    return (this.coordinates[dimension] ??= this.open(dimension)).strataOf?.(this.block);
  }

  private open(dimension: number): Coordinate {
    const random = new RandomBits(this.sampling.seed, this.replicate, dimension);
    return this.sampling.sampler === "sobol" && dimension < SOBOL_DIMENSIONS
      ? new ScrambledSobol(dimension, random)
      : random;
  }
}
