import equal from "fast-deep-equal/es6";
import { familyRow } from "../../cells/models/copulas/layout";
import { readProbabilities } from "../../cells/models/probabilities";
import { Area, overlap } from "../../sheets/area";
import type { LinkStatus } from "../controls/model-bar";
import { type PaneServices, usePane } from "../pane-context";
import { inputOf } from "../report";
import { argumentOf, callsOn, referredTo, type SheetCall, valueOf } from "../sheet/calls";
import { placeName, readArea, type Selected } from "../sheet/reading";
import type { CallForSpill } from "../use-live";
import { useSheetRead } from "../use-sheet-read";
import type { SheetArea } from "../workbook";
import { COPULA_DRAFT, type CopulaDraft } from "./draft";
import { blockOf, choiceOf, type Probabilities, specOf } from "./model";
import { draftOf } from "./on-sheet";

type Link = NonNullable<CopulaDraft["link"]>;

/** The linked block: where it was, or where the sheet's formulas have followed it to. */
async function findBlock(
  { workbook }: PaneServices,
  link: Link,
  calls: readonly SheetCall[],
): Promise<Selected | undefined> {
  const { sheet, area: was } = link;
  const here = { sheet, area: new Area(was.row, was.column, was.rows, was.columns) };
  const referred = calls.flatMap((call) => referredTo(argumentOf(call, "copula"), sheet) ?? []);
  const read = async (place: SheetArea): Promise<Selected | undefined> => {
    const { values } = await readArea(workbook, place);
    return familyRow(values) < 0 ? undefined : { ...place, values };
  };
  // After a row is inserted, the old place may still hold a part of the block.
  const overlapping = referred.find(
    (place) => place.sheet === sheet && overlap(place.area, here.area),
  );
  const isOnly = new Set(referred.map(placeName)).size === 1;
  return (await read(overlapping ?? here)) ?? (isOnly ? read(referred[0]) : undefined);
}

/** The copula as it was last read, as a draft would set it. */
function asLoaded(draft: CopulaDraft, { sheet, area, loaded, matrix }: Link): CopulaDraft {
  const values = [...Object.entries(loaded.texts).map(([label, text]) => [label, text || null])];
  if (!matrix) return draftOf(draft, { sheet, area: new Area(area.row, area.column), values });
  return { ...draft, family: loaded.texts.family, df: loaded.texts.df || draft.df, matrix };
}

async function sameCopula(call: CallForSpill, a: CopulaDraft, b: CopulaDraft): Promise<boolean> {
  const digits = (_: string, value: unknown): unknown =>
    typeof value === "number" ? value.toPrecision(12) : value;
  const text = async (draft: CopulaDraft): Promise<string> =>
    JSON.stringify(specOf(await blockOf(call, choiceOf(draft))), digits);
  return Promise.all([text(a), text(b)]).then(
    ([first, second]) => first === second,
    () => false,
  );
}

/** Those of the JOINTDEFAULT formula that uses the block, if there is one. */
async function probabilitiesFor(
  host: Parameters<typeof valueOf>[0],
  block: SheetArea,
  calls: readonly SheetCall[],
): Promise<Probabilities | undefined> {
  const user = calls.find((call) => {
    const place = referredTo(argumentOf(call, "copula"), call.sheet);
    return call.name === "JOINTDEFAULT" && place && placeName(place) === placeName(block);
  });
  if (!user) return undefined;
  const cells = await valueOf(host, argumentOf(user, "probabilities"), user.sheet);
  const { names, labelled, values } = readProbabilities(inputOf("probabilities", cells));
  return { labels: labelled ? names : undefined, values };
}

interface CopulaLink {
  readonly status?: LinkStatus;
  readonly error?: string;
  /** The sheet's default probabilities, which then stand in for the draft's. */
  readonly probabilities?: Probabilities;
}

/**
 * Takes the sheet's changes into a draft that has none of its own. A draft that has some keeps
 * the block as it was loaded, so that Update asks before it overwrites a later edit.
 */
export function useCopulaLink(draft: CopulaDraft): CopulaLink {
  const pane = usePane();
  const [{ workbook, drafts }, { link }] = [pane, draft];
  const live = useSheetRead(async (call): Promise<CopulaLink> => {
    if (!link) return {};
    const { sheet } = link;
    const calls = (await workbook.sheetNames()).includes(sheet) && (await callsOn(workbook, sheet));
    const block = calls && (await findBlock(pane, link, calls));
    if (!calls || !block) return { status: { sheet, state: "lost" } };
    const now = draftOf(draft, block);
    const agrees = await sameCopula(call, draft, now);
    const follows = !agrees && (await sameCopula(call, draft, asLoaded(draft, link)));
    const kept = agrees ? now.link : { ...link, area: { ...block.area } };
    const next = follows ? now : { ...draft, link: kept };
    const isLatest = drafts.get(COPULA_DRAFT).draft === draft;
    if (isLatest && !equal(next, draft)) drafts.set(COPULA_DRAFT, next);
    return {
      status: { sheet, state: agrees || follows ? "same" : "edited" },
      probabilities: await probabilitiesFor({ workbook, call }, block, calls),
    };
  }, draft);
  if (!link) return {};
  if (live.error) return { status: { sheet: link.sheet, state: "unread" }, error: live.error };
  return live.value?.status ? live.value : { status: { sheet: link.sheet, state: "same" } };
}
