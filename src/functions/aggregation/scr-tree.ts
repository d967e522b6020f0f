import { readTree } from "../../cells/models/tree";
import { columnsIn, type ReportRow } from "../../cells/report";
import { nameKey } from "../../cells/text";
import type { ModuleFigures } from "../../core/aggregation/module-tree";
import { sum } from "../../core/numerics/arrays";
import { FIELD } from "../common/parameters";
import { declare } from "../declaration";
import { giniOf, ratio, scoreOf, SQUARE_ROOT_METHOD } from "./decomposition";

function moduleRow(module: ModuleFigures, whole: number): ReportRow {
  const { name, capital, parts, multiplier, depth } = module;
  const allocated = capital * multiplier;
  const within = [sum(parts), sum(parts) - capital];
  const diagnosed = parts.length > 1 && parts.every((part) => part >= 0);
  return {
    label: name,
    value: capital,
    parts: [
      allocated,
      multiplier,
      ratio(allocated, whole, 0, "the top's capital"),
      1 - multiplier,
      depth,
      ...(parts.length > 0 ? within : []),
      ...(diagnosed ? [giniOf(parts), scoreOf(parts, capital)] : []),
    ],
  };
}

export const scrTree = declare({
  name: "SCR_TREE",
  topic: "Aggregation",
  returns: "report",
  summary:
    "Aggregates nested modules upwards by the square-root formula, and allocates the result back down.",
  details: [
    "A module with no parts has a `capital`. Any other has a `correlation` for its parts: one number, the name of a Solvency II matrix, `independent` or `sum`. Only under `sum` may a capital be negative, as an adjustment is.",
    "Names must be unique, so write `Life lapse` and `Non-life lapse`; a Solvency II matrix knows both as its `Lapse`.",
  ],
  parameters: [
    {
      name: "tree",
      description: "A table of name, parent (blank for the top), capital and correlation.",
    },
    FIELD,
  ],
  fields: {
    "<name>": "The module's own capital, aggregated from its parts.",
    "<name>: allocated": "Its Euler share of the top's capital.",
    "<name>: multiplier": "The rise in the top's capital per unit of the module's.",
    "<name>: diversified weight": "Its allocation over the top's capital.",
    "<name>: benefit": "The share of its capital that diversifies away in the modules above it.",
    "<name>: depth": "The number of modules above it.",
    "<name>: sum of parts": "Its parts' capitals added up.",
    "<name>: diversification": "That sum less its capital.",
    "<name>: Gini": "How unequal its parts are.",
    "<name>: diversification score": "Its diversification over what uncorrelated parts would give.",
    total: "The top's capital.",
  },
  sample: [
    [
      ["name", "parent", "capital", "correlation"],
      ["BSCR", "", "", "basic"],
      ["Market", "BSCR", "", "market down"],
      ["Interest rate", "Market", 30, ""],
      ["Equity", "Market", 70, ""],
      ["Life", "BSCR", 40, ""],
    ],
  ],
  compute(args) {
    // The top may well be called Total, and then serves as that row itself.
    const modules = readTree({ ...args.tree, reserved: undefined });
    const top = modules.find(({ depth }) => depth === 0)!;
    const total = nameKey(top.name) === "total" ? [] : [{ ...top, name: "total" }];
    return {
      unit: "amount",
      columns: [
        "allocated",
        ...columnsIn("number", "multiplier"),
        ...columnsIn("ratio", "diversified weight", "benefit"),
        ...columnsIn("count", "depth"),
        "sum of parts",
        "diversification",
        ...columnsIn("number", "Gini"),
        ...columnsIn("ratio", "diversification score"),
      ],
      rows: [...modules, ...total].map((module) => moduleRow(module, top.capital)),
      method: SQUARE_ROOT_METHOD,
    };
  },
});
