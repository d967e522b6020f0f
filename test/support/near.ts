/** Matches these rows with numbers to six digits or so: Node and a browser round differently. */
export function near(rows: unknown[][]) {
  const digits = (value: number) => 6 - Math.max(0, Math.ceil(Math.log10(Math.abs(value))));
  return rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, digits(cell)) : cell)),
  );
}

export function expectNear(got: unknown[], expected: number[], tolerance: number) {
  expect(got).toHaveLength(expected.length);
  expected.forEach((value, i) =>
    expect(Math.abs((got[i] as number) - value)).toBeLessThan(tolerance),
  );
}
