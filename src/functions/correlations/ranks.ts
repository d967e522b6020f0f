import { readData } from "../../cells/data";
import { checkSpillSize } from "../../cells/spill";
import { times } from "../../core/numerics/arrays";
import { sampleRanks } from "../../core/statistics/tasks";
import { DATA } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { declare } from "../declaration";

export const ranks = declare({
  name: "RANKS",
  topic: "Dependence and tails",
  returns: "table",
  summary: "Pseudo-observations: each value's rank in its column, divided by the rows plus 1.",
  details: [
    "Tied values share their average rank, and rows with a gap are dropped. The result has a header if the data have one. A scatter chart of two columns shows their copula.",
  ],
  parameters: [DATA],
  sample: [SAMPLE_PAIR],
  async compute({ data }, call) {
    const { names, labelled, columns, rows } = readData(data, { minRows: 2 });
    const header = labelled ? [[...names]] : [];
    checkSpillSize(header.length + rows.length, names.length);
    const uniforms = await call.run(sampleRanks, columns);
    return [...header, ...times(rows.length, (row) => uniforms.map((column) => column[row]))];
  },
});
