import type { Input } from "../../cells/cell";
import { asksOnlyForValues } from "../../cells/field";
import { numberOption, type OptionReader, type Options } from "../../cells/options";
import type { Report, ReportRow, Undefined } from "../../cells/report";
import { sortedQuantile } from "../../core/distributions/empirical";
import { standardDeviation } from "../../core/numerics/arrays";
import type { Figures, RankStatistic } from "../../core/tails/rank-statistic";
import { inParts } from "../common/parallel";
import type { Call } from "../declaration";

const MAX_RESAMPLES = 100_000;
const PARTS = 8;

export function bootstrapHelp(resamples: number): Record<string, string> {
  return {
    resamples: `Bootstrap resamples behind the standard errors and intervals: ${resamples} by default, 0 for none.`,
    block: "For time series, how many consecutive rows are resampled together. Default 1.",
  };
}

type BootstrapReaders = Record<"resamples" | "block", OptionReader<number>>;

export function bootstrapOptions(rows: number, resamples: number): BootstrapReaders {
  return {
    resamples: numberOption({ whole: true, from: 0, upTo: MAX_RESAMPLES }, resamples),
    block: numberOption({ whole: true, from: 1, upTo: Math.floor(rows / 2) }, 1),
  };
}

interface Bootstrap {
  /** A row with its standard error and the ends of its 95% percentile interval. */
  row(
    label: string,
    value?: number | Undefined,
    resampled?: (figures: Figures) => number,
  ): ReportRow;
  /** The report's `paths` row counts the resamples. */
  readonly sampling: Report["sampling"];
}

export async function bootstrap<Settings>(
  call: Call,
  field: Input,
  statistic: RankStatistic<Settings>,
  input: { readonly columns: readonly Float64Array[]; readonly settings: Settings },
  observed: Figures,
  { sampling: { seed }, extras }: Pick<Options<BootstrapReaders>, "sampling" | "extras">,
): Promise<Bootstrap> {
  const count = asksOnlyForValues(field) ? 0 : extras.resamples;
  const resamples = await inParts(count, PARTS, (from, to) =>
    call.run(statistic, { ...input, resamples: { seed, block: extras.block, from, to } }),
  );
  return {
    sampling: { paths: extras.resamples, seed, sampler: "random" },
    row(label, value = observed[label], resampled = (figures) => figures[label]) {
      const values = Float64Array.from(resamples, resampled).filter(Number.isFinite).sort();
      if (typeof value !== "number" || values.length < 2) return { label, value, error: "" };
      if (values.length < 0.95 * count)
        call.note(`only ${values.length} of ${count} resamples gave an estimate`);
      const parts = [0.025, 0.975].map((level) => sortedQuantile(values, level));
      return { label, value, error: standardDeviation(values), parts };
    },
  };
}
