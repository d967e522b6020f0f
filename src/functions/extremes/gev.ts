import { readSample } from "../../cells/data";
import { MEASURE_OPTIONS, numberOption, readOptions } from "../../cells/options";
import type { ReportRow } from "../../cells/report";
import { distributionOf } from "../../core/distributions/families";
import { blockMaxima } from "../../core/extremes/fits";
import { noSolution } from "../../core/failure";
import { INTERVAL_COLUMNS } from "../common/intervals";
import { FIELD, OPTIONS } from "../common/parameters";
import { SAMPLE_LOSSES } from "../common/samples";
import { declare } from "../declaration";
import { ERRORS_HELP, fittedRow, parameterRows, SHAPE_FIELDS, shapeNotes } from "./fit-report";

const PERIODS = [10, 20, 50, 100, 200, 1000];

export const gevFit = declare({
  name: "GEV.FIT",
  topic: "Dependence and tails",
  returns: "report",
  summary: "Fits the generalised extreme value distribution to block maxima, with return levels.",
  details: [ERRORS_HELP],
  parameters: [
    { name: "maxima", description: "One column: the largest loss of each year or other block." },
    FIELD,
    OPTIONS,
  ],
  fields: {
    location: "The location.",
    ...SHAPE_FIELDS,
    "return level": "The loss exceeded once in `period` blocks on average.",
    "return level 100": `The same for a fixed period: ${PERIODS.join(", ")}.`,
    observations: "The maxima used.",
  },
  options: { period: "The return period in blocks. The default is 1 / (1 - level), so 200." },
  sample: [SAMPLE_LOSSES, "shape"],
  async compute(args, call) {
    const maxima = readSample(args.maxima);
    const { measure, extras, noteUnused } = readOptions(
      args.options,
      {
        period: numberOption({ above: 1, upTo: 1e12 }),
      },
      MEASURE_OPTIONS,
    );
    if (extras.period) noteUnused("level", "period is given");
    if (measure.kind === "ES")
      call.note("options, measure: there is no ES here, so it sets only the default level");
    const fit = await call.run(blockMaxima, maxima);
    if (!fit.converged) {
      throw noSolution(
        "maxima: the GEV fit did not converge. Its likelihood has no peak, as happens with very few maxima or many that equal the smallest.",
      );
    }
    shapeNotes(fit).forEach(call.note);
    const returnLevel = (label: string, chance: number): ReportRow =>
      fittedRow(label, fit, (parameters) =>
        distributionOf({ family: "gev", ...parameters }).quantile(1 - chance, chance),
      );
    const chance = extras.period ? 1 / extras.period : 1 - measure.level;
    return {
      unit: "amount",
      columns: INTERVAL_COLUMNS,
      rows: [
        ...parameterRows(fit),
        returnLevel("return level", chance),
        ...PERIODS.map((period) => returnLevel(`return level ${period}`, 1 / period)),
        { label: "observations", unit: "count", value: maxima.length },
      ],
      method: "maximum likelihood",
      measure: { kind: "VaR", level: extras.period ? 1 - chance : measure.level },
    };
  },
});
