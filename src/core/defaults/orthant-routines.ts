import { times } from "../numerics/arrays";
import { BLOCK } from "../sampling/sampling";
import { COLUMN_BYTES } from "../simd/scratch";
import { type Code, i32, loop, pair, Routine } from "../simd/wasm";
import { type Compiled, lazyWorkspace, type Workspace } from "../simd/workspace";
import {
  normalSeries,
  SERIES_BYTES,
  SMALLEST_TAIL,
  writeNormalSeries,
} from "../tables/normal-series";
import { FAR, MAX_MATRIX_ENTITIES, type Orthant, Weight, weightOf } from "./orthant-integrand";

/*
 * `orthantWeight` for many points, two at a time and one variable after another. A step that leaves
 * the range of plain doubles is flagged, and taken again in logarithms.
 */

const SMALLEST_MASS = 1e-100;
const LOG_VANISHING = -746;

const columnAt = (column: number): number => SERIES_BYTES + column * COLUMN_BYTES;
/** The ceilings are kept negated, so that the tightest of either side is the largest. */
const [FLOORS, CEILINGS, MASSES, LOG_WEIGHTS, FLAGS] = times(5, columnAt);
const DRAWS = times(MAX_MATRIX_ENTITIES, (k) => columnAt(5 + k));
const UNIFORMS = times(MAX_MATRIX_ENTITIES, (k) => columnAt(5 + MAX_MATRIX_ENTITIES + k));

/** out = max(min(out, cap), constant + the weighted draws before this variable) */
function boundRoutine(variable: number): Uint8Array<ArrayBuffer> {
  const routine = new Routine([
    "i32",
    "i32",
    ...times(1 + MAX_MATRIX_ENTITIES, () => "f64" as const),
  ]);
  const [bytes, out, ...scalars] = routine.parameters;
  const [cap, constant, ...weights] = scalars.map(({ get }) => routine.hoist(pair.twice(get)));
  const offset = routine.local("i32");
  const place = i32.add(out.get, offset.get);
  const bound = DRAWS.slice(0, variable).reduce(
    (total, draws, j) => pair.add(total, pair.multiply(weights[j], pair.load(draws, offset.get))),
    constant,
  );
  return routine.assemble(
    loop(
      offset,
      16,
      bytes.get,
      pair.store(0, place, pair.max(pair.min(cap, pair.load(0, place)), bound)),
    ),
  );
}

/** It returns 0 if it flagged nothing. Two loops, since the processor overlaps the passes of a short one better. */
function drawRoutine(isTwoSided: boolean, isLast: boolean): Uint8Array<ArrayBuffer> {
  const { add, subtract, multiply, and, or, below, min, max, select, zero } = pair;
  const routine = new Routine(["i32", "i32", "i32", "f64"], ["i32"]);
  const [bytes, uniforms, out, scalar] = routine.parameters;
  const series = normalSeries(routine);
  const tilt = routine.hoist(pair.twice(scalar.get));
  const [one, half, remote, leastMass, leastTail] = [1, 0.5, FAR, SMALLEST_MASS, SMALLEST_TAIL].map(
    (value) => routine.hoist(pair.of(value)),
  );
  const offset = routine.local("i32");
  const [floor, ceiling, near, far, beyond, within, mass, isLive, isLower, share, flags, anyFlags] =
    times(12, () => routine.local("pair"));
  const load = (column: number): Code => pair.load(column, offset.get);
  const store = (column: number, value: Code): Code => pair.store(column, offset.get, value);
  const drawAt = i32.add(out.get, offset.get);
  const isOutOfRange = [
    below(remote, near.get),
    below(mass.get, leastMass),
    ...(isLast ? [] : [below(share.get, leastTail)]),
  ].reduce((a, b) => or(a, b));

  const weigh = [
    floor.set(load(FLOORS)),
    ceiling.set(load(CEILINGS)),
    near.set(max(floor.get, ceiling.get)),
    far.set(subtract(zero, min(floor.get, ceiling.get))),
    isTwoSided ? beyond.set(series.tail(far.get)) : [],
    within.set(subtract(series.tail(near.get), beyond.get)),
    isLive.set(and(below(near.get, far.get), below(zero, load(MASSES)))),
    mass.set(multiply(load(MASSES), within.get)),
    isLast
      ? []
      : [
          share.set(pair.load(0, i32.add(uniforms.get, offset.get))),
          share.set(select(subtract(one, share.get), share.get, below(floor.get, ceiling.get))),
          share.set(add(beyond.get, multiply(share.get, within.get))),
          pair.store(0, drawAt, share.get),
        ],
    flags.set(and(isLive.get, isOutOfRange)),
    anyFlags.set(or(anyFlags.get, flags.get)),
    store(FLAGS, and(one, flags.get)),
    store(MASSES, and(isLive.get, select(load(MASSES), mass.get, flags.get))),
  ];
  const draw = [
    share.set(pair.load(0, drawAt)),
    near.set(series.inverse(min(share.get, subtract(one, share.get)))),
    near.set(select(subtract(zero, near.get), near.get, below(half, share.get))),
    isLower.set(below(load(FLOORS), load(CEILINGS))),
    near.set(add(tilt, select(subtract(zero, near.get), near.get, isLower.get))),
    pair.store(0, drawAt, near.get),
    store(
      LOG_WEIGHTS,
      add(load(LOG_WEIGHTS), multiply(tilt, subtract(multiply(tilt, half), near.get))),
    ),
  ];
  return routine.assemble(
    loop(offset, 16, bytes.get, weigh),
    isLast ? [] : loop(offset, 16, bytes.get, draw),
    pair.laneBits(anyFlags.get),
  );
}

