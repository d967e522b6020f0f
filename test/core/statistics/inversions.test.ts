import { inversionsIn, plainInversions } from "../../../src/core/statistics/inversions";
import { RandomBits } from "../../../src/core/sampling/random-bits";

test.each([0, 1, 511, 512, 513, 1500, 8193])("%d shuffled places, against every pair", (count) => {
  const random = new RandomBits("places", count);
  const places = new Int32Array(count).map((_, at) => at);
  places.forEach((place, at) => {
    const other = random.below(at + 1);
    [places[at], places[other]] = [places[other], place];
  });
  let expected = 0;
  for (let i = 0; i < count; i++) for (let j = 0; j < i; j++) expected += +(places[j] > places[i]);
  expect([inversionsIn(places), plainInversions(places)]).toEqual([expected, expected]);
});

test.each([2 ** 21, 2 ** 17 + 1, 2 ** 17])(
  "%d falling places have every pair inverted",
  (count) => {
    const places = new Int32Array(count).map((_, at) => count - 1 - at);
    expect(inversionsIn(places)).toBe((count * (count - 1)) / 2);
  },
);
