import { columnName } from "./columns";
import type { ColumnReading } from "./reading";
import type { Body } from "./rows";
import type { ReadColumn } from "./values";
import { namesAmounts } from "./wording";

/** Fewer values than this may run in ones by chance, or in an example. */
const FEWEST = 5;
/** From here a run is no chance wherever it starts, and the data are no worked example. */
const MANY = 20;

const YEARS = [1900, 2100] as const;

/** A long count may skip this often, as it does after a filter. */
const MOST_SKIPS = 0.2;

/** The column's numbers in the rows of data, if they are whole and only rise or only fall. */
function runIn(numbers: Float64Array, { start, end }: Body, skipped: Set<number>): number[] {
  const run: number[] = [];
  for (let row = start; row < end; row++) {
    const value = numbers[row];
    if (Number.isNaN(value) || skipped.has(row)) continue;
    const turns = run.length > 1 && (value - run[run.length - 1]) * (run[1] - run[0]) <= 0;
    if (turns || !Number.isInteger(value)) return [];
    run.push(value);
  }
  return run;
}

function countsRows(run: readonly number[]): boolean {
  const skips = run.filter((value, at) => at > 0 && Math.abs(value - run[at - 1]) !== 1).length;
  if (run.length >= MANY) return skips <= MOST_SKIPS * run.length;
  const areYears = run[0] >= YEARS[0] && run[0] <= YEARS[1];
  const startsCount = (run[0] === 0 || run[0] === 1) && run[1] > run[0];
  return run.length >= FEWEST && skips === 0 && (startsCount || areYears);
}

/** A, B, C or x, y, as in a worked example; not i, x, y. */
function areLettered(risks: readonly ColumnReading[]): boolean {
  const first = risks[0].heading.charCodeAt(0);
  return risks.every(({ heading }, at) => heading === String.fromCharCode(first + at));
}

/** Beside ranks, or values that only rise or only fall, a run is a variable like the others. */
function isLikeRun(values: Float64Array, run: readonly number[]): boolean {
  const moves = (sign: number): boolean =>
    values.every((value, at) => at === 0 || sign * (value - values[at - 1]) >= 0);
  const [low, high] = [run[0], run[run.length - 1]].sort((a, b) => a - b);
  return (
    moves(1) ||
    moves(-1) ||
    values.every((value) => value >= low - 1 && value <= high && Number.isInteger(2 * value))
  );
}

export interface Counter {
  readonly remark: string;
  /** Unless its place, its heading or the other columns suggest that it is meant as a variable. */
  readonly objection?: string;
}

/**
 * Columns that were read as risks but count in ones, as row numbers and years do. None is set aside
 * unasked, since the columns after it would then answer to other names and positions.
 */
export function countersIn(
  name: string,
  columns: readonly ReadColumn[],
  readings: readonly ColumnReading[],
  body: Body,
): Counter[] {
  const risks = readings.filter(({ role }) => role === "risk");
  if (risks.length < 2) return [];
  const skipped = new Set(body.skipped.map(({ row }) => row));
  return risks.flatMap((risk): Counter[] => {
    const run = runIn(columns[risk.position].numbers!, body, skipped);
    if (!countsRows(run)) return [];
    const column = `column ${columnName(risk)}`;
    const remark = `${column} counts in ones but was read as a risk; head it "row" if it is not one`;
    const isMeant =
      risks.length < 3 ||
      risk !== risks[0] ||
      namesAmounts(risk.heading) ||
      areLettered(risks) ||
      risks.some((other) => other !== risk && isLikeRun(other.values!, run));
    if (isMeant) return run.length < MANY ? [] : [{ remark }];
    const advice = risk.heading
      ? 'Head it "row" if it numbers the rows, or end its heading with "loss" if it holds amounts.'
      : 'Leave it out of the range if it numbers the rows, or add a header that calls it "loss".';
    const objection = `${name}, ${column}: it runs ${run.slice(0, 3).join(", ")} and so on, as row numbers do. ${advice}`;
    return [{ remark, objection }];
  });
}
