import * as v from "valibot";
import type { Rows } from "../../cells/cell";

export const INDEX = v.pipe(v.number(), v.integer(), v.minValue(0));

export const ROWS = v.pipe(
  v.array(v.array(v.nullable(v.union([v.number(), v.string(), v.boolean()])))),
  v.transform((cells): Rows => cells),
);

export const FORM_ROW = v.object({
  source: v.optional(v.string()),
  texts: v.record(v.string(), v.string()),
  editedOnSheet: v.optional(v.array(v.string())),
});
