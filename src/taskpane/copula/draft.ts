import * as v from "valibot";
import { FORM_ROW, INDEX, ROWS } from "../drafts/schemas";
import type { DraftKind } from "../drafts/stored";

const schema = v.object({
  family: v.string(),
  rotation: v.picklist([0, 90, 180, 270]),
  givenBy: v.picklist(["parameter", "tau"]),
  /** The parameter or the tau, as typed. */
  strength: v.string(),
  /** Stands in for `strength` in a Gauss or t copula. */
  matrix: v.optional(ROWS),
  df: v.string(),
  entities: v.string(),
  defaultProbability: v.string(),
  link: v.optional(
    v.object({
      sheet: v.string(),
      area: v.object({ row: INDEX, column: INDEX, rows: INDEX, columns: INDEX }),
      loaded: FORM_ROW,
      matrix: v.optional(ROWS),
    }),
  ),
});

export type CopulaDraft = v.InferOutput<typeof schema>;

export const COPULA_DRAFT: DraftKind<CopulaDraft> = {
  name: "copula",
  format: 1,
  schema,
  fresh: {
    family: "gumbel",
    rotation: 0,
    givenBy: "tau",
    strength: "0.5",
    df: "4",
    entities: "3",
    defaultProbability: "0.5%",
  },
  firstRelease: v.pipe(
    v.object({ copula: schema }),
    v.transform(({ copula }) => copula),
  ),
};
