import { times } from "../../../src/core/numerics/arrays";
import { blockColumns } from "../../../src/core/sampling/columns";
import { exponentialTerm } from "../../../src/core/simd/exponential";
import { withScratch } from "../../../src/core/simd/scratch";

const REACH = 4;
const VALUES = times(161, (step) => (step - 80) / 10);

test.each([0, 1e-9, 0.02, -0.3, 1, 5, -60])(
  "exp(%p x) holds its accuracy, alike on both routes",
  (slope) => {
    const terms = () => {
      const [out, values, weights] = blockColumns(3);
      values.set(VALUES);
      exponentialTerm(-3, slope, REACH)(out, values, weights.fill(0.5), VALUES.length);
      return [...out.subarray(0, VALUES.length)];
    };
    const plain = terms();
    expect(withScratch(terms)).toEqual(plain);
    VALUES.forEach((x, at) => {
      const error = Math.abs(plain[at] / (-1.5 * Math.exp(slope * x)) - 1);
      expect(error).toBeLessThan(Math.abs(x) <= REACH ? 2e-11 : 1e-9);
    });
  },
);
