import { normalQuantile } from "../../../src/core/numerics/normal";
import { addScaled, blockColumns, blockOfBits } from "../../../src/core/sampling/columns";
import { RandomBits } from "../../../src/core/sampling/random-bits";
import { BLOCK } from "../../../src/core/sampling/sampling";
import { UniformStream } from "../../../src/core/sampling/uniform-stream";
import { uniformOf } from "../../../src/core/sampling/uniforms";
import { addressOf, withScratch } from "../../../src/core/simd/scratch";
import { RealTable } from "../../../src/core/tables/real-table";
import { UniformTable } from "../../../src/core/tables/uniform-table";

const random = new RandomBits("tables");
const everyOctave = Array.from({ length: BLOCK }, (_, i) => random.next() >> (i % 32));

function normals(table: UniformTable) {
  const bits = blockOfBits();
  const [out] = blockColumns(1);
  bits.set(everyOctave);
  table.map(bits, out, BLOCK);
  return [...out];
}

test("a uniform's table is accurate in every octave of both tails", () => {
  normals(new UniformTable(normalQuantile)).forEach((z, i) => {
    const exact = normalQuantile(uniformOf(everyOctave[i]), uniformOf(~everyOctave[i]));
    expect(Math.abs(z - exact)).toBeLessThan(1e-10);
  });
});

test("the SIMD look-up gives the plain one's bits, and needs no exact values once fitted", () => {
  const exact = jest.fn(normalQuantile);
  const table = new UniformTable(exact);
  const first = withScratch(() => normals(table));
  exact.mockClear();
  expect(withScratch(() => normals(table))).toEqual(first);
  expect(normals(table)).toEqual(first);
  expect(exact).not.toHaveBeenCalled();
});

test.each([
  ["smooth", Math.atan],
  ["kinked", (x: number) => Math.max(x, 0.3)],
  ["overflowing", Math.exp],
])("a real table follows a %s function on both routes", (_, f) => {
  const values = [0, -0, 1e-300, 0.3, -0.3, 0.31, 7, -15, 709, 711, 2 ** 31, -1e300, Infinity];
  const mapped = () => {
    const [x, out] = blockColumns(2);
    x.set(values);
    const table = new RealTable(f, 1);
    table.map(x, out, values.length);
    table.map(x, out, values.length);
    return [...out.subarray(0, values.length)];
  };
  const plain = mapped();
  expect(withScratch(mapped)).toEqual(plain);
  values.map(f).forEach((exact, i) => {
    expect(plain[i] === exact || Math.abs(plain[i] - exact) < 2e-9 * (1 + Math.abs(exact))).toBe(
      true,
    );
  });
});

test("columns go to the heap once the scratch area is full", () => {
  withScratch(() => {
    const columns = blockColumns(4200);
    const [first, last] = [columns[0], columns[4199]];
    expect([addressOf(first), addressOf(last)]).toEqual([0, undefined]);
    addScaled(last, 2, first.fill(3), BLOCK);
    expect(last[BLOCK - 1]).toBe(6);
  });
});

test("Sobol points taken stratum by stratum give the bits of one look-up at a time", () => {
  const sampling = { paths: 16 * 5 * BLOCK, seed: "strata", sampler: "sobol" } as const;
  withScratch(() => {
    const table = new UniformTable(normalQuantile);
    const [out] = blockColumns(1);
    const plain = new Float64Array(BLOCK);
    const stream = new UniformStream(sampling, 3);
    const asBits = jest.spyOn(stream, "bits");
    for (let block = 0; stream.advance(); block++) {
      for (const dimension of [0, 1, 7, 200]) {
        // This fits the pieces, so that `draw` has no cause to fall back on the bits.
        table.map(stream.bits(dimension), plain, BLOCK);
        asBits.mockClear();
        table.draw(stream, dimension, out);
        expect(asBits).not.toHaveBeenCalled();
        expect([...out]).toEqual([...plain]);
      }
    }
  });
});
