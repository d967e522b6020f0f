import type { MarginalOf } from "../../core/distributions/distribution";
import { badInput } from "../../core/failure";
import type { Vocabulary } from "../keyword";
import { markOnDemand, numberIn } from "../number";
import type { TableRow } from "../table";

/** What a risks table needs for a hybrid, besides its tail's location, scale and shape. */
export const HYBRID_COLUMNS = {
  "tail probability": ["exceedance probability"],
  body: [],
} as const satisfies Vocabulary;

/** The empirical part travels in one cell, so that the table holds all that there is to know. */
export function bodyText(body: readonly number[]): string {
  return body.join("; ");
}

export function hybridIn(row: TableRow<string>): MarginalOf<"hybrid"> {
  const location = row.number("location");
  const texts = String(row.cell("body") ?? "")
    .split(";")
    .map((text) => text.trim())
    .filter(Boolean);
  if (texts.length === 0) {
    throw badInput(
      `${row.place("body")}: found a blank; a hybrid needs its losses up to the location, separated by semicolons. CONGLO.RISKS.FIT fills them in.`,
    );
  }
  const mark = markOnDemand(() => texts);
  // Excel keeps 15 digits of a pasted location, which may leave it a hair below the last loss.
  const rule = { upTo: location + 1e-12 * Math.abs(location) };
  return {
    family: "hybrid",
    location,
    scale: row.number("scale", { above: 0 }),
    shape: row.number("shape"),
    tailProbability: row.number("tail probability", { above: 0, below: 1 }),
    body: texts
      .map((text) => numberIn(text, () => row.place("body"), rule, mark))
      .sort((a, b) => a - b),
  };
}
