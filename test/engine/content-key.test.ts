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
