import { readPair } from "../../cells/data";
import { numberOption, type OptionReader, readOptions } from "../../cells/options";
import type { ReportRow } from "../../cells/report";
import {
  pathStops,
  PLATEAU_DEPTH,
  tailCoefficients,
  TAILS,
  usualTailRows,
} from "../../core/tails/coefficients";
import { ANGULAR_MIDPOINTS, extremalDependence, PICKANDS_WEIGHTS } from "../../core/tails/extremal";
import { INTERVAL_COLUMNS } from "../common/intervals";
import { FIELD, OPTIONS, PAIR } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { declare } from "../declaration";
import { bootstrap, bootstrapHelp, bootstrapOptions } from "./bootstrap";

const RESAMPLES = 1000;
const K_HELP =
  "How many rows make a tail. The default is the square root of the rows, rounded down.";

function tailRowsOption(rows: number): OptionReader<number> {
  return numberOption({ whole: true, from: 1, below: rows }, usualTailRows(rows));
}

/** Fills the column after the interval. */
function withPlace(row: ReportRow, place: number | undefined): ReportRow {
  return { ...row, parts: [row.parts?.[0], row.parts?.[1], place] };
}

export const tailEstimate = declare({
  name: "TAILDEP.ESTIMATE",
  topic: "Dependence and tails",
  returns: "report",
  summary: "Tail dependence coefficients estimated from ranks, with bootstrap intervals.",
  details: [
    "Columns `lower` and `upper` bound a 95% percentile interval. Column `k` says how deep into the tail each estimate looks; for a plateau it is where the plateau starts.",
    "The estimates describe the tail that the data reach. They are above 0 for a Gauss copula too, whose coefficients are 0 only in the limit.",
  ],
  parameters: [PAIR, FIELD, OPTIONS],
  fields: {
    "joe upper": "2 less the share of k taken by rows that are among the top k of either column.",
    "schmidt-stadtmueller upper": "The share of the top k rows that are so in both columns.",
    "schmidt-stadtmueller lower": "The same for the bottom k.",
    "caillault-guegan upper": `The mean of that share over its first plateau, as k grows. If none ends within ${PLATEAU_DEPTH} √n rows, the mean over k = 1 to √n.`,
    "caillault-guegan lower": "The same for the lower tail.",
    k: "The k used.",
    observations: "The complete rows.",
    "upper path 1":
      "The upper share at k/2. Paths 2 to 12 go on in steps of k/2, to plot against column `k`.",
    "lower path 1": "The same for the lower tail.",
  },
  options: {
    k: K_HELP,
    p: "Takes Caillault and Guégan's mean over k = 1 to p, in place of the plateau.",
    ...bootstrapHelp(RESAMPLES),
  },
  sample: [SAMPLE_PAIR, "joe upper"],
  async compute(args, call) {
    const { columns } = readPair(args.pair);
    const count = columns[0].length;
    const options = readOptions(
      args.options,
      {
        k: tailRowsOption(count),
        p: numberOption({ whole: true, from: 1, upTo: count }),
        ...bootstrapOptions(count, RESAMPLES),
      },
      ["seed"],
    );
    const { k, p } = options.extras;
    const input = { columns, settings: { k, p } };
    const [observed] = await call.run(tailCoefficients, input);
    const { row, sampling } = await bootstrap(
      call,
      args.field,
      tailCoefficients,
      input,
      observed,
      options,
    );

    const atK = ["joe upper", ...TAILS.map((tail) => `schmidt-stadtmueller ${tail}`)];
    if (atK.some((label) => observed[label] < 0 || observed[label] > 1)) {
      call.note("ties at the cut-off push an estimate outside 0 to 1; try another k");
    } else if (Math.abs(observed[atK[0]] - observed[atK[1]]) > 1e-9) {
      call.note("ties at the cut-off make the two upper estimates differ");
    }
    const plateaus = TAILS.map((tail) => {
      const start = observed[`${tail} start`];
      const depth = p ?? (start || usualTailRows(count));
      if (!p && !start) {
        call.note(
          `the ${tail} path has no plateau in the tail, so its Caillault-Guégan estimate is the mean over k = 1 to ${depth}`,
        );
      }
      return withPlace(row(`caillault-guegan ${tail}`), depth);
    });
    return {
      unit: "number",
      columns: [...INTERVAL_COLUMNS, { label: "k", unit: "count" }],
      rows: [
        ...atK.map((label) => withPlace(row(label), k)),
        ...plateaus,
        { label: "k", unit: "count", value: k },
        { label: "observations", unit: "count", value: count },
        ...TAILS.flatMap((tail) =>
          pathStops(count, k).map((stop, i) => withPlace(row(`${tail} path ${i + 1}`), stop)),
        ),
      ],
      method: "ranks, bootstrap",
      sampling,
    };
  },
});

export const tailExtremal = declare({
  name: "TAIL.EXTREMAL",
  topic: "Dependence and tails",
  returns: "report",
  summary: "The extremal coefficient, Pickands function and angular measure of two columns.",
  details: [
    "The Pickands function is estimated as Capéraà, Fougères and Genest do, which supposes an extreme-value copula. Columns `lower` and `upper` bound a 95% bootstrap interval, and column `w` is the axis to plot against.",
  ],
  parameters: [PAIR, FIELD, OPTIONS],
  fields: {
    "extremal coefficient": "From 1, full dependence, to 2, independence.",
    "upper tail coefficient": "2 less the extremal coefficient.",
    k: "The rows behind the angular measure.",
    observations: "The complete rows.",
    "pickands 0.5": "The Pickands function, for w from 0 to 1 in steps of 0.05.",
    "angular 0.45":
      "The share of the k most extreme rows in the tenth of the angles around this one, from 0.05 to 0.95. Near 1 the first column is extreme alone; mass in the middle means joint extremes.",
  },
  options: { k: K_HELP, ...bootstrapHelp(RESAMPLES) },
  sample: [SAMPLE_PAIR, "extremal coefficient"],
  async compute(args, call) {
    const { columns } = readPair(args.pair);
    const count = columns[0].length;
    const options = readOptions(
      args.options,
      {
        k: tailRowsOption(count),
        ...bootstrapOptions(count, RESAMPLES),
      },
      ["seed"],
    );
    const input = { columns, settings: { k: options.extras.k } };
    const [observed] = await call.run(extremalDependence, input);
    const { row, sampling } = await bootstrap(
      call,
      args.field,
      extremalDependence,
      input,
      observed,
      options,
    );
    return {
      unit: "number",
      columns: [...INTERVAL_COLUMNS, "w"],
      rows: [
        row("extremal coefficient"),
        row("upper tail coefficient"),
        { label: "k", unit: "count", value: options.extras.k },
        { label: "observations", unit: "count", value: count },
        ...PICKANDS_WEIGHTS.map((w) => withPlace(row(`pickands ${w}`), w)),
        ...ANGULAR_MIDPOINTS.map((w) => withPlace(row(`angular ${w}`), w)),
      ],
      method: "CFG estimator, bootstrap",
      sampling,
    };
  },
});
