import type { Rows } from "../../cells/cell";
import { percentileIn } from "../../cells/models/marginals/columns";
import { readRisks, RISKS } from "../../cells/models/risks";
import { optionLabels } from "../../cells/options";
import { isPlainCopula } from "../copula/dependence-fields";
import { BLOCK } from "../copula/on-sheet";
import { formRows } from "../group/kinds";
import { draftWith, type Form } from "../linked/form";
import type { LinkedModel } from "../linked/model";
import { messageOf } from "../message";
import { inputOf } from "../report";
import { holdsTable, type TableKind } from "../sheet/tables";
import { familyOf, isFilled, riskFields } from "./fields";

export const RISK_TABLE: TableKind = {
  name: "risks",
  spec: RISKS,
  usual: RISKS.required,
  identity: ["name"],
  words: ["name", "distribution", "entity", "body"],
  percentages: ["pd", "lgd", "rho"],
  format: "General",
  neverBlank(entry, column) {
    if (column in RISKS.ambiguousZero!) return true;
    if (percentileIn(column) !== undefined) return familyOf(entry) === "quantiles";
    const isFromCapital =
      isFilled(entry, "capital") && riskFields(entry).some((field) => field.column === "capital");
    return isFromCapital && ["sd", "cv", "sigma", "shape", "scale"].includes(column);
  },
};

export const RISK_OPTIONS: TableKind = {
  name: "options",
  spec: { labels: optionLabels(["method"]) },
  usual: ["measure"],
  identity: [],
  words: ["measure", "sampler", "method"],
  percentages: ["level", "rate"],
};

/** A form drops unknown columns, so a table that is refused for one must be mended on the sheet. */
export function isEditable(cells: Rows): boolean {
  if (!holdsTable(RISK_TABLE, cells)) return false;
  try {
    readRisks(inputOf("risks", cells));
    return true;
  } catch (error) {
    return !/is unknown|is reserved|two columns/.test(messageOf(error));
  }
}

/** An invented insurer, with a risk stated in each of the usual ways. */
const STARTER: Form = {
  tables: {
    risks: [
      {
        texts: {
          name: "Claims",
          distribution: "lognormal",
          mean: "2",
          cv: "3",
          frequency: "100",
          limit: "50",
        },
      },
      { texts: { name: "Market", distribution: "normal", capital: "120" } },
      { texts: { name: "Expenses", distribution: "pert", min: "10", mode: "30", max: "120" } },
    ],
    copula: formRows(["family", "parameter", "df"], ["t", "0.25", "6"]),
    options: formRows(["measure", "level"], ["VaR", "99.5%"]),
  },
  ranges: {},
};

/** The arguments of ALLOCATE and AGGREGATE. Scenarios stay on their sheet. */
export const RISK_MODEL: LinkedModel = {
  title: "Capital allocation",
  inputs: [
    { name: "risks", heading: "Risks", kind: RISK_TABLE, fits: isEditable },
    { name: "options", heading: "Options", kind: RISK_OPTIONS },
    { name: "copula", heading: "Copula", kind: BLOCK, fits: isPlainCopula, beside: true },
  ],
  reports: [
    { name: "ALLOCATE", heading: "Euler allocation" },
    { name: "AGGREGATE", heading: "Aggregate capital", applies: () => false },
  ],
  draft: { name: "risks", format: 1, schema: draftWith(["options"]), fresh: { form: STARTER } },
};
