import { asksOnlyForValues } from "../../cells/field";
import { readStresses } from "../../cells/models/stresses";
import { readOptions } from "../../cells/options";
import { grouped, listed } from "../../cells/text";
import { standAloneRisks } from "../../core/aggregation/stand-alone";
import { type Figure, standardError } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import { readJointRisks, scenarioRecord } from "../common/joint-risks";
import { FEW_PATHS, noteThinTail } from "../common/notes";
import { FIELD, OPTIONS, RISK_COPULA_OR_BLANK, RISKS } from "../common/parameters";
import { SAMPLE_COPULA, SAMPLE_RISKS } from "../common/samples";
import { declare } from "../declaration";
import { countedStress, simulatedStress } from "./stressed-losses";

const FEW_YEARS = 10 * FEW_PATHS;

function errorOf(figure: Figure | undefined): number | undefined {
  return figure === undefined ? undefined : standardError(figure);
}

export const stress = declare({
  name: "STRESS",
  topic: "Aggregation",
  returns: "report",
  summary: "The loss of each risk and of the total, given that some risks go badly.",
  details: [
    "A percentile under `beyond` keeps the years in which that risk is worse than it; this works under every copula and on scenarios. One under `at` holds the risk there; this needs independence, or a Gauss or t copula.",
    "The figures are losses: no mean is taken off. VaR and ES are both at the options' `level`. Paths are drawn given every `at` and the rarest `beyond`, so a remote stress costs no accuracy.",
  ],
  parameters: [
    RISKS,
    RISK_COPULA_OR_BLANK,
    {
      name: "stresses",
      description:
        "A table with a row for each stressed risk: its name, and a percentile under beyond or at.",
    },
    FIELD,
    OPTIONS,
  ],
  fields: {
    "<name>": "That risk's mean loss, given the stress.",
    total: "The mean of the total loss, given the stress.",
    "<name>: VaR":
      "The VaR of its loss, given the stress; `VaR error` is its standard error. Also for `total`.",
    "<name>: ES": "The same for ES, with `ES error`.",
    "<name>: unstressed mean": "Its mean loss without the stress.",
    probability: "The chance of the `beyond` conditions, given any `at`.",
  },
  sample: [
    SAMPLE_RISKS,
    SAMPLE_COPULA,
    [
      ["name", "beyond"],
      ["Bank", 0.99],
    ],
    null,
    [["paths", 65536]],
  ],
  async compute(args, call) {
    const joint = await readJointRisks(call, args);
    const { names, marginals } = joint.risks;
    const stresses = readStresses(args.stresses, names);
    const options = readOptions(args.options);
    const { measure, sampling } = options;
    const risks = standAloneRisks(names, marginals, measure);
    const { losses, probability, years } = await ("model" in joint
      ? simulatedStress(
          call,
          joint.model,
          stresses,
          options,
          !asksOnlyForValues(args.field) || call.asksFor("standard error"),
        )
      : countedStress(call, joint.scenarios, stresses, measure.level));

    if (years < FEW_YEARS) call.note(`few years qualify: only ${grouped(years)}`);
    noteThinTail(call, years, measure.level);
    const heavyTailed = risks.filter(({ sd }) => sd === Infinity).map(({ name }) => name);
    if ("model" in joint && heavyTailed.length > 0) {
      call.note(
        `infinite variance in ${listed(heavyTailed)}: simulated means and ES tend to be too low, and their errors are unreliable`,
      );
    }
    const means = risks.map(({ mean }) => mean);
    const unstressed = [...means, sum(means)];
    return {
      unit: "amount",
      columns: ["VaR", "ES", "unstressed mean", "VaR error", "ES error"],
      rows: [
        ...[...names, "total"].map((label, at) => {
          const { mean, VaR, ES } = losses[at];
          return {
            label,
            value: mean,
            parts: [VaR, ES, unstressed[at], errorOf(VaR), errorOf(ES)],
          };
        }),
        { label: "probability", unit: "probability", value: probability },
      ],
      ...scenarioRecord(joint, sampling),
      measure,
    };
  },
});
