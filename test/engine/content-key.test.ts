import fc from "fast-check";
import { contentKey } from "../../src/engine/content-key";

test("inputs that a careless digest would confuse get different keys", () => {
  const inputs = [
    0,
    "0",
    "",
    null,
    false,
    [],
    [[]],
    [0],
    [[0]],
    [[1, 2]],
    [[1], [2]],
    ["ab", "c"],
    ["a", "bc"],
    [1, 2],
    [2, 1],
    { a: 1 },
    { b: 1 },
    1,
    1 + 2 ** -52,
  ];
  expect(new Set(inputs.map(contentKey)).size).toBe(inputs.length);
});

test("changing one cell changes the key, and copying does not", () => {
  const property = fc.property(
    fc.array(fc.integer(), { minLength: 1, maxLength: 200 }),
    fc.nat(),
    (cells, at) => {
      const changed = cells.map((cell, i) => (i === at % cells.length ? cell + 0.5 : cell));
      expect(contentKey([...cells])).toBe(contentKey(cells));
      expect(contentKey(changed)).not.toBe(contentKey(cells));
    },
  );
  fc.assert(property, { seed: 6 });
});

test("large data share a key only if every byte and their layout agree", async () => {
  const column = (last = 0) =>
    Float64Array.from({ length: 50_000 }, (_, i) => (i < 49_999 ? i : last));
  const rows = (last = 0) => Array.from({ length: 70_000 }, (_, i) => [i, i < 69_999 ? "a" : last]);
  const inputs = () => [
    column(),
    column(1e-300),
    [column(), column(1)],
    [column(1), column()],
    column().subarray(1),
    new Int32Array(column().buffer),
    rows(),
    rows(1),
  ];
  const keys = await Promise.all(inputs().map(contentKey));
  expect(new Set(keys).size).toBe(keys.length);
  expect(await Promise.all(inputs().map(contentKey))).toEqual(keys);
});
