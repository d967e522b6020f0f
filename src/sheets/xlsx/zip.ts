import { Deflate, Inflate, strFromU8, strToU8 } from "fflate";

/** A file in a zip, still packed, so that it can be copied to another zip as it is. */
export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly timeStamp: number;
  readonly checksum: number;
  /** When unpacked, as the zip states it. */
  readonly size: number;
  readonly packed: Uint8Array;
}

const SIGNATURES = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, end64: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
const UTF8_NAMES = 0x800;
const IN_ZIP64 = 0xffffffff;

/** 1 January 2000. A fixed time stamp makes two builds of one source the same file. */
const TIME_STAMP = 0x28210000;

/** Packed bytes taken at a time. They can unpack to a thousand times as many. */
const CHUNK = 1 << 15;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** fflate neither checks this nor exports it. */
function crc32(bytes: Uint8Array, before: number = 0): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Lists a zip's files without unpacking any. It throws if the list is damaged. */
export function zipEntries(zip: Uint8Array): ZipEntry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const wide = (at: number): number => long(at) + long(at + 4) * 2 ** 32;

  let end = zip.length - 22;
  while (long(end) !== SIGNATURES.end) end--;
  const end64 = end >= 20 && long(end - 20) === SIGNATURES.end64 ? wide(end - 12) : undefined;
  const count = end64 === undefined ? short(end + 10) : wide(end64 + 32);
  let at = end64 === undefined ? long(end + 16) : wide(end64 + 48);

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    if (long(at) !== SIGNATURES.central) throw new Error("its list of parts is broken");
    const nameEnd = at + 46 + short(at + 28);
    const extraEnd = nameEnd + short(at + 30);
    let extra = nameEnd;
    while (extra < extraEnd && short(extra) !== 1) extra += 4 + short(extra + 2);
    extra -= 4;
    const [size, packedSize, local] = [24, 20, 42].map((field) =>
      long(at + field) === IN_ZIP64 ? wide((extra += 8)) : long(at + field),
    );
    const start = local + 30 + short(local + 26) + short(local + 28);
    entries.push({
      name: strFromU8(zip.subarray(at + 46, nameEnd)),
      method: short(at + 10),
      isEncrypted: (short(at + 8) & 1) === 1,
      timeStamp: long(at + 12),
      checksum: long(at + 16),
      size,
      packed: zip.subarray(start, start + packedSize),
    });
    at = extraEnd + short(at + 32);
  }
  return entries;
}

/** Hands over the entry's bytes piece by piece, and never more than it states. */
export function unpack(entry: ZipEntry, take: (bytes: Uint8Array) => void): void {
  const { method, packed } = entry;
  let [size, checksum] = [0, 0];
  const checked = (bytes: Uint8Array): void => {
    size += bytes.length;
    if (size > entry.size) throw new Error("it unpacks to more than its stated size");
    checksum = crc32(bytes, checksum);
    take(bytes);
  };
  if (method !== STORED && method !== DEFLATED) throw new Error("it is packed in an unknown way");
  const inflater = method === DEFLATED ? new Inflate(checked) : { push: checked };
  for (let at = 0; at < packed.length; at += CHUNK) {
    inflater.push(packed.subarray(at, at + CHUNK), at + CHUNK >= packed.length);
  }
  if (checksum !== entry.checksum) throw new Error("its checksum is wrong");
}

/** Packs a text that comes in pieces, so that a long one need never be held whole. */
export function packed(name: string, pieces: Iterable<string>): ZipEntry {
  const chunks: Uint8Array[] = [];
  // On a large sheet the usual level takes twice as long, and saves little.
  const deflater = new Deflate({ level: 1 }, (chunk) => chunks.push(chunk));
  let [size, checksum, text] = [0, 0, ""];
  const flush = (isLast: boolean): void => {
    const bytes = strToU8(text);
    size += bytes.length;
    checksum = crc32(bytes, checksum);
    deflater.push(bytes, isLast);
    text = "";
  };
  for (const piece of pieces) {
    text += piece;
    if (text.length > CHUNK) flush(false);
  }
  flush(true);
  const all = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let end = 0;
  for (const chunk of chunks) all.set(chunk, (end += chunk.length) - chunk.length);
  return {
    name,
    method: DEFLATED,
    isEncrypted: false,
    timeStamp: TIME_STAMP,
    checksum,
    size,
    packed: all,
  };
}

export function zipOf(entries: readonly ZipEntry[]): Uint8Array {
  const names = entries.map(({ name }) => strToU8(name));
  const length = entries.reduce(
    (sum, entry, at) => sum + 76 + 2 * names[at].length + entry.packed.length,
    22,
  );
  const zip = new Uint8Array(length);
  let end = 0;
  const put = (width: 2 | 4, ...numbers: number[]): void => {
    for (const number of numbers) {
      for (let byte = 0; byte < width; byte++) zip[end++] = number >>> (8 * byte);
    }
  };
  const append = (bytes: Uint8Array): void => {
    zip.set(bytes, end);
    end += bytes.length;
  };
  const describe = (entry: ZipEntry, name: Uint8Array): void => {
    put(2, 20, UTF8_NAMES, entry.method);
    put(4, entry.timeStamp, entry.checksum, entry.packed.length, entry.size);
    put(2, name.length, 0);
  };

  const starts = entries.map((entry, at) => {
    const start = end;
    put(4, SIGNATURES.local);
    describe(entry, names[at]);
    append(names[at]);
    append(entry.packed);
    return start;
  });
  const directory = end;
  entries.forEach((entry, at) => {
    put(4, SIGNATURES.central);
    put(2, 20);
    describe(entry, names[at]);
    put(2, 0, 0, 0);
    put(4, 0, starts[at]);
    append(names[at]);
  });
  const directorySize = end - directory;
  put(4, SIGNATURES.end, 0);
  put(2, entries.length, entries.length);
  put(4, directorySize, directory);
  return zip;
}
