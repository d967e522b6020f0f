import * as v from "valibot";
import type { DraftKind } from "../drafts/stored";

/** The views, with the labels of their tabs. */
export const VIEWS = {
  start: "Start",
  group: "Group",
  copula: "Copula",
  risks: "Risks",
  data: "Data",
  whatIf: "What if",
  library: "Library",
  errors: "Errors",
  engine: "Engine",
} as const;

export type ViewName = keyof typeof VIEWS;

/** The open tab. Whatever is stored for it will do, since nothing is lost with it. */
export const VIEW_DRAFT: DraftKind<string> = {
  name: "view",
  format: 1,
  schema: v.fallback(v.string(), "start"),
  fresh: "start",
  firstRelease: v.pipe(
    v.object({ view: v.string() }),
    v.transform(({ view }) => view),
  ),
};

/** The view of that name; the first for a name that this version does not know. */
export function viewNamed(name: string): ViewName {
  return Object.keys(VIEWS).includes(name) ? (name as ViewName) : "start";
}
