import type { CorrelationMatrix } from "../copulas/copula";

/** A correlation matrix of the Solvency II standard formula. */
export interface SolvencyMatrix {
  readonly name: string;
  readonly synonyms: readonly string[];
  readonly legalReference: string;
  readonly note?: string;
  /** Not yet checked against the law's own text. */
  readonly provisional?: true;
  readonly labels: readonly string[];
  readonly values: CorrelationMatrix;
}

/** The figures are those of Directive 2009/138/EC and Delegated Regulation (EU) 2015/35. */
export const SOLVENCY_MATRICES: readonly SolvencyMatrix[] = [
  {
    name: "basic",
    synonyms: ["BSCR", "basic SCR"],
    legalReference: "Directive 2009/138/EC, Annex IV point 1",
    labels: ["Market", "Default", "Life", "Health", "Non-life"],
    values: [
      [1, 0.25, 0.25, 0.25, 0.25],
      [0.25, 1, 0.25, 0.25, 0.5],
      [0.25, 0.25, 1, 0.25, 0],
      [0.25, 0.25, 0.25, 1, 0],
      [0.25, 0.5, 0, 0, 1],
    ],
  },
  {
    name: "market up",
    synonyms: ["market upward"],
    legalReference: "Delegated Regulation (EU) 2015/35, Art. 164(3), A = 0",
    note: "Applies when the upward shock sets the interest rate charge.",
    labels: ["Interest rate", "Equity", "Property", "Spread", "Concentration", "Currency"],
    values: [
      [1, 0, 0, 0, 0, 0.25],
      [0, 1, 0.75, 0.75, 0, 0.25],
      [0, 0.75, 1, 0.5, 0, 0.25],
      [0, 0.75, 0.5, 1, 0, 0.25],
      [0, 0, 0, 0, 1, 0],
      [0.25, 0.25, 0.25, 0.25, 0, 1],
    ],
  },
  {
    name: "market down",
    synonyms: ["market downward"],
    legalReference: "Delegated Regulation (EU) 2015/35, Art. 164(3), A = 0.5",
    note: "Applies in all other cases, up to 29 January 2027.",
    labels: ["Interest rate", "Equity", "Property", "Spread", "Concentration", "Currency"],
    values: [
      [1, 0.5, 0.5, 0.5, 0, 0.25],
      [0.5, 1, 0.75, 0.75, 0, 0.25],
      [0.5, 0.75, 1, 0.5, 0, 0.25],
      [0.5, 0.75, 0.5, 1, 0, 0.25],
      [0, 0, 0, 0, 1, 0],
      [0.25, 0.25, 0.25, 0.25, 0, 1],
    ],
  },
  {
    name: "market down 2027",
    synonyms: [],
    legalReference:
      "Delegated Regulation (EU) 2015/35, Art. 164(3) as amended by Delegated Regulation (EU) 2026/269, applying from 30 January 2027; A = 0.5, B = 0.25",
    provisional: true,
    note: "Provisional. Replaces market down from 30 January 2027. The new interest rate and spread correlation, 0.25, comes from one secondary source and was not checked against the Official Journal.",
    labels: ["Interest rate", "Equity", "Property", "Spread", "Concentration", "Currency"],
    values: [
      [1, 0.5, 0.5, 0.25, 0, 0.25],
      [0.5, 1, 0.75, 0.75, 0, 0.25],
      [0.5, 0.75, 1, 0.5, 0, 0.25],
      [0.25, 0.75, 0.5, 1, 0, 0.25],
      [0, 0, 0, 0, 1, 0],
      [0.25, 0.25, 0.25, 0.25, 0, 1],
    ],
  },
  {
    name: "life",
    synonyms: ["life underwriting"],
    legalReference: "Delegated Regulation (EU) 2015/35, Art. 136(3)",
    labels: ["Mortality", "Longevity", "Disability", "Expense", "Revision", "Lapse", "Catastrophe"],
    values: [
      [1, -0.25, 0.25, 0.25, 0, 0, 0.25],
      [-0.25, 1, 0, 0.25, 0.25, 0.25, 0],
      [0.25, 0, 1, 0.5, 0, 0, 0.25],
      [0.25, 0.25, 0.5, 1, 0.5, 0.5, 0.25],
      [0, 0.25, 0, 0.5, 1, 0, 0],
      [0, 0.25, 0, 0.5, 0, 1, 0.25],
      [0.25, 0, 0.25, 0.25, 0, 0.25, 1],
    ],
  },
  {
    name: "health",
    synonyms: ["health underwriting"],
    legalReference: "Delegated Regulation (EU) 2015/35, Art. 144(3)",
    labels: ["NSLT health", "SLT health", "Health catastrophe"],
    values: [
      [1, 0.5, 0.25],
      [0.5, 1, 0.25],
      [0.25, 0.25, 1],
    ],
  },
  {
    name: "health slt",
    synonyms: ["SLT health", "SLT"],
    legalReference: "Delegated Regulation (EU) 2015/35, Art. 151(3)",
    labels: ["Mortality", "Longevity", "Disability-morbidity", "Expense", "Revision", "Lapse"],
    values: [
      [1, -0.25, 0.25, 0.25, 0, 0],
      [-0.25, 1, 0, 0.25, 0.25, 0.25],
      [0.25, 0, 1, 0.5, 0, 0],
      [0.25, 0.25, 0.5, 1, 0.5, 0.5],
      [0, 0.25, 0, 0.5, 1, 0],
      [0, 0.25, 0, 0.5, 0, 1],
    ],
  },
  {
    name: "health premium reserve",
    synonyms: ["health premium and reserve", "NSLT premium reserve"],
    legalReference: "Delegated Regulation (EU) 2015/35, Annex XV",
    labels: [
      "Medical expense",
      "Income protection",
      "Workers' compensation",
      "Non-proportional health reinsurance",
    ],
    values: [
      [1, 0.5, 0.5, 0.5],
      [0.5, 1, 0.5, 0.5],
      [0.5, 0.5, 1, 0.5],
      [0.5, 0.5, 0.5, 1],
    ],
  },
  {
    name: "non-life",
    synonyms: ["non-life underwriting"],
    legalReference: "Delegated Regulation (EU) 2015/35, Art. 114(3)",
    labels: ["Premium and reserve", "Catastrophe", "Lapse"],
    values: [
      [1, 0.25, 0],
      [0.25, 1, 0],
      [0, 0, 1],
    ],
  },
  {
    name: "non-life premium reserve",
    synonyms: ["non-life premium and reserve"],
    legalReference:
      "Delegated Regulation (EU) 2015/35, Art. 117(1) and Annex IV; segments as in Annex II",
    labels: [
      "Motor vehicle liability",
      "Other motor",
      "Marine, aviation and transport",
      "Fire and other damage to property",
      "General liability",
      "Credit and suretyship",
      "Legal expenses",
      "Assistance",
      "Miscellaneous financial loss",
      "Non-proportional casualty reinsurance",
      "Non-proportional marine, aviation and transport reinsurance",
      "Non-proportional property reinsurance",
    ],
    values: [
      [1, 0.5, 0.5, 0.25, 0.5, 0.25, 0.5, 0.25, 0.5, 0.25, 0.25, 0.25],
      [0.5, 1, 0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 0.5, 0.25, 0.25, 0.25],
      [0.5, 0.25, 1, 0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 0.25, 0.5, 0.25],
      [0.25, 0.25, 0.25, 1, 0.25, 0.25, 0.25, 0.5, 0.5, 0.25, 0.5, 0.5],
      [0.5, 0.25, 0.25, 0.25, 1, 0.5, 0.5, 0.25, 0.5, 0.5, 0.25, 0.25],
      [0.25, 0.25, 0.25, 0.25, 0.5, 1, 0.5, 0.25, 0.5, 0.5, 0.25, 0.25],
      [0.5, 0.5, 0.25, 0.25, 0.5, 0.5, 1, 0.25, 0.5, 0.5, 0.25, 0.25],
      [0.25, 0.5, 0.5, 0.5, 0.25, 0.25, 0.25, 1, 0.5, 0.25, 0.25, 0.5],
      [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1, 0.25, 0.5, 0.25],
      [0.25, 0.25, 0.25, 0.25, 0.5, 0.5, 0.5, 0.25, 0.25, 1, 0.25, 0.25],
      [0.25, 0.25, 0.5, 0.5, 0.25, 0.25, 0.25, 0.25, 0.5, 0.25, 1, 0.25],
      [0.25, 0.25, 0.25, 0.5, 0.25, 0.25, 0.25, 0.5, 0.25, 0.25, 0.25, 1],
    ],
  },
  {
    name: "equity",
    synonyms: [],
    legalReference: "Delegated Regulation (EU) 2015/35, Art. 168(4)",
    note: "The law states this as a formula. Add the infrastructure equity charges to type 2 beforehand.",
    labels: ["Type 1", "Type 2"],
    values: [
      [1, 0.75],
      [0.75, 1],
    ],
  },
  {
    name: "default",
    synonyms: ["counterparty default", "counterparty"],
    legalReference: "Delegated Regulation (EU) 2015/35, Art. 189(1)",
    note: "The law states this as a formula, whose cross term of 1.5 is twice the correlation.",
    labels: ["Type 1", "Type 2"],
    values: [
      [1, 0.75],
      [0.75, 1],
    ],
  },
];

