import { LRUCache } from "lru-cache";
import { times } from "../numerics/arrays";
import { addScaled } from "../sampling/columns";
import { BLOCK } from "../sampling/sampling";
import { COLUMN_BYTES } from "../simd/scratch";
import { i32, loop, pair, Routine, when } from "../simd/wasm";
import { type Compiled, lazyWorkspace } from "../simd/workspace";
import { LIMITS } from "../limits";
import { type GroupRisks, loadRisk, riskCentres } from "./risk-source";

/** A weighted sum of some risks' losses. */
export interface Combination {
  readonly risks: readonly number[];
  readonly weights: readonly number[];
}

const MAX_COMBINATIONS = LIMITS.entities + LIMITS.transfers;

/** Byte addresses. Only the pages in use take memory. */
const RISKS_AT = 0;
const SUMS_AT = LIMITS.risks * COLUMN_BYTES;
const PROGRAM_AT = SUMS_AT + MAX_COMBINATIONS * COLUMN_BYTES;
/** The program has a record for each combination (offset, end), then for each of its terms. */
const RECORD_BYTES = 16;
const BYTES = PROGRAM_AT + MAX_COMBINATIONS * (LIMITS.risks + 1) * RECORD_BYTES;

/** Eight pairs of paths keep their sums in registers, and their risks in the nearest cache. */
const PAIR_OFFSETS = times(8, (at) => 16 * at);

function assemble(): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32"]);
  const [bytes, sumsEnd] = routine.parameters;
  const [offset, column, record, term, terms, values] = times(6, () => routine.local("i32"));
  const weight = routine.local("pair");
  const sums = PAIR_OFFSETS.map(() => routine.local("pair"));
  const advance = record.set(i32.add(record.get, i32.of(RECORD_BYTES)));
  const addTerm = [
    weight.set(pair.loadTwice(0, record.get)),
    values.set(i32.add(i32.load(8, record.get), offset.get)),
    sums.map((sum, p) =>
      sum.set(pair.add(sum.get, pair.multiply(weight.get, pair.load(PAIR_OFFSETS[p], values.get)))),
    ),
    advance,
  ];
  const combine = [
    sums.map((sum) => sum.set(pair.loadTwice(0, record.get))),
    terms.set(i32.load(8, record.get)),
    advance,
    when(terms.get, loop(term, 1, terms.get, addTerm)),
    values.set(i32.add(column.get, offset.get)),
    sums.map((sum, p) => pair.store(SUMS_AT + PAIR_OFFSETS[p], values.get, sum.get)),
  ];
  return routine.assemble(
    loop(
      offset,
      16 * PAIR_OFFSETS.length,
      bytes.get,
      record.set(i32.of(PROGRAM_AT)),
      loop(column, COLUMN_BYTES, sumsEnd.get, combine),
    ),
  );
}

const threadWorkspace = lazyWorkspace(BYTES);
let compiled: Compiled | undefined;

const PATH_NUMBERS = new Float64Array(BLOCK).map((_, path) => path + 1);

const views = new Map<number, Float64Array>();

function columnAt(start: number, index: number): Float64Array {
  const address = start + index * COLUMN_BYTES;
  if (!views.has(address)) {
    views.set(address, threadWorkspace()?.view(address, BLOCK) ?? new Float64Array(BLOCK));
  }
  return views.get(address)!;
}

/** What the thread's one set of columns holds, so that questions on a block share the work. */
const held: {
  block?: readonly Float64Array[];
  program?: Projection;
  sums?: readonly Float64Array[];
} = {};

/** Turns a block of the source into combinations of the risks. */
export class Projection {
  private static readonly recent = new LRUCache<string, Projection>({ max: 256 });
  private readonly offsets: readonly number[];
  private readonly program: Float64Array;

  private constructor(
    private readonly combinations: readonly Combination[],
    private readonly centres: readonly number[],
  ) {
    this.offsets = combinations.map(({ risks, weights }) =>
      risks.reduce((total, risk, at) => total + weights[at] * centres[risk], 0),
    );
    const records = combinations.flatMap(({ risks, weights }, at) => [
      [this.offsets[at], risks.length],
      ...risks.map((risk, term) => [weights[term], RISKS_AT + risk * COLUMN_BYTES]),
    ]);
    this.program = new Float64Array(2 * records.length);
    const words = new Int32Array(this.program.buffer);
    records.forEach(([number, word], at) => {
      this.program[2 * at] = number;
      words[4 * at + 2] = word;
    });
  }

  /** Equal combinations get the same object. */
  static of(combinations: readonly Combination[], model: GroupRisks): Projection {
    const centres = riskCentres(model);
    const key = JSON.stringify([combinations, centres]);
    const projection = Projection.recent.get(key) ?? new Projection(combinations, centres);
    Projection.recent.set(key, projection);
    return projection;
  }

  /**
   * A column for each combination, valid until the next call, and last the paths' numbers from 1.
   * New contents come in a new list.
   */
  apply(block: readonly Float64Array[], count: number, model: GroupRisks): readonly Float64Array[] {
    if (held.block !== block) {
      this.centres.forEach((_, risk) =>
        loadRisk(model, block, risk, columnAt(RISKS_AT, risk), count),
      );
      held.block = block;
      held.sums = undefined;
    }
    const workspace = threadWorkspace();
    if (held.program !== this) {
      workspace?.doubles.set(this.program, PROGRAM_AT / 8);
      held.program = this;
      held.sums = undefined;
    }
    if (held.sums) return held.sums;
    const sums = this.combinations.map((_, at) => columnAt(SUMS_AT, at));
    if (workspace)
      (compiled ??= workspace.compile(assemble()))(8 * count, sums.length * COLUMN_BYTES);
    else sums.forEach((sum, at) => this.combinePlainly(at, sum, count));
    return (held.sums = [...sums, PATH_NUMBERS]);
  }

  /** Writes each risk's loss on one path of the block last applied. */
  readRisks(path: number, losses: Float64Array): void {
    for (let risk = 0; risk < losses.length; risk++) {
      losses[risk] = this.centres[risk] + columnAt(RISKS_AT, risk)[path];
    }
  }

  private combinePlainly(at: number, sum: Float64Array, count: number): void {
    const { risks, weights } = this.combinations[at];
    sum.fill(this.offsets[at]);
    risks.forEach((risk, term) => addScaled(sum, weights[term], columnAt(RISKS_AT, risk), count));
  }
}

/** Rough nanoseconds per path. */
export function projectionCost(combinations: readonly Combination[]): number {
  return combinations.reduce((cost, { risks }) => cost + 1 + 0.15 * risks.length, 0);
}
