import type { COMMON_OPTIONS } from "../../cells/options";
import { CATALOGUE } from "../../functions/catalogue";
import { fieldHelp, type Declaration, type Topic } from "../../functions/declaration";

export type Definition = readonly [term: string, meaning: string];

export interface Section {
  readonly title: "Arguments" | "Fields" | "Options";
  readonly column: string;
  readonly entries: readonly Definition[];
}

const TOPIC_ORDER: Readonly<Record<Topic, number>> = {
  Headline: 1,
  "A user's own group": 2,
  Blocks: 3,
  Sensitivity: 4,
  "Group structure": 5,
  Aggregation: 6,
  "Dependence and tails": 7,
  Bancassurance: 8,
};

export const COMMON_OPTION_MEANINGS: Readonly<Record<keyof typeof COMMON_OPTIONS, string>> = {
  measure: "`VaR` (the default) or `ES`.",
  level: "The confidence level. Default 0.995, or 0.99 with ES.",
  paths: "How many paths to simulate, rounded up to whole replicates. Default 1,048,576.",
  seed: "A number or any text; the same seed gives the same result. Default 1.",
  sampler: "`sobol` (scrambled, the default) or `random`.",
  rate: "The continuous riskless rate that discounts year-end values in `RDE`, `RDE.OPTIMIZE`, `STRUCTURES` and `DISCOUNT`. Default 0. Other functions note it and ignore it.",
};

export const CONVENTIONS: readonly string[] = [
  'Square brackets mark an optional argument, and `""` leaves one out in any position. Where the decimal mark is a comma, Excel separates arguments with `;`.',
  "Risks are losses, so a default lies in the upper tail. A result depends on its arguments alone.",
  "Most functions spill a report. A `field` such as `RDE`, `RDE: standard error` or `CRT capital: Parent` picks one number from it.",
  "`#VALUE!` means bad input and `#N/A` no solution. Select the cell and open its error menu to read the cause.",
  "Goal Seek and Data Tables cannot call an add-in's functions and give wrong answers or errors. Use `CONGLO.SOLVE` and `CONGLO.SENSITIVITY`.",
];

export function byTopic(): [Topic, Declaration[]][] {
  return [...new Set(CATALOGUE.map(({ topic }) => topic))]
    .sort((a, b) => TOPIC_ORDER[a] - TOPIC_ORDER[b])
    .map((topic) => [topic, CATALOGUE.filter((one) => one.topic === topic)]);
}

/** For an index. GROUP.CAPITAL leads the headline functions, and is described beside its kin. */
export function indexByTopic(): [Topic, Declaration[]][] {
  const lead = CATALOGUE.filter(({ name }) => name === "GROUP.CAPITAL");
  return byTopic().map(([topic, list]) => [
    topic,
    topic === "Headline" ? [...lead, ...list] : list,
  ]);
}

export function takesOptions({ parameters }: Declaration): boolean {
  return parameters.some(({ name }) => name === "options");
}

/** The tables of a function's page, whichever form the page takes. */
export function sectionsOf(declaration: Declaration): Section[] {
  const { parameters, options = {} } = declaration;
  const meanings = parameters.map(({ name, description }): Definition => [name, description]);
  const sections: Section[] = [
    { title: "Arguments", column: "Argument", entries: meanings },
    { title: "Fields", column: "Field", entries: fieldHelp(declaration) },
    { title: "Options", column: "Option", entries: Object.entries(options) },
  ];
  return sections.filter(({ entries }) => entries.length > 0);
}
