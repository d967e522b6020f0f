import { readData } from "../../cells/data";
import { readKeyword } from "../../cells/keyword";
import { matrixSpill } from "../../cells/matrix";
import { readNumber } from "../../cells/number";
import { orBlank } from "../../cells/spill";
import { times } from "../../core/numerics/arrays";
import { rollingCorrelation } from "../../core/statistics/rolling";
import { sampleCorrelation } from "../../core/statistics/tasks";
import { DATA, PAIR } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { runOnData } from "../common/long-data";
import { declare } from "../declaration";

const METHODS = {
  pearson: ["linear"],
  spearman: ["spearman's", "spearman rho", "spearman's rho", "rank"],
  kendall: ["kendall's", "kendall tau", "kendall's tau", "tau", "tau-b"],
};

export const correl = declare({
  name: "CORREL",
  topic: "Dependence and tails",
  returns: "table",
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
      minColumns: 2,
      minRows: 2,
      varying: true,
    });
    const values = await runOnData(call, sampleCorrelation, { columns, method });
    return matrixSpill({ labels: names, values });
  },
});

export const correlRolling = declare({
  name: "CORREL.ROLLING",
  topic: "Dependence and tails",
  returns: "table",
  summary: "Pearson's correlation in a window that moves down two time series.",
  details: [
    "Column `row` is the window's last row, counted from 1 under any header. Dated rows are taken oldest first, and counted in that order if they are stored in another. Rows with a gap are passed over. Column `correlation` is blank where a series is constant within the window.",
  ],
  parameters: [PAIR, { name: "window", description: "The number of rows in each window." }],
  sample: [SAMPLE_PAIR, 6],
  async compute(args, call) {
    const { columns, rows } = readData(args.pair, {
      columns: 2,
      minRows: 2,
      varying: true,
      ordered: true,
    });
    const window = readNumber(args.window, { whole: true, from: 2, upTo: rows.length });
    const values = await call.run(rollingCorrelation, { columns, window });
    return [
      ["row", "correlation"],
      ...times(values.length, (i) => [rows[i + window - 1], orBlank(values[i])]),
    ];
  },
});
