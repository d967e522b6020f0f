import { strFromU8, strToU8 } from "fflate";
import { Parser } from "saxen";
import { grouped } from "../../cells/text";
import { unescaped } from "./xml";
import { packed, unpack, zipEntries, type ZipEntry, zipOf } from "./zip";

/** All of a workbook's parts together. A longer sheet would not fit in one JavaScript string. */
export const MAX_UNPACKED_BYTES = 500_000_000;

/** A cell holds 32,767 characters. The parser would read endless text again with every piece. */
const MAX_TEXT_LENGTH = 10_000_000;

/** Keyed without namespace prefixes, so `r:id` is `id`. */
export type ReadAttributes = Readonly<Partial<Record<string, string>>>;

/** Elements are named without their namespace prefixes. */
export interface XmlReader {
  open?(name: string, attributes: () => ReadAttributes): void;
  /** `text` is what stood since the last opening tag. */
  close?(name: string, text: string): void;
}

export interface Relationship {
  readonly id: string;
  /** The last word of its type, such as `worksheet`. */
  readonly kind: string;
  readonly path: string;
}

export function isOn(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

function localName(name: string): string {
  const colon = name.indexOf(":");
  return colon < 0 ? name : name.slice(colon + 1);
}

function decoded(raw: Record<string, string> | false): ReadAttributes {
  const attributes: Record<string, string> = {};
  if (raw) for (const key in raw) attributes[localName(key)] = unescaped(raw[key]);
  return attributes;
}

/** Why a file that is no zip cannot be read. */
function notAZip(bytes: Uint8Array): string {
  if (bytes.length === 0) return "is empty.";
  if (strFromU8(bytes.subarray(0, 4), true) !== "\xd0\xcf\x11\xe0") {
    return "is not an .xlsx workbook.";
  }
  // An .xls file and an encrypted .xlsx share a container, whose streams are named in UTF-16.
  const mark = strToU8([..."EncryptedPackage"].join("\0"));
  for (let at = bytes.indexOf(mark[0]); at >= 0; at = bytes.indexOf(mark[0], at + 1)) {
    if (mark.every((byte, offset) => bytes[at + offset] === byte)) {
      return "is encrypted. Save a copy without its password or sensitivity label.";
    }
  }
  return "is in the old .xls format, or is encrypted. Save it as .xlsx, without a password.";
}

/** The parts of a workbook's file. Only those that are asked for are unpacked. */
export class Archive {
  private readonly entries = new Map<string, ZipEntry>();

  constructor(
    bytes: Uint8Array,
    readonly fileName: string,
  ) {
    if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) this.refuse(notAZip(bytes));
    let entries: ZipEntry[];
    try {
      entries = zipEntries(bytes);
    } catch {
      this.refuse("is damaged or cut short: its list of parts cannot be read.");
    }
    if (entries.some(({ isEncrypted }) => isEncrypted)) this.refuse("is an encrypted zip.");
    const size = entries.reduce((sum, { size, packed }) => sum + Math.max(size, packed.length), 0);
    if (size > MAX_UNPACKED_BYTES) {
      const [found, limit] = [size, MAX_UNPACKED_BYTES].map((n) => grouped(Math.ceil(n / 1e6)));
      this.refuse(`unpacks to ${found} MB; the limit is ${limit} MB.`);
    }
    for (const entry of entries) {
      const key = Archive.key(entry.name);
      if (this.entries.has(key)) this.refuse(`is damaged: it holds ${entry.name} twice.`);
      this.entries.set(key, entry);
    }
  }

  private static key(path: string): string {
    return path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
  }

  refuse(reason: string): never {
    throw new Error(`${this.fileName} ${reason}`);
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  has(path: string): boolean {
    return this.entries.has(Archive.key(path));
  }

  private stream(path: string, take: (text: string) => void, finish?: () => void): void {
    const entry =
      this.entries.get(Archive.key(path)) ?? this.refuse(`is damaged: it lacks ${path}.`);
    let decoder: TextDecoder | undefined;
    try {
      unpack(entry, (bytes) => {
        if (bytes.length === 0) return;
        const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
        take((decoder ??= new TextDecoder(encoding)).decode(bytes, { stream: true }));
      });
      finish?.();
    } catch (error) {
      this.refuse(`cannot be read. In ${path}, ${(error as Error).message}.`);
    }
  }

  text(path: string): string {
    const pieces: string[] = [];
    this.stream(path, (piece) => pieces.push(piece));
    // Whatever is written back is in UTF-8.
    pieces[0] = pieces[0]?.replace(/^(<\?xml[^>]*encoding=["'])UTF-16\w*/i, "$1UTF-8");
    return pieces.join("");
  }

  read(path: string, reader: XmlReader): void {
    let text = "";
    let sinceTag = 0;
    const parser = new Parser()
      .on("openTag", (name, attributes) => {
        text = "";
        sinceTag = 0;
        reader.open?.(localName(name), () => decoded(attributes()));
      })
      .on("closeTag", (name) => reader.close?.(localName(name), text))
      .on("text", (more) => (text += unescaped(more)))
      .on("cdata", (more) => (text += more))
      .on("attention", () => {
        throw new Error("a document type or entity is declared, which no workbook does");
      })
      .on("error", ({ message }) => {
        throw new Error(`the XML is broken (${message})`);
      });
    this.stream(
      path,
      (piece) => {
        sinceTag += piece.length;
        parser.write(piece);
        if (sinceTag > MAX_TEXT_LENGTH) throw new Error("some text is far too long");
      },
      () => parser.end(),
    );
  }

  /** What a part, or with "" the package, refers to. Whatever lies outside the file is left out. */
  relationships(owner: string): Relationship[] {
    const folder = owner.split("/").slice(0, -1);
    const path = [...folder, "_rels", `${owner.split("/").at(-1)}.rels`].join("/");
    const found: Relationship[] = [];
    if (!this.has(path)) return found;
    this.read(path, {
      open(name, attributes) {
        const { Id: id = "", Type = "", Target = "", TargetMode } = attributes();
        if (name !== "Relationship" || TargetMode === "External") return;
        const steps = Target.startsWith("/") ? [] : [...folder];
        for (const step of Target.split("/")) {
          if (step === "..") steps.pop();
          else if (step !== "" && step !== ".") steps.push(step);
        }
        found.push({ id, kind: Type.slice(Type.lastIndexOf("/") + 1), path: steps.join("/") });
      },
    });
    return found;
  }

  /** The file with some parts' XML replaced. Every other part is copied without being unpacked. */
  withParts(parts: ReadonlyMap<string, Iterable<string>>): Uint8Array {
    const entries = new Map(this.entries);
    for (const [path, xml] of parts) {
      const key = Archive.key(path);
      entries.set(key, packed(entries.get(key)?.name ?? path, xml));
    }
    return zipOf([...entries.values()]);
  }
}
