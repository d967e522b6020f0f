import { MEASURE_OPTIONS, readOptions } from "../../cells/options";
import { standAloneRisks } from "../../core/aggregation/stand-alone";
import { distributionOf, riskOf } from "../../core/distributions/families";
import { sum } from "../../core/numerics/arrays";
import { GIVEN_SCENARIOS, noteThinTail } from "../common/notes";
import { FIELD, OPTIONS, RISKS } from "../common/parameters";
import { loadRisksAsGiven } from "../common/risks";
import { SAMPLE_RISKS } from "../common/samples";
import { declare } from "../declaration";

export const standAlone = declare({
  name: "STANDALONE",
  topic: "Aggregation",
  returns: "report",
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
    const { names, marginals, scenarios } = await loadRisksAsGiven(call, args.risks);
    const { measure } = readOptions(args.options, {}, MEASURE_OPTIONS);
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
    const isTabulated = marginals.some(({ family }) => family === "compound");
    if (scenarios) noteThinTail(call, scenarios[0].length, level);
    return {
      unit: "amount",
      columns: ["mean", "sd", "VaR", "ES"],
      rows: [...rows, { label: "total", value: capital, parts: [mean, undefined, VaR, ES] }],
      method: scenarios
        ? GIVEN_SCENARIOS
        : isTabulated
          ? "exact; sums of claims by FFT, to 0.05%"
          : "exact",
      measure,
    };
  },
});
