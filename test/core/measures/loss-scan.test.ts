import fc from "fast-check";
import { lossScan, plainScan } from "../../../src/core/measures/loss-scan";
import { tailRisk } from "../../../src/core/measures/tail-risk";
import { sum, times } from "../../../src/core/numerics/arrays";
import { RandomBits } from "../../../src/core/sampling/random-bits";

const ascending = (values: Float64Array) => [...values.slice().sort()];

test("both routes agree with a plain count, and with each other in any order of the losses", () => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = new RandomBits(String(seed));
    const draw = () => (random.below(4) ? 1 / random.uniform() : random.below(5));
    const replicates = [0, 1, 1500 + random.below(4)].map((length) =>
      new Float64Array(length).map(draw),
    );
    const reversed = replicates.map((losses) => losses.slice().reverse());
    const found = lossScan(replicates).beyond(2);
    expect(found).toEqual(plainScan(reversed).beyond(2));
    const above = replicates[2].filter((loss) => loss > 2);
    expect(found[2].above).toBe(above.length);
    expect(found[2].equal).toBe(replicates[2].filter((loss) => loss === 2).length);
    expect(found[2].excess / sum(above.map((loss) => loss - 2))).toBeCloseTo(1, 10);

    const all = Float64Array.from(replicates.flatMap((losses) => [...losses]));
    for (const scan of [lossScan, plainScan]) {
      const { gather } = scan(replicates);
      const [within, higher] = gather([1, 3]);
      expect(ascending(within)).toEqual(ascending(all.filter((loss) => loss > 1 && loss <= 3)));
      expect(higher).toBe(all.filter((loss) => loss > 3).length);
      const [fewer, between] = gather([1.5, 2], within);
      expect(ascending(fewer)).toEqual(ascending(all.filter((loss) => loss > 1.5 && loss <= 2)));
      expect(between).toBe(all.filter((loss) => loss > 2 && loss <= 3).length);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 30 });
});

test("losses whose sample misleads still give the VaR of a full sort", () => {
  // Every 16th is sampled, and those are the largest.
  const losses = Float64Array.from(times(4096, (at) => (at % 16 ? at : 10_000 + at)));
  const { VaR } = tailRisk([{ cutoff: -Infinity, ties: 0, losses, ends: [2048, 4096] }], 4096, 0.5);
  expect(VaR.value).toBe(ascending(losses)[2047]);
});
