import { readCopula } from "../../cells/models/copulas/copula";
import { readProbabilities } from "../../cells/models/probabilities";
import { SAMPLING_OPTIONS, readOptions } from "../../cells/options";
import { membersOf } from "../../core/defaults/outcomes";
import { badInput } from "../../core/failure";
import { FIELD, OPTIONS } from "../common/parameters";
import { declare, type Parameter } from "../declaration";
import { countRows } from "../common/count-rows";
import { defaultOutcomes } from "./default-counts";

const MAX_SET_ENTITIES = 10;

const PARAMETERS = [
  {
    name: "probabilities",
    description:
      "Each entity's probability of default, in a row or column, with or without labels.",
  },
  {
    name: "copula",
    description: "The copula of the losses: a block, a family's name or a correlation matrix.",
  },
] as const satisfies readonly Parameter[];

const SAMPLE = [
  [
    ["Bank", 0.005],
    ["Life", 0.005],
    ["Non-life", 0.005],
  ],
  { call: ["COPULA", "gumbel", 2] },
] as const;

export const jointDefault = declare({
  name: "JOINTDEFAULT",
  topic: "Headline",
  returns: "report",
  summary: "The probability that exactly k of a group's entities default in the same year.",
  details: [
    "A default is a loss in the upper tail, so Gumbel and survival Clayton cluster defaults and plain Clayton hardly does.",
    "Archimedean copulas, and Gauss or t with one correlation, are integrated and keep their relative accuracy however small the probability. So is a correlation matrix for up to 6 entities. Larger matrices and vines are simulated, with a standard error.",
  ],
  parameters: [...PARAMETERS, FIELD, OPTIONS],
  fields: {
    P0: "The probability that no entity defaults.",
    P1: "The probability that exactly one defaults; likewise P2 and so on. A field of 2 means P2.",
    "P1: at least": "The probability that this many or more default.",
    any: "The probability that at least one entity defaults.",
  },
  sample: SAMPLE,
  async compute(args, call) {
    // The names label nothing in this report, so they cannot clash with it.
    const { names, values } = readProbabilities({ ...args.probabilities, reserved: undefined });
    const copula = readCopula(args.copula, names);
    const model = { probabilities: values, steps: values.map(() => 1), copula };
    const { sampling } = readOptions(args.options, {}, SAMPLING_OPTIONS);
    const { probabilities, ...record } = await defaultOutcomes(call, model, sampling);
    return {
      unit: "probability",
      columns: ["at least"],
      rows: countRows(probabilities),
      ...record,
    };
  },
});

/** Smaller sets first, and then in the entities' order. */
function compareSets(a: readonly number[], b: readonly number[]): number {
  const differing = a.findIndex((member, at) => member !== b[at]);
  return a.length - b.length || a[differing] - b[differing];
}

export const jointDefaultSets = declare({
  name: "JOINTDEFAULT.SETS",
  topic: "Aggregation",
  returns: "report",
  summary: "The probability of each set of entities defaulting while all the others survive.",
  details: [
    `It takes up to ${MAX_SET_ENTITIES} entities. A row's label joins the defaulters' names with \`+\`, and the row \`none\` is that of no default. The sets of k entities add up to \`JOINTDEFAULT\`'s Pk.`,
  ],
  parameters: [...PARAMETERS, OPTIONS],
  fields: {
    none: "The probability that no entity defaults.",
    "<name> + <name>": "The probability that these entities default, and no others.",
    "<name> + <name>: defaults": "The number of entities in the set.",
  },
  sample: SAMPLE,
  async compute(args, call) {
    const { names, values } = readProbabilities(args.probabilities);
    if (names.length > MAX_SET_ENTITIES) {
      throw badInput(
        `probabilities: found ${names.length} entities; the limit for sets is ${MAX_SET_ENTITIES}. CONGLO.JOINTDEFAULT counts the defaults of more.`,
      );
    }
    const copula = readCopula(args.copula, names);
    const model = { probabilities: values, steps: values.map((_, i) => 2 ** i), copula };
    const { sampling } = readOptions(args.options, {}, SAMPLING_OPTIONS);
    const { probabilities, ...record } = await defaultOutcomes(call, model, sampling);
    const rows = probabilities
      .map((value, set) => ({ value, members: membersOf(set) }))
      .sort((a, b) => compareSets(a.members, b.members))
      .map(({ value, members }) => ({
        label: members.map((member) => names[member]).join(" + ") || "none",
        value,
        parts: [members.length],
      }));
    return {
      unit: "probability",
      columns: [{ label: "defaults", unit: "count" }],
      rows,
      ...record,
    };
  },
});
