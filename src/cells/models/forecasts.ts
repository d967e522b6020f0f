import { badInput } from "../../core/failure";
import type { Input } from "../cell";
import { type Data, readData } from "../data";
import { cellCount } from "../grid";
import { grouped } from "../text";

const SERIES = { columns: 1, ordered: true, minRows: 1 } as const;

/** A period's positions among the losses and among the forecasts. */
type Period = readonly [loss: number, forecast: number];

function joined<Key>(losses: readonly Key[], forecasts: readonly Key[]): Period[] {
  const positions = new Map(forecasts.map((key, at) => [key, at]));
  return losses.flatMap((key, at) =>
    positions.has(key) ? [[at, positions.get(key)!] as const] : [],
  );
}

function byDate(name: string, losses: readonly string[], forecasts: readonly string[]): Period[] {
  if (losses.length === forecasts.length && losses.every((date, at) => date === forecasts[at])) {
    return losses.map((_, at) => [at, at]);
  }
  if ([losses, forecasts].some((dates) => new Set(dates).size < dates.length)) {
    throw badInput(
      `${name}: the dates differ from those of the losses and some repeat, so the periods cannot be paired. Give both the same dates.`,
    );
  }
  return joined(losses, forecasts);
}

/** Each observation's row under the header. Without one, blanks on top are periods too. */
function rowsOf({ cells }: Input, { labelled, rows, storedRows = rows }: Data): number[] {
  const line = cells.length === 1 ? cells[0].map((cell) => [cell]) : cells;
  const blanks = labelled ? 0 : line.findIndex((row) => row.some((cell) => cell !== null));
  const shift = Math.max(0, blanks + 1 - storedRows.reduce((a, b) => Math.min(a, b)));
  return Array.from(storedRows, (row) => row + shift);
}

/** Side by side as they are stored. If either is dated, its dates order both. */
function byRow(inputs: readonly [Input, Input], losses: Data, forecasts: Data): Period[] {
  const [own, other] = [rowsOf(inputs[0], losses), rowsOf(inputs[1], forecasts)];
  const [last, otherLast] = [own, other].map((rows) => rows.reduce((a, b) => Math.max(a, b)));
  const areAlike =
    losses.labelled === forecasts.labelled &&
    inputs[0].cells.length > 1 &&
    inputs[0].cells.length === inputs[1].cells.length;
  if (last !== otherLast && !areAlike) {
    throw badInput(
      `${inputs[1].name}: found ${grouped(otherLast)} rows against ${grouped(last)} of losses. Give one forecast for each period (NA for a gap in the last), or one number for all.`,
    );
  }
  const periods = joined(own, other);
  return forecasts.dates ? periods.sort((a, b) => a[1] - b[1]) : periods;
}

/** Each period's loss and the VaR that was forecast for it, oldest first. */
export function readForecasts(
  lossInput: Input,
  forecastInput: Input,
): [loss: number, forecast: number][] {
  const losses = readData(lossInput, { ...SERIES, minRows: 2 });
  const forecasts = readData(forecastInput, SERIES);
  const [[loss], [forecast]] = [losses.columns, forecasts.columns];
  if (forecast.length === 1 && cellCount([forecastInput.cells]) <= 2) {
    return Array.from(loss, (value) => [value, forecast[0]]);
  }
  const periods =
    losses.dates && forecasts.dates
      ? byDate(forecastInput.name, losses.dates, forecasts.dates)
      : byRow([lossInput, forecastInput], losses, forecasts);
  if (periods.length < Math.max(2, Math.min(loss.length, forecast.length) / 2)) {
    throw badInput(
      `${forecastInput.name}: only ${grouped(periods.length)} of the ${grouped(loss.length)} losses have a forecast for their period. Give one for each, with dates written in the same way, or one number for all.`,
    );
  }
  const unpaired = loss.length + forecast.length - 2 * periods.length;
  if (unpaired > 0)
    lossInput.note(`periods without both a loss and a forecast were dropped: ${grouped(unpaired)}`);
  return periods.map(([at, forecastAt]) => [loss[at], forecast[forecastAt]]);
}
