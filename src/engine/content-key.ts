import { LRUCache } from "lru-cache";
import { isSealed, isUnhashed } from "../core/sampling/given-scenarios";

/** Contents up to this size are compared whole. V8 does not hash longer strings. */
const SLOTS = 4000;
/** Long lists of plain values are digested in pieces of this many slots. */
const PIECE_SLOTS = 2 ** 17;
/** Web Crypto copies what it is given, so only a few pieces are with it at a time. */
const DIGESTS_AT_ONCE = 4;
const KNOWN_BYTES = 16 * 2 ** 20;

/** A tag's slot holds a NaN with a payload, which no number has. */
const TAGGED = 0x7ff80000;
const Tag = {
  Absent: 1,
  Text: 2,
  True: 3,
  False: 4,
  List: 5,
  Record: 6,
  Typed: 7,
  Unhashed: 8,
} as const;

/** Each value or tag takes one slot of 64 bits. Encodings are never nested, so they share these. */
const slots = new Float64Array(PIECE_SLOTS);
const words = new Int32Array(slots.buffer);
const halfWords = new Uint16Array(slots.buffer);

/** Spelt out, the names of properties would take more slots than their values. */
const nameNumbers = new Map<string, number>();
const NUMBERED_NAMES = 4096;

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** Plain data as bytes, in such a way that unequal data never give equal bytes. */
class Encoding {
  /** Filled pieces, and large typed arrays where they lie. */
  readonly pieces: ArrayBufferView[] = [];
  used = 0;

  flush(): void {
    this.pieces.push(new Uint8Array(slots.buffer.slice(0, 8 * this.used)));
    this.used = 0;
  }

  private number(value: number): void {
    slots[this.used++] = value;
    if (this.used === PIECE_SLOTS) this.flush();
  }

  private tag(tag: number, size: number = 0): void {
    words[2 * this.used] = size;
    words[2 * this.used + 1] = TAGGED | tag;
    if (++this.used === PIECE_SLOTS) this.flush();
  }

  private text(text: string): void {
    this.tag(Tag.Text, text.length);
    for (let start = 0; start < text.length; start += 4) {
      // Past the end the code is NaN, which is stored as 0.
      for (let i = 0; i < 4; i++) halfWords[4 * this.used + i] = text.charCodeAt(start + i);
      if (++this.used === PIECE_SLOTS) this.flush();
    }
  }

  private name(name: string): void {
    if (!nameNumbers.has(name) && nameNumbers.size < NUMBERED_NAMES) {
      nameNumbers.set(name, 2 + nameNumbers.size);
    }
    const number = nameNumbers.get(name);
    this.tag(Tag.Record, number ?? 1);
    if (number === undefined) this.text(name);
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

  private typed(array: ArrayBufferView): void {
    if (isUnhashed(array as Float64Array)) {
      if (!serials.has(array)) serials.set(array, ++lastSerial);
      return this.tag(Tag.Unhashed, serials.get(array));
    }
    if (array.byteLength <= 8 * SLOTS) return this.list(array as unknown as unknown[]);
    this.tag(Tag.Typed, array.byteLength);
    this.text(array.constructor.name);
    this.flush();
    this.pieces.push(array);
  }

  value(value: unknown): void {
    if (typeof value === "number") this.number(value);
    else if (typeof value === "string") this.text(value);
    else if (Array.isArray(value)) this.list(value);
    else if (typeof value === "boolean") this.tag(value ? Tag.True : Tag.False);
    else if (value === null || value === undefined) this.tag(Tag.Absent);
    else if (ArrayBuffer.isView(value)) this.typed(value);
    else if (typeof value !== "object") this.list([typeof value, String(value)]);
    else if (Symbol.iterator in value) this.list([...(value as Iterable<unknown>)]);
    else {
      for (const name of Object.keys(value)) {
        const entry = (value as Record<string, unknown>)[name];
        if (typeof entry === "function") continue;
        this.name(name);
        this.value(entry);
      }
      this.tag(Tag.Record, 0);
    }
  }
}

const known = new LRUCache<string, string>({
  maxSize: KNOWN_BYTES,
  sizeCalculation: (_, contents) => 2 * contents.length + 128,
});
let lastKey = 0;

/** No key is given out twice, so forgetting contents can cost time but never a wrong result. */
function keyFor(contents: string): string {
  let key = known.get(contents);
  if (key === undefined) known.set(contents, (key = String(++lastKey)));
  return key;
}

function asText(codes: Uint16Array): string {
  return Reflect.apply(String.fromCharCode, undefined, codes) as string;
}

const sealedDigests = new WeakMap<object, Promise<string>>();

function digestOf(piece: ArrayBufferView, subtle: SubtleCrypto): Promise<string> {
  const sealed = sealedDigests.get(piece);
  if (sealed) return sealed;
  const bytes = new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength);
  // Web Crypto refuses shared memory.
  const own = String(piece.buffer).includes("Shared") ? bytes.slice() : bytes;
  const digest = subtle
    .digest("SHA-256", own as Uint8Array<ArrayBuffer>)
    .then((result) => asText(new Uint16Array(result)));
  if (isSealed(piece as Float64Array)) sealedDigests.set(piece, digest);
  return digest;
}

async function keyOfPieces(pieces: readonly ArrayBufferView[]): Promise<string> {
  // A page that is served over plain HTTP has no Web Crypto, and large inputs then go uncached.
  const subtle = globalThis.crypto?.subtle as SubtleCrypto | undefined;
  if (!subtle) return String(++lastKey);
  // Its odd length sets this apart from any contents that are held whole.
  let digests = "#";
  for (let start = 0; start < pieces.length; start += DIGESTS_AT_ONCE) {
    const some = pieces.slice(start, start + DIGESTS_AT_ONCE);
    const results = await Promise.all(some.map((piece) => digestOf(piece, subtle)));
    digests += results.join("");
  }
  return keyFor(digests);
}

/**
 * A short key that only equal data share, good within this thread. Small data are compared whole,
 * and their key comes at once. Large data go by their SHA-256, which is worked out on another thread.
 */
export function contentKey(value: unknown): string | Promise<string> {
  const encoding = new Encoding();
  encoding.value(value);
  const { pieces, used } = encoding;
  if (pieces.length === 0 && used <= SLOTS) return keyFor(asText(halfWords.subarray(0, 4 * used)));
  encoding.flush();
  return keyOfPieces(pieces);
}

const modelKeys = new WeakMap<object, string | Promise<string>>();

/** A call asks several questions of one model, which never changes, so it is read once. */
export function modelKey(model: unknown): string | Promise<string> {
  if (typeof model !== "object" || model === null) return contentKey(model);
  if (!modelKeys.has(model)) modelKeys.set(model, contentKey(model));
  return modelKeys.get(model)!;
}
