import type { Bancassurance } from "../../cells/models/bancassurance/firms";
import { firmCapital, type Members } from "../../core/bancassurance/capital-study";
import { type Band, bandLevels } from "../../core/measures/band-keeper";
import { type Figure, valueOf } from "../../core/measures/estimate";
import { inWholeReplicates } from "../../core/sampling/sampling";
import type { Call } from "../declaration";

/** A larger pilot narrows the bands, whose losses travel between threads. */
const PILOT_SHARE = 1 / 32;

/** With fewer paths than this beyond the lowest level, keeping them all is quicker than a pilot. */
const LONG_TAIL = 2 ** 15;

function ascending(values: readonly number[]): number[] {
  return [...values].sort((a, b) => a - b);
}

async function pilotBands(
  call: Call,
  { model, sampling }: Bancassurance,
  members: Members,
  levels: readonly number[],
): Promise<Band[]> {
  const paths = inWholeReplicates(PILOT_SHARE * sampling.paths);
  const edges = levels.map((level) => bandLevels(level, paths));
  const inner = ascending(edges.flat().filter((edge) => edge > 0 && edge < 1));
  const question = { members, levels: inner };
  const pilot = await call.simulate(firmCapital, model, question, { ...sampling, paths });
  const lossAt = (edge: number, open: number): number =>
    inner.includes(edge) ? pilot.meanLoss + valueOf(pilot.byLevel[inner.indexOf(edge)].VaR) : open;
  return edges.map(([low, high]) => [lossAt(low, -Infinity), lossAt(high, Infinity)]);
}

/** Each group's capital at each level, all from the same paths. */
export async function capitalAtLevels(
  call: Call,
  input: Bancassurance,
  groups: readonly Members[],
  asked: readonly number[],
): Promise<Figure[][]> {
  const { model, measure, sampling } = input;
  const levels = ascending(asked);
  // Every pilot ends before the main run starts, so that its questions share one simulation.
  const bands =
    (1 - levels[0]) * sampling.paths > LONG_TAIL
      ? await Promise.all(groups.map((members) => pilotBands(call, input, members, levels)))
      : undefined;
  return Promise.all(
    groups.map(async (members, at) => {
      const question = { members, levels, bands: bands?.[at] };
      const { byLevel } = await call.simulate(firmCapital, model, question, sampling);
      return asked.map((level) => byLevel[levels.indexOf(level)][measure.kind]);
    }),
  );
}
