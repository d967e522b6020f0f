import { readVariables } from "../../cells/models/what-if/variables";
import { PROBABILITY } from "../../cells/number";
import { DISCOUNTING_OPTIONS, numberOption, readOptions } from "../../cells/options";
import type { ReportValue } from "../../cells/report";
import type { Capacity } from "../../core/group/group";
import { derive, type Figure, standardError, valueOf } from "../../core/measures/estimate";
import type { Sampling } from "../../core/sampling/sampling";
import { clearlyExceeds, noteBounds, noteThinTail, simulationMethod } from "../common/notes";
import { DEPENDENCE, ENTITIES, FIELD, OPTIONS } from "../common/parameters";
import { SAMPLE_DEPENDENCE, SAMPLE_ENTITIES, SAMPLE_TRANSFERS } from "../common/samples";
import { type Call, declare } from "../declaration";
import { measureThreeBases } from "./group-study";
import {
  CAPACITY_HELP,
  capacityOption,
  type Capitals,
  diversificationEffects,
  noteCapitals,
} from "../common/group-capitals";
import { TRANSFERS } from "./parameters";
import { capitalsOf } from "./rde-report";
import { type GroupWithTransfers, DesignSpace, searchDesigns } from "./transfer-search";

const CAP = "max default probability";
const FIGURE_ROWS = [
  { label: "CRT capital" },
  { label: "RDE", unit: "ratio" },
  { label: "realized share", unit: "ratio" },
  { label: "transfer default probability", unit: "probability" },
] as const;

interface Appraisal extends Capitals {
  readonly defaults: Figure;
  /** In the order of `FIGURE_ROWS`. */
  readonly figures: readonly ReportValue[];
}

async function appraise(
  call: Call,
  { setting, transfers }: GroupWithTransfers,
  capacity: Capacity,
  sampling: Sampling,
): Promise<Appraisal> {
  const bases = await measureThreeBases(call, { ...setting, sampling }, transfers, capacity, [
    "transferDefault",
  ]);
  const capitals = capitalsOf(bases);
  const { rde, realizedShare } = diversificationEffects(capitals);
  const [defaults] = bases[2].averages.transferDefault!;
  return { ...capitals, defaults, figures: [capitals.crt, rde, realizedShare, defaults] };
}

function gain(before: Appraisal, after: Appraisal): Figure {
  return derive([before.crt, after.crt], (start, optimum) => start - optimum);
}

export const optimize = declare({
  name: "RDE.OPTIMIZE",
  topic: "Group structure",
  returns: "report",
  summary: "The shares, limits and tied ratios, within bounds, that give the least CRT capital.",
  details: [
    "The search covers the whole box of bounds and then refines its best points, to a ten-thousandth of each range. Every trial uses the same paths. An input that makes no difference stays where it was.",
    "An optimum is partly fitted to its own paths, so the gain is measured again on a fresh seed. Prefer ES: under VaR, the search can exploit losses that lie beyond the level.",
  ],
  parameters: [
    ENTITIES,
    DEPENDENCE,
    { ...TRANSFERS, mayBeBlank: true },
    {
      name: "variables",
      description: "A table of input (an address, such as Parent: tied ratio), min and max.",
    },
    FIELD,
    OPTIONS,
  ],
  fields: {
    "<input>": "A variable's value at the optimum.",
    "CRT capital": "The entities' capitals added up, at the optimum.",
    RDE: "The relative diversification effect there.",
    "realized share": "The share of consolidated diversification that it reaches.",
    "transfer default probability": "The chance there that some payer cannot meet its claims.",
    gain: "CRT capital at the start, less that at the optimum.",
    "gain on a fresh seed": "The same, on paths that the search has not seen.",
    "RDE: start": "In any row above the gains, the figure for the inputs as given.",
    "RDE: fresh seed": "In a figure's row, the optimum's figure on the fresh seed.",
  },
  options: {
    [CAP]: "The highest transfer default probability allowed; no cap by default.",
    capacity: CAPACITY_HELP,
  },
  sample: [
    SAMPLE_ENTITIES,
    SAMPLE_DEPENDENCE,
    SAMPLE_TRANSFERS,
    [
      ["input", "min", "max"],
      ["Sub 1; Sub 2: tied ratio", 0.6, 1],
    ],
    null,
    { call: ["OPTIONS", "measure", "ES", "paths", 65536] },
  ],
  async compute(args, call) {
    const options = readOptions(
      args.options,
      {
        capacity: capacityOption,
        [CAP]: numberOption(PROBABILITY),
      },
      DISCOUNTING_OPTIONS,
    );
    const { measure, sampling } = options;
    const { capacity, [CAP]: cap } = options.extras;
    const inputs = [args.entities, args.dependence, args.transfers] as const;
    const space = new DesignSpace(inputs, options, readVariables(args.variables));
    const given = space.start();
    const values = await searchDesigns(call, space, capacity, cap);

    const designs = [given, space.at(values)];
    const fresh = { ...sampling, seed: `${sampling.seed} fresh` };
    const [start, optimum, freshStart, freshOptimum] = await Promise.all(
      [sampling, fresh].flatMap((paths) =>
        designs.map((one) => appraise(call, one, capacity, paths)),
      ),
    );
    const freshGain = gain(freshStart, freshOptimum);

    noteThinTail(call, sampling.paths, measure.level);
    noteCapitals(call, optimum);
    noteBounds(call, space.variables, values, space.startValues);
    if (cap !== undefined && valueOf(start.defaults) > cap) call.note("the start breaches the cap");
    if (cap !== undefined && clearlyExceeds(freshOptimum.defaults, cap)) {
      call.note("on the fresh seed the optimum breaches the cap");
    }
    if (Math.abs(valueOf(freshGain)) <= 2 * standardError(freshGain)) {
      call.note("the gain on the fresh seed is within two standard errors of 0");
    }
    const { startValues } = space;
    return {
      unit: "amount",
      columns: ["start", "fresh seed"],
      rows: [
        ...space.variables.map(({ address }, at) => ({
          label: address,
          unit: space.units[at],
          value: values[at],
          error: "" as const,
          parts: [startValues[at]],
        })),
        ...FIGURE_ROWS.map((row, at) => ({
          ...row,
          value: optimum.figures[at],
          parts: [start.figures[at], freshOptimum.figures[at]],
        })),
        { label: "gain", value: gain(start, optimum) },
        { label: "gain on a fresh seed", value: freshGain },
      ],
      method: `global search; ${simulationMethod(sampling)}`,
      measure,
      sampling,
    };
  },
});
