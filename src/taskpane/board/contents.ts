import { FORMATS } from "../../sheets/sheet";

const { amount, percent, probability } = FORMATS;

/** What a board page shows of one kind of model. Each entry is a field of the function. */
export interface BoardContents {
  readonly title: string;
  /** The function whose figures are shown. */
  readonly function: string;
  /** Other functions that take the same model. */
  readonly kin?: readonly string[];
  /** With their number formats. */
  readonly headlines: Readonly<Record<string, string>>;
  /** From stand-alone capital down, each with what brings it about. */
  readonly steps: readonly (readonly [field: string, cause: string])[];
  /** The figure whose drivers are ranked. */
  readonly driven: string;
}

const AGGREGATION = {
  title: "Aggregate capital",
  headlines: {
    "aggregate capital": amount,
    "diversification benefit": percent,
    concentration: percent,
    mean: amount,
  },
  steps: [
    ["stand-alone capital", "each risk alone"],
    ["aggregate capital", "diversification"],
  ],
  driven: "aggregate capital",
} as const;

export const BOARDS: readonly BoardContents[] = [
  {
    title: "Group capital",
    function: "GROUP.CAPITAL",
    kin: ["GROUP.DEFAULTS", "GROUP.TRANSFERS", "GROUP.REVERSESTRESS"],
    headlines: {
      "CRT capital": amount,
      "trapped capital": amount,
      "realized share": percent,
      "CRT solvency ratio": percent,
      "shortfall probability": probability,
    },
    steps: [
      ["stand-alone capital", "each entity alone"],
      ["solo capital", "reinsurance"],
      ["CRT capital", "surplus and support"],
      ["consolidated capital", "trapped capital"],
    ],
    driven: "CRT capital",
  },
  {
    title: "Group capital",
    function: "RDE",
    headlines: {
      "CRT capital": amount,
      RDE: percent,
      "realized share": percent,
      "shortfall probability": probability,
      "transfer default probability": probability,
    },
    steps: [
      ["stand-alone capital", "each entity alone"],
      ["CRT capital", "surplus and transfers"],
      ["consolidated capital", "trapped capital"],
    ],
    driven: "CRT capital",
  },
  { ...AGGREGATION, function: "AGGREGATE", kin: ["ALLOCATE"] },
  { ...AGGREGATION, function: "FACTORS.AGGREGATE" },
];

export function boardOf(functionName: string): BoardContents | undefined {
  return BOARDS.find((one) => [one.function, ...(one.kin ?? [])].includes(functionName));
}
