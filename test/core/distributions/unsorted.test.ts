import { sampleDistribution } from "../../../src/core/distributions/empirical";
import { distributionOf } from "../../../src/core/distributions/families";

test.each<[string, (row: number) => number]>([
  ["scattered", (row) => Math.exp(4 * Math.sin(row * row))],
  ["rising", (row) => row],
  ["mostly zero", (row) => (row % 700 === 3 ? row : 0)],
  ["large just where the pilot looks", (row) => (row % 40 === 0 ? 1e6 + row : row % 7)],
])("%s losses give what a full sort gives", (_, loss) => {
  const losses = Float64Array.from({ length: 20_480 }, (_, row) => loss(row));
  const [got, sorted] = [
    distributionOf({ family: "unsorted", losses }),
    sampleDistribution(losses),
  ];
  for (const level of [0.9999, 0.995, 0.9, 0.99, 0.5, 1e-9]) {
    const quantile = sorted.quantile(level, 1 - level);
    expect(got.quantile(level, 1 - level)).toBe(quantile);
    expect(got.expectedShortfall(level)).toBe(sorted.expectedShortfall(level));
    expect(got.cdf(quantile)).toBe(sorted.cdf(quantile));
  }
});
