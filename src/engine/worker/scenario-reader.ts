import type { ScenarioSource, VisitBlock } from "../../core/jobs";
import { times } from "../../core/numerics/arrays";
import { blockColumns } from "../../core/sampling/columns";
import { BLOCK, pathsBefore, pathsIn } from "../../core/sampling/sampling";
import { UniformStream } from "../../core/sampling/uniform-stream";
import type { Scenarios } from "../protocol";
import { columnIn, type ScenarioCache } from "./scenario-cache";

/** Scenarios that one core draws within a tenth of a second. */
const CHEAP_NS = 1e8;

/** Hands out a model's scenarios block by block, from the cache or else freshly drawn. */
export class ScenarioReader {
  simulatedPaths = 0;
  private draw?: ReturnType<ScenarioSource<unknown>["open"]>;
  private scratch?: Float64Array[];

  constructor(
    private readonly source: ScenarioSource<unknown>,
    private readonly scenarios: Scenarios,
    private readonly cache: ScenarioCache,
    private readonly cacheBudget: number,
  ) {}

  read(replicate: number, visit: VisitBlock): void {
    const { key, model, sampling } = this.scenarios;
    const width = this.source.width(model);
    const paths = pathsIn(replicate, sampling.paths);
    const blocks = Math.ceil(paths / BLOCK);
    const cached = this.cache.get(key, replicate);
    if (cached) {
      for (let block = 0; block < blocks; block++) {
        const columns = times(width, (j) => columnIn(cached, block * width + j));
        if (visit(columns, Math.min(BLOCK, paths - block * BLOCK))) return;
      }
      return;
    }

    this.draw ??= this.source.open(model);
    const store = this.cache.reserve(key, blocks * width, this.cacheBudget);
    const uniforms = new UniformStream(sampling, replicate);
    let enough = false;
    for (let block = 0; uniforms.advance(); block++) {
      const columns = [...(this.scratch ??= blockColumns(width))];
      this.draw(uniforms, columns, pathsBefore(replicate, sampling.paths) + block * BLOCK);
      if (store) columns.forEach((column, j) => columnIn(store, block * width + j).set(column));
      this.simulatedPaths += uniforms.count;
      // A replicate that is being stored is drawn to its end.
      enough ||= visit(columns, uniforms.count) === true;
      if (enough && !store) return;
    }
    const isCheap = this.source.cost(model) * sampling.paths < CHEAP_NS;
    if (store) this.cache.set(key, replicate, store, isCheap);
  }
}
