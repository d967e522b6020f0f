/** WebAssembly bytes that leave their result on the stack, nested as the expression is. */
export type Code = readonly (number | Code)[];

function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
}

const operation =
  (...opcode: number[]) =>
  (...operands: Code[]): Code => [operands, opcode];
const vector = (opcode: number): ((...operands: Code[]) => Code) =>
  operation(0xfd, ...unsigned(opcode));
const access =
  (...opcode: number[]) =>
  (offset: number, ...operands: Code[]): Code => [operands, opcode, 0, unsigned(offset)];

export const i32 = {
  of: (value: number): Code => [0x41, signed(value)],
  load: access(0x28),
  store: access(0x36),
  below: operation(0x49),
  countOnes: operation(0x69),
  add: operation(0x6a),
  subtract: operation(0x6b),
  multiply: operation(0x6c),
  and: operation(0x71),
  or: operation(0x72),
  xor: operation(0x73),
  shiftLeft: operation(0x74),
  shiftRight: operation(0x76),
};

/** Two doubles at a time. A comparison gives each lane all ones or all zeros. */
export const pair = {
  zero: [0xfd, 0x0c, new Array<number>(16).fill(0)] as Code,
  of: (value: number): Code => [
    0xfd,
    0x0c,
    [...new Uint8Array(Float64Array.of(value, value).buffer)],
  ],
  /** Both lanes with these high and low 32 bits. */
  ofBits: (high: number, low: number): Code => [
    0xfd,
    0x0c,
    [...new Uint8Array(Int32Array.of(low, high, low, high).buffer)],
  ],
  twice: vector(0x14),
  /** Lanes 0 and 1 are those of `a`, 2 and 3 those of `b`. */
  shuffle: (a: Code, b: Code, first: number, second: number): Code => [
    vector(0x0d)(a, b),
    [first, second].map((lane) => Array.from({ length: 8 }, (_, byte) => 8 * lane + byte)),
  ],
  /** The high 32 bits of a lane. */
  highWord: (value: Code, lane: number): Code => [vector(0x1b)(value), 2 * lane + 1],
  /** A 32-bit number in each of the four places. */
  ofWord: vector(0x11),
  /** The doubles that equal the first two signed 32-bit numbers. */
  fromWords: vector(0xfe),
  /** Only the first 64 bits. */
  loadHalf: access(0xfd, 0x5d),
  load: access(0xfd, 0x00),
  loadTwice: access(0xfd, 0x0a),
  store: access(0xfd, 0x0b),
  storeLane: (offset: number, address: Code, value: Code, lane: number): Code => [
    access(0xfd, 0x5b)(offset, address, value),
    lane,
  ],
  equal: vector(0x47),
  below: vector(0x49),
  atMost: vector(0x4b),
  and: vector(0x4e),
  or: vector(0x50),
  xor: vector(0x51),
  andNot: vector(0x4f),
  /** The bits of the first operand where the third has ones, else those of the second. */
  select: vector(0x52),
  /** These three treat each 32 bits apart. */
  rightShiftWords: vector(0xad),
  subtractWords: vector(0xb1),
  multiplyWords: vector(0xb5),
  laneBits: vector(0xc4),
  add: vector(0xf0),
  subtract: vector(0xf1),
  multiply: vector(0xf2),
  divide: vector(0xf3),
  min: vector(0xf6),
  max: vector(0xf7),
};

/** Four singles at a time. They are loaded and stored as a pair is. */
export const quad = {
  /** One single from memory, in every lane. */
  loadEach: access(0xfd, 0x09),
  /** A pair rounded into the first two lanes. */
  ofPair: vector(0x5e),
  firstPair: vector(0x5f),
  add: vector(0xe4),
  multiply: vector(0xe6),
};

export interface Local {
  readonly get: Code;
  set(value: Code): Code;
}

export function when(condition: Code, ...body: Code[]): Code {
  return [condition, 0x04, 0x40, body, 0x0b];
}

/** Runs the body at least once, and moves `cursor` on by `step` while it stays below `end`. */
export function loopOn(cursor: Local, step: number, end: Code, ...body: Code[]): Code {
  const advance = cursor.set(i32.add(cursor.get, i32.of(step)));
  return [0x03, 0x40, body, advance, i32.below(cursor.get, end), 0x0d, 0, 0x0b];
}

/** The same, from 0. */
export function loop(index: Local, step: number, end: Code, ...body: Code[]): Code {
  return [index.set(i32.of(0)), loopOn(index, step, end, body)];
}

/** Counts the lanes in which a comparison holds. A lane of all ones is -1. */
export function tally(count: Local, holds: Code): Code {
  return count.set(pair.subtractWords(count.get, holds));
}

/**
 * Stores both lanes of each value at its offset from `end`, but moves `end` on only past a lane
 * whose bit is set.
 */
export function appendLanes(
  end: Local,
  lanes: Local,
  ...values: readonly (readonly [offset: number, value: Code])[]
): Code {
  return [0, 1].map((lane) => {
    const bytes = i32.shiftLeft(i32.and(lanes.get, i32.of(1 << lane)), i32.of(3 - lane));
    return [
      values.map(([offset, value]) => pair.storeLane(offset, end.get, value, lane)),
      end.set(i32.add(end.get, bytes)),
    ];
  });
}

const TYPES = { i32: 0x7f, f64: 0x7c, pair: 0x7b } as const;

type ValueType = keyof typeof TYPES;

function sized(code: Code): number[] {
  const bytes = (code as unknown[]).flat(Infinity) as number[];
  return unsigned(bytes.length).concat(bytes);
}

function localAt(index: number): Local {
  return { get: [0x20, unsigned(index)], set: (value) => [value, 0x21, unsigned(index)] };
}

/** A module of one function, `run`, which works on the memory `m.m`. */
export class Routine {
  readonly parameters: readonly Local[];
  private readonly locals: ValueType[] = [];
  private readonly prologue: Code[] = [];

  constructor(
    private readonly parameterTypes: readonly ValueType[],
    private readonly resultTypes: readonly ValueType[] = [],
  ) {
    this.parameters = parameterTypes.map((_, index) => localAt(index));
  }

  /** A variable that starts at zero. */
  local(type: ValueType): Local {
    return localAt(this.parameters.length + this.locals.push(type) - 1);
  }

  /** Works out a pair once, before the body. V8 would rebuild a constant on each pass of a loop. */
  hoist(value: Code): Code {
    const variable = this.local("pair");
    this.prologue.push(variable.set(value));
    return variable.get;
  }

  assemble(...body: Code[]): Uint8Array<ArrayBuffer> {
    const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));
    const types = (list: readonly ValueType[]): Code => sized(list.map((type) => TYPES[type]));
    const locals = [unsigned(this.locals.length), this.locals.map((type) => [1, TYPES[type]])];
    const sections: [number, Code][] = [
      [1, [0x60, types(this.parameterTypes), types(this.resultTypes)]],
      [2, [name("m"), name("m"), 0x02, 0, 1]],
      [3, [0]],
      [7, [name("run"), 0, 0]],
      [10, sized([locals, this.prologue, body, 0x0b])],
    ];
    const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
    return Uint8Array.from(
      header.concat(...sections.map(([id, entry]) => [id].concat(sized([1, entry])))),
    );
  }
}
