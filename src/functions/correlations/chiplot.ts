import { readPair } from "../../cells/data";
import { grouped } from "../../cells/text";
import { noSolution } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { times } from "../../core/numerics/arrays";
import { chiPlot, independenceBand } from "../../core/tails/chi-plot";
import { notesCell } from "../common/notes";
import { PAIR } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { declare } from "../declaration";

const CHI_COLUMNS = ["lambda", "chi", "lower band", "upper band", "row", "notes"];
const MAX_CHI_POINTS = Math.floor(LIMITS.spillCells / CHI_COLUMNS.length) - 1;

export const chiplot = declare({
  name: "CHIPLOT",
  topic: "Dependence and tails",
  returns: "table",
  summary: "The points of a chi-plot, which shows where in their range two columns are dependent.",
  details: [
    "Plot `chi` against `lambda`. Under independence about 95% of the points lie between `lower band` and `upper band`. The tails are at both ends of lambda's range. `row` is the point's row in the data.",
    `Points come by rising lambda. The two lowest and two highest rows of either column have none. Of more than ${grouped(MAX_CHI_POINTS)} points an evenly spaced selection is shown, each still computed from all the rows.`,
  ],
  parameters: [PAIR],
  sample: [SAMPLE_PAIR],
  async compute({ pair }, call) {
    const data = readPair(pair);
    const { rows, lambda, chi } = await call.run(chiPlot, data.columns);
    if (rows.length === 0) {
      throw noSolution(
        "pair: too few rows to plot. Every row is among the two lowest or the two highest of a column, and a chi-plot leaves those out.",
      );
    }
    const count = Math.min(rows.length, MAX_CHI_POINTS);
    if (count < rows.length)
      call.note(`${grouped(count)} of ${grouped(rows.length)} points are shown, evenly spaced`);
    const band = independenceBand(data.rows.length);
    const points = times(count, (i) => {
      const row = rows[Math.round((i * (rows.length - 1)) / Math.max(1, count - 1))];
      return [
        lambda[row],
        chi[row],
        -band,
        band,
        data.rows[row],
        i ? "" : notesCell(i, call.notes()),
      ];
    });
    return [CHI_COLUMNS, ...points];
  },
});
