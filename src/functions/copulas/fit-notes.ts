import type { Data } from "../../cells/data";
import { familyLabel } from "../../cells/models/copulas/family";
import { listed, shown } from "../../cells/text";
import {
  type CopulaFit,
  isOnBoundary,
  type Parameter,
  parametersOf,
} from "../../core/copulas/fitting/fit";
import type { Overview } from "../../core/copulas/fitting/overview";
import { isHeaped } from "../common/notes";
import type { Call } from "../declaration";

const FEW_ROWS = 30;

function meaningOf({ shape, copula }: CopulaFit, { name, value, searched }: Parameter): string {
  if (name === "df") {
    return value === searched.high
      ? "gauss does as well"
      : "the joint tails are heavier than t allows";
  }
  if (Math.abs(value) === searched.high) return "the dependence is nearly perfect";
  const sign = shape.rotation % 180 === 0 ? "positive" : "negative";
  const turned = familyLabel({ ...shape, rotation: sign === "positive" ? 90 : 0 });
  const instead = copula.dimension === 2 ? `${turned}, frank or gauss` : "gauss or a vine";
  return `it finds no ${sign} dependence, so try ${instead}`;
}

export function boundaryNotes(fit: CopulaFit): string[] {
  const notes = parametersOf(fit)
    .filter(isOnBoundary)
    .map(
      (one) =>
        `${one.name} is on the boundary of its range, at ${one.value}: ${meaningOf(fit, one)}`,
    );
  return [...new Set(notes)];
}

/** The two columns whose ranks are the most alike or the most opposed. */
export function closestColumns({ names }: Data, { closest, rankCorrelation }: Overview): string {
  const [first, second] = closest.map((j) => shown(names[j]));
  return `${first} and ${second} have a rank correlation of ${Number(rankCorrelation.toFixed(4))}`;
}

/** What makes any copula's fit to these data doubtful. */
export function noteDoubts(call: Call, data: Data, overview: Overview): void {
  const rows = data.columns[0].length;
  if (rows < FEW_ROWS)
    call.note(`${rows} rows say little about a copula, least of all about its tails`);
  const tied = data.names.filter((_, j) => isHeaped(overview.largestTies[j], rows));
  if (tied.length > 0) {
    call.note(
      `over a fifth of the rows share one value in ${listed(tied, 8)}: a copula assumes few ties, so the fit is biased`,
    );
  }
  if (Math.abs(overview.rankCorrelation) > 0.9999) call.note(closestColumns(data, overview));
}
