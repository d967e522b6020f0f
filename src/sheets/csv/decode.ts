import { badInput } from "../../core/failure";

const WORKBOOK_SIGNATURES = ["PK\x03\x04", "\xd0\xcf\x11\xe0"];

/** In UTF-16 every digit and separator has a zero byte, whose side shows the byte order. */
export function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  bytes.subarray(0, 4096).forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (zeros[0] + zeros[1] < Math.min(bytes.length, 4096) / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

const UTF_8 = new TextDecoder("utf-8", { fatal: true });

export function decodeSingleBytes(bytes: Uint8Array): string {
  try {
    return UTF_8.decode(bytes);
  } catch {
    // Unless it streams, Node 20 reads this code page as Latin-1 and loses the euro sign.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array, source: string): string {
  if (WORKBOOK_SIGNATURES.includes(String.fromCharCode(...bytes.subarray(0, 4)))) {
    throw badInput(`${source} is a workbook or an archive. Save the table as CSV.`);
  }
  const order = utf16Order(bytes);
  const text = order ? new TextDecoder(order).decode(bytes) : decodeSingleBytes(bytes);
  if (text.includes("\0")) {
    throw badInput(`${source} is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV.`);
  }
  // Old programs end a file with Ctrl+Z.
  return text.replaceAll("\x1a", "").replace(/\r\n?/g, "\n");
}