/** Other names under which reports list a module. They count only within one matrix. */
export const MODULE_SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  Market: ["mkt"],
  Default: ["counterparty", "counterparty default", "credit", "CDR"],
  "Non-life": ["NL", "P&C"],
  "Interest rate": ["interest", "interest rates", "IR"],
  Equity: ["equities"],
  Property: ["real estate"],
  Spread: ["credit spread"],
  Concentration: ["concentrations", "market concentration", "market concentrations"],
  Currency: ["FX", "foreign exchange"],
  Disability: ["disability-morbidity", "morbidity"],
  "Disability-morbidity": ["disability", "morbidity"],
  Expense: ["expenses"],
  Lapse: ["lapses"],
  Catastrophe: ["CAT"],
  "NSLT health": ["NSLT", "non-SLT", "non-SLT health", "health NSLT", "health non-SLT"],
  "SLT health": ["SLT", "health SLT"],
  "Health catastrophe": ["catastrophe", "CAT", "health CAT"],
  "Premium and reserve": ["premium reserve"],
  "Medical expense": ["medical expenses", "medical"],
  "Workers' compensation": ["workers comp"],
  "Non-proportional health reinsurance": ["non-proportional health", "NP health"],
  "Motor vehicle liability": ["motor liability", "MTPL"],
  "Other motor": ["motor other"],
  "Marine, aviation and transport": ["MAT", "marine"],
  "Fire and other damage to property": ["fire", "property"],
  "General liability": ["liability", "third-party liability"],
  "Credit and suretyship": ["credit"],
  "Legal expenses": ["legal"],
  "Miscellaneous financial loss": ["miscellaneous"],
  "Non-proportional casualty reinsurance": ["non-proportional casualty", "NP casualty"],
  "Non-proportional marine, aviation and transport reinsurance": ["non-proportional MAT", "NP MAT"],
  "Non-proportional property reinsurance": ["non-proportional property", "NP property"],
};
