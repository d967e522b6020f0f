import type { Block } from "../../cells/block";
import { readPair } from "../../cells/data";
import { positionOfName } from "../../cells/names";
import { MEASURE_OPTIONS, levelOption, readOptions } from "../../cells/options";
import { rounded, shown } from "../../cells/text";
import { sortedQuantile } from "../../core/distributions/empirical";
import { badInput, noSolution } from "../../core/failure";
import { conditionalTail, MIN_EXCEEDANCES, SEARCHED_POWERS } from "../../core/tails/conditional";
import type { Figures } from "../../core/tails/rank-statistic";
import { INTERVAL_COLUMNS } from "../common/intervals";
import { FIELD, OPTIONS, PAIR } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { declare } from "../declaration";
import { bootstrap, bootstrapHelp, bootstrapOptions } from "./bootstrap";

const RESAMPLES = 200;
const USEFUL_EXCEEDANCES = 30;

/** The 90% level, or a lower one in a short sample. */
function defaultThreshold(rows: number): number {
  return Math.max(0.5, Math.min(0.9, 1 - (USEFUL_EXCEEDANCES + 0.5) / (rows + 1)));
}

function givenColumn(block: Block<string>, option: string, names: readonly string[]): number {
  if (!block.isGiven(option)) return 0;
  const text = block.text(option);
  if (/^[12]$/.test(text)) return Number(text) - 1;
  return positionOfName(text, names, block.place(option), "columns");
}

function checkFit(fit: Figures, threshold: number, given: string): void {
  if (fit.exceedances < MIN_EXCEEDANCES) {
    throw badInput(
      `pair: too few rows lie beyond the threshold of ${rounded(threshold)} in ${shown(given)}: found ${fit.exceedances}, and the fit needs ${MIN_EXCEEDANCES}. Lower the threshold or add rows.`,
    );
  }
  if (fit.a === undefined) {
    throw noSolution(
      "pair: the fit did not converge, because beyond the threshold one column is constant or fixed exactly by the other.",
    );
  }
}

export const tailConditional = declare({
  name: "TAIL.CONDITIONAL",
  topic: "Dependence and tails",
  returns: "report",
  summary: "Heffernan and Tawn's model of one column when the other is extreme.",
  details: [
    "On Laplace scales, beyond the threshold, y = a x + x^b e with residuals e of mean m and standard deviation s. The extremes stay tied in the limit only if a = 1 and b = 0. The model carries the dependence on to a `level` that the data may not reach.",
    "Columns `lower` and `upper` bound a 95% bootstrap interval.",
  ],
  parameters: [PAIR, FIELD, OPTIONS],
  fields: {
    a: "The slope, from -1 to 1.",
    b: "The power of x by which the scatter grows, below 1.",
    m: "The residuals' mean.",
    s: "The residuals' standard deviation.",
    loglik: "The log-likelihood, were the residuals normal.",
    threshold: "The level beyond which rows were fitted.",
    exceedances: "How many rows those are.",
    "conditional probability":
      "The chance that the other column passes the level, given that the first does.",
    "joint probability": "The chance that both pass it.",
    "median level":
      "The other column's median in that distress, as a level of its own distribution.",
    "conditional median": "That median in the column's units, read from the sample.",
  },
  options: {
    threshold: "A level from 50%. The default is 90%, or lower so as to leave 30 rows.",
    given: "The column that is extreme, by name or as 1 (the default) or 2.",
    ...bootstrapHelp(RESAMPLES),
  },
  sample: [SAMPLE_PAIR, "a"],
  async compute(args, call) {
    const { names, columns } = readPair(args.pair);
    const count = columns[0].length;
    const options = readOptions(
      args.options,
      {
        threshold: levelOption,
        given: (block: Block<string>, option: string) => givenColumn(block, option, names),
        ...bootstrapOptions(count, RESAMPLES),
      },
      [...MEASURE_OPTIONS, "seed"],
    );
    const { threshold = defaultThreshold(count), given } = options.extras;
    const { level } = options.measure;
    if (options.measure.kind === "ES")
      call.note("options, measure: there is no ES here, so it sets only the default level");
    if (threshold < 0.5 || threshold > level) {
      throw badInput(
        `options, threshold: found ${threshold}; it must be from 0.5 up to the level, which is ${level}.`,
      );
    }
    const input = { columns: [columns[given], columns[1 - given]], settings: { threshold, level } };
    const [fit] = await call.run(conditionalTail, input);
    checkFit(fit, threshold, names[given]);
    if (Math.abs(fit.a) === 1) call.note(`a is on its boundary of ${fit.a}`);
    if (fit.b === SEARCHED_POWERS[0] || fit.b === SEARCHED_POWERS.at(-1))
      call.note(`b is on its boundary of ${fit.b}`);
    if (fit["median level"] > 1 - 1 / count)
      call.note("the conditional median is beyond the sample, whose largest value stands in");

    const { row, sampling } = await bootstrap(
      call,
      args.field,
      conditionalTail,
      input,
      fit,
      options,
    );
    const sorted = columns[1 - given].slice().sort();
    const median = (figures: Figures): number => sortedQuantile(sorted, figures["median level"]);
    return {
      unit: "number",
      columns: INTERVAL_COLUMNS,
      rows: [
        ...["a", "b", "m", "s"].map((label) => row(label)),
        { label: "loglik", value: fit.loglik, error: "" },
        { label: "threshold", unit: "probability", value: threshold },
        { label: "exceedances", unit: "count", value: fit.exceedances },
        ...["conditional probability", "joint probability", "median level"].map((label) => ({
          ...row(label),
          unit: "probability" as const,
        })),
        { ...row("conditional median", median(fit), median), unit: "amount" },
      ],
      method: "Heffernan-Tawn, bootstrap",
      measure: { kind: "VaR", level },
      sampling,
    };
  },
});
