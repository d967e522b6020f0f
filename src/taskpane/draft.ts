import * as v from "valibot";
import type { Rows } from "../cells/cell";

export const DRAFT_KEY = "conglo.draft";

/** Raise it when a stored draft would no longer fit the schema, and convert the older ones. */
export const DRAFT_FORMAT = 1;

const index = v.pipe(v.number(), v.integer(), v.minValue(0));
const rows = v.pipe(
  v.array(v.array(v.nullable(v.union([v.number(), v.string(), v.boolean()])))),
  v.transform((cells): Rows => cells),
);
const entry = v.object({ source: v.optional(v.string()), texts: v.record(v.string(), v.string()) });

const groupTables = v.object({
  entities: v.array(entry),
  transfers: v.array(entry),
  dependence: entry,
  /** A matrix or a copula from the sheet, which then stands in for the correlations above. */
  givenDependence: v.optional(rows),
  options: entry,
});

const group = v.object({
  tables: groupTables,
  /** The RDE formula that the tables were loaded from, and how they stood then. */
  link: v.optional(v.object({ sheet: v.string(), args: v.array(v.string()), loaded: groupTables })),
});

const copula = v.object({
  family: v.string(),
  rotation: v.picklist([0, 90, 180, 270]),
  givenBy: v.picklist(["parameter", "tau"]),
  /** The parameter or the tau, as typed. */
  strength: v.string(),
  /** Stands in for `strength` in a Gauss or t copula. */
  matrix: v.optional(rows),
  df: v.string(),
  entities: v.string(),
  defaultProbability: v.string(),
  link: v.optional(
    v.object({
      sheet: v.string(),
      area: v.object({ row: index, column: index, rows: index, columns: index }),
      loaded: entry,
      matrix: v.optional(rows),
    }),
  ),
});

const draft = v.object({ format: v.literal(DRAFT_FORMAT), view: v.string(), group, copula });

export type GroupTables = v.InferOutput<typeof groupTables>;
export type GroupDraft = v.InferOutput<typeof group>;
export type CopulaDraft = v.InferOutput<typeof copula>;
export type Draft = v.InferOutput<typeof draft>;

export interface StoredDraft {
  readonly draft?: Draft;
  /** Why what is stored cannot be used. It must then not be saved over. */
  readonly fault?: string;
}

export function readDraft(stored: unknown): StoredDraft {
  if (stored == null) return {};
  const damaged = { fault: "The draft saved in this workbook is damaged." };
  let parsed: unknown;
  try {
    parsed = JSON.parse(String(stored));
  } catch {
    return damaged;
  }
  if (v.is(v.object({ format: v.pipe(v.number(), v.minValue(DRAFT_FORMAT + 1)) }), parsed)) {
    return { fault: "The draft saved in this workbook comes from a later version of Conglo." };
  }
  const result = v.safeParse(draft, parsed);
  return result.success ? { draft: result.output } : damaged;
}
