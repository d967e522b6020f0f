import { times } from "../numerics/arrays";
import { type Code, i32, loop, pair, Routine } from "../simd/wasm";
import { type Compiled, lazyWorkspace, type Workspace } from "../simd/workspace";
import { bitCount } from "./dominance";

/** Each node of a binary tree counts the places seen in its upper half. */
export function plainInversions(places: Int32Array): number {
  const depth = 32 - Math.clz32(places.length >> 5);
  const words = new Int32Array(1 << depth);
  const upper = new Int32Array(1 << depth);
  let inversions = 0;
  for (let i = 0; i < places.length; i++) {
    const place = places[i];
    let above = bitCount(words[place >> 5] >>> place);
    words[place >> 5] |= 1 << place;
    for (let level = 0, node = (place >> 5) | (1 << depth); level < depth; level++) {
      const isUpper = node & 1;
      node >>= 1;
      above += upper[node] & (isUpper - 1);
      upper[node] += isUpper;
    }
    inversions += above;
  }
  return inversions;
}

/** A word holds a bit for each of 32 places. Above the words, a node has 16 children. */
const MAX_LEVELS = 4;
const placesUnder = (levels: number): number => 32 * 16 ** levels;
/** So few places at a time cannot overflow a count of 32 bits. */
const CHUNK = 512;

/** Byte addresses. At 0 lie 16 words of ones and then 16 of zeros, from which masks are cut. */
const CHUNK_AT = 128;
const LEVEL_BYTES = placesUnder(MAX_LEVELS) / 8;
/** Level 0 holds the words. Any other holds, for each child, the places seen under later ones. */
const levelAt = (level: number): number => CHUNK_AT + 4 * CHUNK + level * LEVEL_BYTES;

/** Takes the bytes of a chunk, and returns how many earlier places lie above each of its own. */
function assemble(levels: number): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32"], ["i32"]);
  const [offset, place, entry, node, mask, total] = times(6, () => routine.local("i32"));
  const count = (more: Code): Code => total.set(i32.add(total.get, more));
  const findEntry = (level: number): Code =>
    entry.set(i32.shiftLeft(i32.shiftRight(place.get, i32.of(5 + 4 * level)), i32.of(2)));
  const word = i32.load(levelAt(0), entry.get);
  const climb = (level: number): Code => [
    findEntry(level - 1),
    count(i32.load(levelAt(level), entry.get)),
    node.set(i32.and(entry.get, i32.of(-64))),
    mask.set(i32.subtract(i32.of(64), i32.and(entry.get, i32.of(63)))),
    [0, 16, 32, 48].map((part) => {
      const counts = pair.load(levelAt(level) + part, node.get);
      const raised = pair.subtractWords(counts, pair.load(part, mask.get));
      return pair.store(levelAt(level) + part, node.get, raised);
    }),
  ];
  return routine.assemble(
    loop(
      offset,
      4,
      routine.parameters[0].get,
      place.set(i32.load(CHUNK_AT, offset.get)),
      findEntry(0),
      count(i32.countOnes(i32.shiftRight(word, place.get))),
      i32.store(levelAt(0), entry.get, i32.or(word, i32.shiftLeft(i32.of(1), place.get))),
      times(levels, (below) => climb(below + 1)),
    ),
    total.get,
  );
}

const threadWorkspace = lazyWorkspace(levelAt(MAX_LEVELS + 1));
const routines: Compiled[] = [];

function compiledInversions(places: Int32Array, workspace: Workspace): number {
  const { words } = workspace;
  let levels = 1;
  while (placesUnder(levels) < places.length) levels++;
  const run = (routines[levels] ??= workspace.compile(assemble(levels)));
  words.fill(-1, 0, 16);
  for (let level = 0; level <= levels; level++) {
    const entries = places.length / placesUnder(Math.max(0, level - 1));
    words.fill(0, levelAt(level) / 4, levelAt(level) / 4 + 16 * Math.ceil(entries / 16));
  }
  let inversions = 0;
  for (let start = 0; start < places.length; start += CHUNK) {
    const chunk = places.subarray(start, start + CHUNK);
    words.set(chunk, CHUNK_AT / 4);
    inversions += run(chunk.byteLength);
  }
  return inversions;
}

/**
 * The pairs that are out of order among distinct places from 0 up. Every walk up the tree has one
 * length, so no branch is mispredicted.
 */
export function inversionsIn(places: Int32Array): number {
  const fits = places.length >= CHUNK && places.length <= placesUnder(MAX_LEVELS);
  const workspace = fits ? threadWorkspace() : null;
  return workspace ? compiledInversions(places, workspace) : plainInversions(places);
}
