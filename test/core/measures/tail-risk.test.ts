import fc from "fast-check";
import { TooFewKept } from "../../../src/core/jobs";
import { TailKeeper } from "../../../src/core/measures/tail-keeper";
import { tailRisk } from "../../../src/core/measures/tail-risk";
import { times } from "../../../src/core/numerics/arrays";
import { RandomBits } from "../../../src/core/sampling/random-bits";
import { BLOCK, REPLICATES } from "../../../src/core/sampling/sampling";

function riskOf(losses: Float64Array, level: number, parts: number, cautious = false) {
  const paths = losses.length;
  const each = paths / REPLICATES;
  const tails = times(parts, (part) => {
    const keeper = new TailKeeper(level, { paths, cautious });
    for (let r = (part * REPLICATES) / parts; r < ((part + 1) * REPLICATES) / parts; r++) {
      for (let done = 0; done < each; done += BLOCK) {
        keeper.add(losses.subarray(r * each + done), Math.min(BLOCK, each - done));
      }
      keeper.endReplicate();
    }
    return keeper.finish();
  });
  return tailRisk(tails, paths, level);
}

const SHAPES = [
  (u: number) => -Math.log(u),
  (u: number) => Math.floor(5 * u),
  (u: number) => Math.max(u, 0.993),
  (u: number) => Math.min(u, 0.9),
  (u: number) => Math.floor(40 * u) + u ** 9 / 1000,
  () => 7,
];

test("the kept tail gives what a full sort gives, ties included, however it is shared out", () => {
  const property = fc.property(
    fc.nat(),
    fc.constantFrom(1, 7, 500, 3001),
    fc.constantFrom(0.001, 0.5, 0.8, 0.99, 0.995, 0.99999),
    fc.constantFrom(...SHAPES),
    (seed, each, level, shape) => {
      const random = new RandomBits(String(seed));
      const losses = new Float64Array(each * REPLICATES).map(() => shape(random.uniform()));
      const valueAtRisk = losses.slice().sort()[Math.ceil(losses.length * level - 1e-9) - 1];
      const excess = losses.reduce((total, loss) => total + Math.max(loss - valueAtRisk, 0), 0);
      const risk = riskOf(losses, level, 1);
      expect(risk.VaR.value).toBe(valueAtRisk);
      expect(risk.ES.value).toBeCloseTo(valueAtRisk + excess / losses.length / (1 - level), 8);
      expect(riskOf(losses, level, 2)).toEqual(risk);
      expect(riskOf(losses, level, 16)).toEqual(risk);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 120 });
});

test("a misleading pilot is noticed, and a cautious pass gets it right", () => {
  const falling = new Float64Array(65536).map((_, i) => -i);
  expect(() => riskOf(falling, 0.99, 1)).toThrow(TooFewKept);
  expect(riskOf(falling, 0.99, 1, true).VaR.value).toBe(-655);
});

test.each([NaN, Infinity])("a loss of %d is an error, never dropped", (loss) => {
  const losses = new Float64Array(65536).map((_, i) => (i === 40000 ? loss : Math.sin(i)));
  expect(() => riskOf(losses, 0.99, 1)).toThrow(/too large/);
});
