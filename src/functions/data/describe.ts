import { readData } from "../../cells/data";
import { readKeyword } from "../../cells/keyword";
import { matrixSpill } from "../../cells/matrix";
import { readNumber } from "../../cells/number";
import { checkSpillSize } from "../../cells/spill";
import { grouped } from "../../cells/text";
import { noSolution } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { times } from "../../core/numerics/arrays";
import { rollingCorrelation } from "../../core/statistics/rolling";
import { sampleCorrelation, sampleRanks } from "../../core/statistics/tasks";
import { chiPlot, independenceBand } from "../../core/tails/chi-plot";
import { declare } from "../declaration";
import { DATA, notesCell, orBlank, PAIR, readPair, SAMPLE_PAIR } from "./common";

const METHODS = {
  pearson: ["linear"],
  spearman: ["spearman's", "spearman rho", "spearman's rho", "rank"],
  kendall: ["kendall's", "kendall tau", "kendall's tau", "tau", "tau-b"],
};

const correl = declare({
  name: "CORREL",
  topic: "Dependence and tails",
  summary: "The labelled matrix of Pearson, Spearman or Kendall correlations of columns of data.",
  details: [
    "Tied values share their average rank, and Kendall's coefficient is tau-b. A row with a gap in any column is dropped from all of them.",
    "`CORREL.CONVERT` turns a rank correlation into the matrix of a Gauss copula.",
  ],
  parameters: [
    DATA,
    { name: "method", description: "pearson (the default), spearman or kendall.", optional: true },
  ],
  sample: [SAMPLE_PAIR, "kendall"],
  async compute(args, call) {
    const method = readKeyword(args.method, METHODS, "pearson");
    const { names, columns } = readData(args.data, {
      fewestColumns: 2,
      fewestRows: 2,
      varying: true,
    });
    return matrixSpill({
      labels: names,
      values: await call.run(sampleCorrelation, { columns, method }),
    });
  },
});

const rolling = declare({
  name: "CORREL.ROLLING",
  topic: "Dependence and tails",
  summary: "Pearson's correlation in a window that moves down two time series.",
  details: [
    "Column `row` is the window's last row, counted from 1 under any header. Rows with a gap are passed over. Column `correlation` is blank where a series is constant within the window.",
  ],
  parameters: [PAIR, { name: "window", description: "The number of rows in each window." }],
  sample: [SAMPLE_PAIR, 6],
  async compute(args, call) {
    const { columns, rows } = readData(args.pair, { columns: 2, fewestRows: 2, varying: true });
    const window = readNumber(args.window, { whole: true, from: 2, upTo: rows.length });
    const values = await call.run(rollingCorrelation, { columns, window });
    return [
      ["row", "correlation"],
      ...times(values.length, (i) => [rows[i + window - 1], orBlank(values[i])]),
    ];
  },
});

const ranks = declare({
  name: "RANKS",
  topic: "Dependence and tails",
  summary: "Pseudo-observations: each value's rank in its column, divided by the rows plus 1.",
  details: [
    "Tied values share their average rank, and rows with a gap are dropped. The result has a header if the data have one. A scatter chart of two columns shows their copula.",
  ],
  parameters: [DATA],
  sample: [SAMPLE_PAIR],
  async compute({ data }, call) {
    const { names, labelled, columns, rows } = readData(data, { fewestRows: 2 });
    const header = labelled ? [[...names]] : [];
    checkSpillSize(header.length + rows.length, names.length);
    const uniforms = await call.run(sampleRanks, columns);
    return [...header, ...times(rows.length, (row) => uniforms.map((column) => column[row]))];
  },
});

const CHI_COLUMNS = ["lambda", "chi", "lower band", "upper band", "row", "notes"];
const MOST_CHI_POINTS = Math.floor(LIMITS.spillCells / CHI_COLUMNS.length) - 1;

const chiplot = declare({
  name: "CHIPLOT",
  topic: "Dependence and tails",
  summary: "The points of a chi-plot, which shows where in their range two columns are dependent.",
  details: [
    "Plot `chi` against `lambda`. Under independence about 95% of the points lie between `lower band` and `upper band`. The tails are at both ends of lambda's range. `row` is the point's row in the data.",
    `Points come by rising lambda. The two lowest and two highest rows of either column have none. Of more than ${grouped(MOST_CHI_POINTS)} points an evenly spaced selection is shown, each still computed from all the rows.`,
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
    const count = Math.min(rows.length, MOST_CHI_POINTS);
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

export const DESCRIPTIVE_FUNCTIONS = [correl, rolling, ranks, chiplot];
