import { isSealed } from "../core/sampling/given-scenarios";

/** Each value or tag takes one slot of 64 bits. A digest flushes them before it starts another. */
const slots = new Float64Array(1024);
const words = new Int32Array(slots.buffer);

/** A tag's slot holds a NaN with a payload, which no number has. */
const TAGGED = 0x7ff80000;
const Tag = { Absent: 1, Text: 2, True: 3, False: 4, List: 5, Record: 6 } as const;

const sealedDigests = new WeakMap<Float64Array, Int32Array>();

function wordsOf({ buffer, byteOffset, length }: Float64Array): Int32Array {
  return new Int32Array(buffer, byteOffset, 2 * length);
}

/**
 * A 128-bit digest of plain data. It walks the values, since serialising a large range first would
 * cost ten times as much. Each step is a bijection of the state, so two inputs that differ in one
 * word never collide.
 */
class Digest {
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98);
  private used = 0;

  private static ofSealed(column: Float64Array): Int32Array {
    if (!sealedDigests.has(column)) {
      const digest = new Digest();
      digest.absorb(wordsOf(column), 2 * column.length);
      sealedDigests.set(column, digest.state);
    }
    return sealedDigests.get(column)!;
  }

  private absorb(source: Int32Array, count: number): void {
    const { state } = this;
    let p = state[0];
    let q = state[1];
    let r = state[2];
    let s = state[3];
    for (let i = 0; i < count; i++) {
      let a = Math.imul(p ^ source[i], 0x9e3779b1);
      a ^= a >>> 15;
      let b = Math.imul(q + a, 0x85ebca6b);
      b ^= b >>> 13;
      p = (r + b) | 0;
      q = s ^ ((b << 11) | (b >>> 21));
      r = b;
      s = a;
    }
    state[0] = p;
    state[1] = q;
    state[2] = r;
    state[3] = s;
  }

  private flush(): void {
    this.absorb(words, 2 * this.used);
    this.used = 0;
  }

  private number(value: number): void {
    slots[this.used++] = value;
    if (this.used === slots.length) this.flush();
  }

  private tag(tag: number, size: number = 0): void {
    words[2 * this.used] = size;
    words[2 * this.used + 1] = TAGGED | tag;
    if (++this.used === slots.length) this.flush();
  }

  private list(list: readonly unknown[]): void {
    this.tag(Tag.List, list.length);
    for (let i = 0; i < list.length; i++) {
      // Unlike an index, `at` leaves a row of numbers unboxed.
      const item = list.at(i);
      if (typeof item === "number") this.number(item);
      else this.value(item);
    }
  }

  value(value: unknown): void {
    if (Array.isArray(value)) {
      this.list(value);
    } else if (value instanceof Float64Array) {
      this.tag(Tag.List, value.length);
      this.flush();
      const content = isSealed(value) ? Digest.ofSealed(value) : wordsOf(value);
      this.absorb(content, content.length);
    } else if (typeof value === "number") {
      this.number(value);
    } else if (typeof value === "string") {
      this.tag(Tag.Text, value.length);
      for (let i = 0; i < value.length; i++) this.number(value.charCodeAt(i));
    } else if (typeof value === "boolean") {
      this.tag(value ? Tag.True : Tag.False);
    } else if (value === null || value === undefined) {
      this.tag(Tag.Absent);
    } else if (ArrayBuffer.isView(value)) {
      this.list(value as unknown as unknown[]);
    } else if (typeof value === "object") {
      this.tag(Tag.Record);
      this.value(Object.entries(value).filter(([, entry]) => typeof entry !== "function"));
    } else {
      this.value([typeof value, String(value)]);
    }
  }

  toString(): string {
    this.flush();
    return this.state.join();
  }
}

export function contentKey(value: unknown): string {
  const digest = new Digest();
  digest.value(value);
  return digest.toString();
}

const modelKeys = new WeakMap<object, string>();

/** A call asks several questions of one model, which never changes, so it is hashed once. */
export function modelKey(model: unknown): string {
  if (typeof model !== "object" || model === null) return contentKey(model);
  if (!modelKeys.has(model)) modelKeys.set(model, contentKey(model));
  return modelKeys.get(model)!;
}
