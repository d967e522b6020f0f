import type { ScenarioSource } from "../../core/jobs";
import { times } from "../../core/numerics/arrays";
import { BLOCK, REPLICATES } from "../../core/sampling/sampling";
import { UniformStream } from "../../core/sampling/uniform-stream";
import type { Scenarios } from "../protocol";
import type { ScenarioCache } from "./scenario-cache";

type Visit = (columns: readonly Float64Array[], count: number) => void;

/** Hands out a model's scenarios block by block, from the cache or else freshly drawn. */
export class ScenarioReader {
  simulatedPaths = 0;
  private readonly width: number;
  private draw?: ReturnType<ScenarioSource<unknown>["open"]>;
  private scratch?: Float64Array[];

  constructor(
    private readonly source: ScenarioSource<unknown>,
    private readonly scenarios: Scenarios,
    private readonly cache: ScenarioCache,
    private readonly cacheBudget: number,
  ) {
    this.width = source.width(scenarios.model);
  }

  read(replicate: number, visit: Visit): void {
    const { key, model, sampling } = this.scenarios;
    const paths = sampling.paths / REPLICATES;
    const blocks = Math.ceil(paths / BLOCK);
    const cached = this.cache.get(key, replicate);
    if (cached) {
      for (let block = 0; block < blocks; block++) {
        visit(this.columnsIn(cached, block), Math.min(BLOCK, paths - block * BLOCK));
      }
      return;
    }

    this.draw ??= this.source.open(model);
    const store = this.cache.reserve(key, blocks * this.width * BLOCK, this.cacheBudget);
    const uniforms = new UniformStream(sampling, replicate);
    for (let block = 0; uniforms.advance(); block++) {
      const columns = store
        ? this.columnsIn(store, block)
        : [...(this.scratch ??= this.columnsIn(new Float64Array(this.width * BLOCK), 0))];
      this.draw(uniforms, columns);
      visit(columns, uniforms.count);
    }
    this.simulatedPaths += paths;
    if (store) this.cache.set(key, replicate, store);
  }

  private columnsIn(values: Float64Array, block: number): Float64Array[] {
    return times(this.width, (column) => {
      const start = (block * this.width + column) * BLOCK;
      return values.subarray(start, start + BLOCK);
    });
  }
}
