import * as v from "valibot";
import type { DraftKind } from "../drafts/stored";

export type GroupChoice = "own" | "papers";

/** Which of the two groups is in view. The first release had only the papers'. */
export const GROUP_CHOICE: DraftKind<GroupChoice> = {
  name: "group-choice",
  format: 1,
  schema: v.fallback(v.picklist(["own", "papers"]), "own"),
  fresh: "own",
  firstRelease: v.pipe(
    v.unknown(),
    v.transform((): GroupChoice => "papers"),
  ),
};
