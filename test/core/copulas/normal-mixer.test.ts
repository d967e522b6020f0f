import { normalMixer } from "../../../src/core/copulas/elliptical/normal-mixer";
import { sum, times } from "../../../src/core/numerics/arrays";
import { blockColumns } from "../../../src/core/sampling/columns";
import { withScratch } from "../../../src/core/simd/scratch";

/** Mixing the unit vectors lays bare the matrix that the mixer applies. */
function mixingMatrix(correlation: number[][]) {
  const size = correlation.length;
  const columns = blockColumns(size);
  columns.forEach((column, j) => (column[j] = 1));
  normalMixer(correlation, size)(columns, size);
  return columns.map((column) => [...column.subarray(0, size)]);
}

const matrix = (size: number, entry: (i: number, j: number) => number) =>
  times(size, (i) => times(size, (j) => (i === j ? 1 : entry(i, j))));

test.each([
  ["one variable", matrix(1, () => 0)],
  ["equal correlations", matrix(5, () => 0.3)],
  ["comonotone", matrix(4, () => 1)],
  ["a constant sum", matrix(3, () => -0.5)],
  ["decaying correlations", matrix(11, (i, j) => (-0.8) ** Math.abs(i - j))],
  ["rank 2", matrix(9, (i, j) => Math.cos(i - j))],
  ["a sum opposite to the first", matrix(3, (i, j) => (i * j === 0 ? -1 : 1))],
])(
  "%s: both routes reproduce the matrix, and the first normal alone moves the sum",
  (_, wanted) => {
    const rows = mixingMatrix(wanted);
    expect(withScratch(() => mixingMatrix(wanted))).toEqual(rows);
    rows.forEach((row, i) =>
      rows.forEach((other, j) =>
        expect(sum(row.map((x, k) => x * other[k]))).toBeCloseTo(wanted[i][j], 10),
      ),
    );
    for (let k = 1; k < rows.length; k++) expect(sum(rows.map((row) => row[k]))).toBeCloseTo(0, 7);
  },
);
