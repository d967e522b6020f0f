/** A table's rows as objects, by its header. */
export function records([header, ...rows]) {
  return rows.map((row) => Object.fromEntries(header.map((label, column) => [label, row[column]])));
}

/** A report's rows by label, each as an object. */
export function byLabel(report) {
  return Object.fromEntries(records(report).map((row) => [row.result, row]));
}

/** A block's or report's rows by their first cell, each as its further cells. */
export function rowsOf(spill) {
  return Object.fromEntries(spill.map(([label, ...cells]) => [label, cells]));
}
