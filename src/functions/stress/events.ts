import { readEvents } from "../../cells/models/events";
import { readOptions } from "../../cells/options";
import { standAloneRisks } from "../../core/aggregation/stand-alone";
import { derive } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import { scenarioEvents, simulatedEvents } from "../../core/stress/event-study";
import { readJointRisks, scenarioRecord } from "../common/joint-risks";
import { FEW_PATHS, noteInfiniteVariance, noteThinTail } from "../common/notes";
import { FIELD, OPTIONS, RISK_COPULA_OR_BLANK, RISKS } from "../common/parameters";
import { SAMPLE_COPULA, SAMPLE_RISKS } from "../common/samples";
import { declare } from "../declaration";

const NOTHING_BEYOND = { undefinedBecause: "no loss lies beyond VaR" };

export const aggregateEvents = declare({
  name: "AGGREGATE.EVENTS",
  topic: "Aggregation",
  returns: "report",
  summary: "Capital for the risks' total with named events, such as a pandemic, on top of it.",
  details: [
    "As in the Swiss Solvency Test, at most one event happens in a year, whatever the risks do, and it adds its loss to their total. So the probabilities add up to at most 1.",
    "The events are not drawn: each meets every simulated year, so a rare one costs no accuracy.",
  ],
  parameters: [
    RISKS,
    RISK_COPULA_OR_BLANK,
    {
      name: "events",
      description: "A table of name, probability and loss. A gain is a negative loss.",
    },
    FIELD,
    OPTIONS,
  ],
  fields: {
    "capital without events": "The aggregate capital of the risks alone.",
    "aggregate capital": "VaR or ES of the total loss less its mean, events included.",
    "add-on": "What the events add to the capital.",
    mean: "The expected total loss, events included.",
    "<name>": "The chance that this event has happened, given a loss beyond VaR.",
  },
  sample: [
    SAMPLE_RISKS,
    SAMPLE_COPULA,
    [
      ["name", "probability", "loss"],
      ["Pandemic", 0.002, 200],
      ["Cyber", 0.01, 60],
    ],
    null,
    [["paths", 65536]],
  ],
  async compute(args, call) {
    const joint = await readJointRisks(call, args);
    const { names, events } = readEvents(args.events);
    const { measure, sampling } = readOptions(args.options);
    const risks = standAloneRisks(joint.risks.names, joint.risks.marginals, measure);
    const risk = await ("model" in joint
      ? call.simulate(simulatedEvents, joint.model, { events, measure }, sampling)
      : call.run(scenarioEvents, { scenarios: joint.scenarios, events, measure }));

    const paths = "model" in joint ? sampling.paths : joint.scenarios[0].length;
    noteThinTail(call, paths, measure.level);
    if ("model" in joint) noteInfiniteVariance(call, risks, measure);
    if (
      measure.kind === "VaR" &&
      risk.decidingPaths < Math.min(FEW_PATHS, (paths * (1 - measure.level)) / 2)
    ) {
      call.note(
        "few paths decide VaR, as when the largest events' probabilities add up to 1 - level: it and its standard error are unreliable, so prefer ES",
      );
    }
    const usualMean = sum(risks.map(({ mean }) => mean));
    const mean = usualMean + sum(events.map(({ probability, loss }) => probability * loss));
    const without = derive([risk.without], (loss) => loss - usualMean);
    const capital = derive([risk.with], (loss) => loss - mean);
    return {
      unit: "amount",
      rows: [
        { label: "capital without events", value: without },
        { label: "aggregate capital", value: capital },
        { label: "add-on", value: derive([capital, without], (after, before) => after - before) },
        { label: "mean", value: mean },
        ...names.map((label, at) => ({
          label,
          unit: "probability" as const,
          value: risk.chances[at] ?? NOTHING_BEYOND,
        })),
      ],
      ...scenarioRecord(joint, sampling),
      measure,
    };
  },
});
