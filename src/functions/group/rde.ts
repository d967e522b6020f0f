import { readTransfers } from "../../cells/models/group/transfers";
import { DISCOUNTING_OPTIONS, readOptions } from "../../cells/options";
import { declare } from "../declaration";
import { measureThreeBases, readGroup } from "./group-study";
import { noteThinTail, simulationMethod } from "../common/notes";
import { DEPENDENCE, ENTITIES, FIELD, OPTIONS } from "../common/parameters";
import { CAPACITY_HELP, capacityOption } from "../common/group-capitals";
import { TRANSFERS } from "./parameters";
import { rdeRows, wantedAverages } from "./rde-report";
import { SAMPLE_DEPENDENCE, SAMPLE_ENTITIES, SAMPLE_TRANSFERS } from "../common/samples";

export const rde = declare({
  name: "RDE",
  topic: "Headline",
  returns: "report",
  summary: "How much of a group's diversification survives tied capital and intra-group transfers.",
  details: [
    "Each subsidiary hands what it holds above its tied capital to its parent, less any minority's share, and each parent honours its transfers as far as it can. CRT capital is what the entities need after that.",
    "`entities` may also have `ownership`, the parent's share, which is 100% by default; and `asset drift`, `liability drift` and `distribution`.",
    "Stand-alone, CRT and consolidated capital come from the same paths, so most of their error cancels in the ratios.",
  ],
  parameters: [ENTITIES, DEPENDENCE, { ...TRANSFERS, optional: true }, FIELD, OPTIONS],
  fields: {
    "stand-alone capital": "The entities' capitals added up, each entity on its own.",
    "stand-alone capital: <name>": "One entity's capital on its own.",
    "CRT capital": "The entities' capitals added up, after capital and risk transfers.",
    "CRT capital: <name>": "One entity's capital after the transfers.",
    "shortfall probability": "The chance that some entity ends the year below 0.",
    "shortfall probability: <name>": "The chance that this entity does.",
    "consolidated capital": "The capital of the group taken as one balance sheet.",
    "consolidated RDE": "1 less consolidated over stand-alone capital.",
    RDE: "The relative diversification effect: 1 less CRT over stand-alone capital.",
    "realized share": "RDE over consolidated RDE.",
    "transfer default probability": "The chance that some payer cannot meet its claims in full.",
    "expected claims": "The mean of all claims due at the year's end, undiscounted.",
    "sd of claims": "Their standard deviation.",
    "expected capacity": "The mean of what the payers could pay at the year's end, undiscounted.",
  },
  furtherFields: {
    "claims correlation":
      "The correlation of all claims due with the top entity's position after surplus has moved up.",
  },
  options: { capacity: CAPACITY_HELP },
  sample: [SAMPLE_ENTITIES, SAMPLE_DEPENDENCE, SAMPLE_TRANSFERS],
  async compute(args, call) {
    const options = readOptions(args.options, { capacity: capacityOption }, DISCOUNTING_OPTIONS);
    const setting = readGroup(args.entities, args.dependence, options);
    const transfers = readTransfers(args.transfers, setting);
    const { measure, sampling } = setting;
    const { capacity } = options.extras;
    const bases = await measureThreeBases(call, setting, transfers, capacity, wantedAverages(call));
    noteThinTail(call, sampling.paths, measure.level);
    return {
      unit: "amount",
      columns: setting.rowOrder.map((i) => setting.entities[i].name),
      rows: rdeRows(call, setting, bases),
      method: simulationMethod(sampling),
      measure,
      sampling,
    };
  },
});