export class OrthantRoutines {
  /** The points, a column for each coordinate. */
  readonly uniforms: readonly Float64Array[];
  private readonly doubles: Float64Array;
  private readonly weight = new Weight();
  private readonly bounds: readonly Compiled[];
  private readonly draws: readonly (readonly Compiled[])[];

  constructor(workspace: Workspace) {
    writeNormalSeries(workspace.doubles);
    this.uniforms = UNIFORMS.map((address) => workspace.view(address, BLOCK));
    this.doubles = workspace.doubles;
    this.bounds = times(MAX_MATRIX_ENTITIES, (variable) =>
      workspace.compile(boundRoutine(variable)),
    );
    this.draws = [false, true].map((isTwoSided) =>
      [false, true].map((isLast) => workspace.compile(drawRoutine(isTwoSided, isLast))),
    );
  }

  /** The sum of the weights of the points from `start` to before `end`. */
  weigh(stages: Orthant, start: number, end: number): number {
    const bytes = 8 * (end - start);
    this.bounds[0](bytes, MASSES, -Infinity, 1);
    this.bounds[0](bytes, LOG_WEIGHTS, -Infinity, 0);
    for (let k = 0; k < stages.length; k++) {
      const { tilt, floors, ceilings } = stages[k];
      this.tighten(FLOORS, floors, k, bytes);
      this.tighten(CEILINGS, ceilings, k, bytes);
      const isLast = k === stages.length - 1;
      const draw = this.draws[+(floors.length > 0 && ceilings.length > 0)][+isLast];
      if (draw(bytes, UNIFORMS[k] + 8 * start, DRAWS[k], tilt))
        this.retake(k, isLast, tilt, start, end - start);
    }
    const { doubles } = this;
    const masses = MASSES >> 3;
    const logWeights = LOG_WEIGHTS >> 3;
    let total = 0;
    for (let i = 0; i < end - start; i++) {
      const logWeight = doubles[logWeights + i];
      if (logWeight > LOG_VANISHING && doubles[masses + i] > 0)
        total += weightOf(doubles[masses + i], logWeight);
    }
    return total;
  }

  private retake(
    variable: number,
    isLast: boolean,
    tilt: number,
    start: number,
    count: number,
  ): void {
    const { doubles, weight } = this;
    for (let i = 0; i < count; i++) {
      if (doubles[(FLAGS >> 3) + i] === 0) continue;
      weight.mass = doubles[(MASSES >> 3) + i];
      weight.logWeight = 0;
      weight.drawWithin(
        doubles[(FLOORS >> 3) + i],
        -doubles[(CEILINGS >> 3) + i],
        isLast ? undefined : this.uniforms[variable][start + i],
      );
      const drawAt = (DRAWS[variable] >> 3) + i;
      const draw = tilt + weight.draw;
      doubles[(MASSES >> 3) + i] = weight.mass;
      doubles[(LOG_WEIGHTS >> 3) + i] += weight.logWeight + tilt * (doubles[drawAt] - draw);
      doubles[drawAt] = draw;
    }
  }

  private tighten(
    out: number,
    edges: Orthant[number]["floors"],
    variable: number,
    bytes: number,
  ): void {
    if (edges.length === 0) this.bounds[0](bytes, out, -Infinity, -Infinity);
    for (let e = 0; e < edges.length; e++) {
      const w = edges[e];
      this.bounds[variable](
        bytes,
        out,
        e === 0 ? -Infinity : Infinity,
        w[0],
        w[1],
        w[2],
        w[3],
        w[4],
        w[5],
      );
    }
  }
}

const threadWorkspace = lazyWorkspace(columnAt(5 + 2 * MAX_MATRIX_ENTITIES));
let routines: OrthantRoutines | undefined;

/** Undefined where the host has no SIMD. */
export function orthantRoutines(): OrthantRoutines | undefined {
  const workspace = threadWorkspace();
  return workspace ? (routines ??= new OrthantRoutines(workspace)) : undefined;
}
