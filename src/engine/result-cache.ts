import { LRUCache } from "lru-cache";

const BUDGET = 32 * 2 ** 20;
const OVERHEAD = 64;

function bytesOf(value: unknown): number {
  if (typeof value === "string") return 16 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 16;
  if (ArrayBuffer.isView(value)) return OVERHEAD + value.byteLength;
  let bytes = OVERHEAD;
  for (const item of Array.isArray(value) ? value : Object.values(value)) bytes += bytesOf(item);
  return bytes;
}

export type ResultCache = LRUCache<string, { readonly value: unknown }>;

export function resultCache(): ResultCache {
  return new LRUCache({
    maxSize: BUDGET,
    sizeCalculation: (entry, key) => bytesOf(entry) + bytesOf(key),
  });
}
