import { readData } from "../../cells/data";
import { readOptions } from "../../cells/options";
import { standAloneRisks } from "../../core/aggregation/stand-alone";
import { distributionOf, riskOf } from "../../core/distributions/families";
import { harrellDavis } from "../../core/measures/harrell-davis";
import { sum } from "../../core/numerics/arrays";
import { noteThinTail } from "../common/notes";
import { FIELD, OPTIONS, RISKS } from "../common/parameters";
import { loadRisks } from "../common/risks";
import { SAMPLE_RISKS } from "../common/samples";
import { declare } from "../declaration";
import { GIVEN_SCENARIOS } from "./joint-risks";

export const standAlone = declare({
  name: "STANDALONE",
  topic: "Aggregation",
  summary: "Each risk's own capital, mean, standard deviation, VaR and ES, with no simulation.",
  parameters: [RISKS, FIELD, OPTIONS],
  fields: {
    "<name>": "The risk's stand-alone capital: its VaR or ES, less its mean.",
    "<name>: mean": "Its expected loss.",
    "<name>: sd": "Its standard deviation.",
    "<name>: VaR": "Its quantile at the level.",
    "<name>: ES": "Its mean loss beyond the same level.",
    total: "The plain sum over the risks, with no diversification.",
  },
  sample: [SAMPLE_RISKS],
  async compute(args, call) {
    const { names, marginals, scenarios } = await loadRisks(call, args.risks);
    const { measure } = readOptions(args.options);
    const { level } = measure;
    const risks = standAloneRisks(names, marginals, measure).map((risk, at) => {
      const distribution = distributionOf(marginals[at]);
      const VaR = riskOf(distribution, { kind: "VaR", level });
      return { ...risk, VaR, ES: riskOf(distribution, { kind: "ES", level }) };
    });
    const rows = risks.map(({ name, capital, mean, sd, VaR, ES }) => {
      const spread = sd < Infinity ? sd : { undefinedBecause: `${name} has infinite variance` };
      return { label: name, value: capital, parts: [mean, spread, VaR, ES] };
    });
    const [capital, mean, VaR, ES] = (["capital", "mean", "VaR", "ES"] as const).map((figure) =>
      sum(risks.map((risk) => risk[figure])),
    );
    if (scenarios) noteThinTail(call, scenarios[0].length, level);
    return {
      columns: ["mean", "sd", "VaR", "ES"],
      rows: [...rows, { label: "total", value: capital, parts: [mean, undefined, VaR, ES] }],
      method: scenarios ? GIVEN_SCENARIOS : "exact",
      measure,
    };
  },
});

export const measureSample = declare({
  name: "MEASURE",
  topic: "Aggregation",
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
    const [losses] = readData(args.sample, { columns: 1, fewestRows: 1 }).columns;
    const { measure } = readOptions(args.options);
    const { level } = measure;
    const distribution = distributionOf({ family: "empirical", sorted: losses.slice().sort() });
    noteThinTail(call, losses.length, level);
    const figures = {
      VaR: riskOf(distribution, { kind: "VaR", level }),
      ES: riskOf(distribution, { kind: "ES", level }),
      "Harrell-Davis": harrellDavis(losses, level).quantile,
      mean: distribution.mean,
      capital: riskOf(distribution, measure) - distribution.mean,
      observations: losses.length,
    };
    const rows = Object.entries(figures).map(([label, value]) => ({ label, value }));
    return { rows, method: GIVEN_SCENARIOS, measure };
  },
});
