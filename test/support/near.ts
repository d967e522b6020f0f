/** Matches these rows with numbers to six digits or so: Node and a browser round differently. */
export function near(rows: unknown[][]) {
  const digits = (value: number) => 6 - Math.max(0, Math.ceil(Math.log10(Math.abs(value))));
  return rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, digits(cell)) : cell)),
  );
}
