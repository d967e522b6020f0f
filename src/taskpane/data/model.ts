import type { Rows, Spill } from "../../cells/cell";
import { type Data, readData } from "../../cells/data";
import type { TypedResult } from "../../cells/typed-result";
import { times } from "../../core/numerics/arrays";
import { type Pair, pairBlock, specOf } from "../copula/model";
import { inputOf } from "../report";
import { placeName, readArea } from "../sheet/reading";
import { series } from "../typed-report";
import type { CallForSpill } from "../use-live";
import type { SheetArea, Workbook } from "../workbook";

/** More would only fill a chart with ink. */
const MAX_POINTS = 2000;

/** A corner is charted only if perfect dependence would put this many rows in it. */
const MIN_IN_TAIL = 10;

export interface Sample extends Data {
  readonly place: SheetArea;
  readonly values: Rows;
}

export function sampleIn(place: SheetArea, values: Rows): Sample {
  const input = inputOf(placeName(place), values);
  return { ...readData(input, { minColumns: 2, varying: true }), place, values };
}

export async function readSample(workbook: Workbook, place: SheetArea): Promise<Sample> {
  return sampleIn(place, (await readArea(workbook, place)).values);
}

/** The complete rows, so that the charts show the very data that the fits use. */
function rowsAt({ columns, rows }: Sample, positions: readonly number[]): number[][] {
  return times(rows.length, (row) => positions.map((at) => columns[at][row]));
}

export function thinned<Item>(items: readonly Item[]): Item[] {
  const count = Math.min(items.length, MAX_POINTS);
  return times(count, (at) => items[Math.floor((at * items.length) / count)]);
}

export interface RankPreview {
  readonly names: readonly string[];
  readonly points: Spill;
  readonly tau: number;
}

export async function previewRanks(
  call: CallForSpill,
  sample: Sample,
  pair: Pair,
): Promise<RankPreview> {
  const rows = rowsAt(sample, pair);
  const [ranks, taus] = await Promise.all([
    call("RANKS", rows),
    call.typed("CORREL", rows, "kendall"),
  ]);
  const names = pair.map((at) => sample.names[at]);
  return { names, points: thinned(ranks), tau: series(taus, String(taus.cells[0][2]))[0] };
}

export function previewChi(call: CallForSpill, sample: Sample, pair: Pair): Promise<TypedResult> {
  return call.typed("CHIPLOT", rowsAt(sample, pair));
}

export function previewExcess(
  call: CallForSpill,
  sample: Sample,
  column: number,
): Promise<TypedResult> {
  return call.typed("GPD.THRESHOLDS", rowsAt(sample, [column]));
}

export interface Candidate {
  readonly family: string;
  /** Its AIC less the best one's. */
  readonly behind: number;
  readonly upper: number;
  /** NaN without a test. */
  readonly pValue: number;
}

export interface Ranking {
  /** The families that have a fit, best first. */
  readonly candidates: readonly Candidate[];
  readonly table: TypedResult;
  /** On the tests, if they were run. */
  readonly notes: string;
}

export async function previewRanking(
  call: CallForSpill,
  { values }: Sample,
  tested: boolean,
): Promise<Ranking> {
  const table = await call.typed("COPULA.SELECT", values, tested ? null : [["resamples", "0"]]);
  const [aic, upper, pValue] = ["aic", "upper", "p-value"].map((name) => series(table, name));
  const candidates = table.body().map(([family], at) => ({
    family: String(family),
    behind: aic[at] - aic[0],
    upper: upper[at],
    pValue: pValue[at],
  }));
  return {
    candidates: candidates.filter(({ behind }) => !Number.isNaN(behind)),
    table,
    notes: tested ? String(table.body()[0][table.cells[0].indexOf("notes")]) : "",
  };
}

export interface FitPreview {
  readonly family: string;
  readonly report: TypedResult;
  readonly block: Spill;
  /** TAIL.CURVE of the pair, against the fitted copula. */
  readonly curve: TypedResult;
  /** For each of its rows, whether there are enough data in that corner. */
  readonly rowsShown: readonly boolean[];
}

export async function previewFit(
  call: CallForSpill,
  sample: Sample,
  family: string,
  pair: Pair,
): Promise<FitPreview> {
  const report = await call.typed("COPULA.FIT", sample.values, family);
  const block = report.result() as Spill;
  const reached = (level: number): boolean =>
    sample.rows.length * Math.min(level, 1 - level) >= MIN_IN_TAIL;
  const curve = await call.typed(
    "TAIL.CURVE",
    rowsAt(sample, pair),
    null,
    pairBlock(specOf(block), pair),
  );
  const kept = series(curve, "level").map(reached);
  const rowsShown = kept.filter(Boolean).length > 2 ? kept : kept.map(() => true);
  return { family, report, block, curve, rowsShown };
}
