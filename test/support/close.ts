/** Numbers, or lists of them, agree entry by entry. */
export function expectClose(found, expected, relative = 1e-10, absolute = 0): void {
  const [actual, wanted] = [[found].flat(2), [expected].flat(2)];
  const isClose = (value, at) =>
    typeof value === "number" &&
    Math.abs(value - wanted[at]) <= relative * Math.abs(wanted[at]) + absolute;
  expect(actual.map((value, at) => (isClose(value, at) ? wanted[at] : value))).toEqual(wanted);
}

/** Matches these rows with numbers to six digits or so: Node and a browser round differently. */
export function near(rows: unknown[][]) {
  const digits = (value: number) => 6 - Math.max(0, Math.ceil(Math.log10(Math.abs(value))));
  return rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, digits(cell)) : cell)),
  );
}
