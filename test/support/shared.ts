import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

/** Data sets and schemas whose licences keep them outside the project. */
export const SHARED = path.resolve(__dirname, "../../../shared");

export const describeWithShared = existsSync(SHARED) ? describe : describe.skip;

/** The named columns of a data set, under a header row. */
export function sharedColumns(file: string, columns: string[], factor = 1) {
  const [header, ...rows] = readFileSync(path.join(SHARED, "data", file), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const picked = rows.map((row) =>
    columns.map((name) => factor * Number(row[header.indexOf(name)])),
  );
  return [columns, ...picked];
}
