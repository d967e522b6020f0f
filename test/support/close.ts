/** Numbers, or lists of them, agree entry by entry. */
export function expectClose(found, expected, relative = 1e-10, absolute = 0): void {
  const [actual, wanted] = [[found].flat(2), [expected].flat(2)];
  const isClose = (value, at) =>
    typeof value === "number" &&
    Math.abs(value - wanted[at]) <= relative * Math.abs(wanted[at]) + absolute;
  expect(actual.map((value, at) => (isClose(value, at) ? wanted[at] : value))).toEqual(wanted);
}

/** A report's row lies within four standard errors of the truth, and that error is small. */
export function expectWithinError(row, truth: number, largestError: number): void {
  expect(row["standard error"]).toBeLessThan(largestError);
  expect(Math.abs(row.value - truth)).toBeLessThan(4 * row["standard error"]);
}

/** Where the figures differ from those expected: numbers by more than the tolerance, text at all. */
export function misses(got, expected, tolerance, path = "") {
  if (typeof expected === "number") {
    const close = Math.abs(got - expected) <= tolerance.abs + tolerance.rel * Math.abs(expected);
    return close ? [] : [`${path}: got ${got}, expected ${expected}`];
  }
  if (typeof expected === "string")
    return got === expected ? [] : [`${path}: got ${got}, expected ${expected}`];
  return Object.keys(expected).flatMap((key) =>
    misses(got[key], expected[key], tolerance.by_key?.[key] ?? tolerance, `${path}/${key}`),
  );
}
