import { readData } from "../../cells/data";
import { MEASURE_OPTIONS, readOptions } from "../../cells/options";
import { sampleDistribution } from "../../core/distributions/empirical";
import { riskOf } from "../../core/distributions/families";
import { harrellDavis } from "../../core/measures/harrell-davis";
import { GIVEN_SCENARIOS, noteThinTail } from "../common/notes";
import { FIELD, OPTIONS } from "../common/parameters";
import { declare } from "../declaration";

export const measureSample = declare({
  name: "MEASURE",
  topic: "Aggregation",
  returns: "report",
  summary: "VaR, ES, the Harrell-Davis quantile and the mean of a sample of losses.",
  parameters: [
    { name: "sample", description: "Equally likely losses, in one column or row." },
    FIELD,
    OPTIONS,
  ],
  fields: {
    VaR: "The smallest loss that the level's share of the sample does not exceed.",
    ES: "The mean loss over the worst share beyond the same level.",
    "Harrell-Davis": "The quantile as a smooth weighted mean of the ordered losses.",
    mean: "The mean loss.",
    capital: "VaR or ES, as the measure says, less the mean.",
    observations: "The number of losses used.",
  },
  sample: [
    [[12], [7], [31], [18], [9], [54], [22], [15], [11], [26]],
    null,
    { call: ["OPTIONS", "level", 0.8] },
  ],
  compute(args, call) {
    const [losses] = readData(args.sample, { columns: 1, minRows: 1, long: true }).columns;
    const { measure } = readOptions(args.options, {}, MEASURE_OPTIONS);
    const { level } = measure;
    const distribution = sampleDistribution(losses);
    noteThinTail(call, losses.length, level);
    const figures = {
      VaR: riskOf(distribution, { kind: "VaR", level }),
      ES: riskOf(distribution, { kind: "ES", level }),
      "Harrell-Davis": harrellDavis(losses, level).quantile,
      mean: distribution.mean,
      capital: riskOf(distribution, measure) - distribution.mean,
    };
    const rows = Object.entries(figures).map(([label, value]) => ({ label, value }));
    const count = { label: "observations", unit: "count", value: losses.length } as const;
    return { unit: "amount", rows: [...rows, count], method: GIVEN_SCENARIOS, measure };
  },
});
