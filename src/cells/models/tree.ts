import { type Module, type ModuleFigures, treeFigures } from "../../core/aggregation/module-tree";
import type { CorrelationMatrix } from "../../core/copulas/copula";
import { badInput } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { commonCorrelation } from "../../core/numerics/correlation-matrix";
import type { Input } from "../cell";
import { meansNothing } from "../grid";
import { findKeyword } from "../keyword";
import { namesOf, readTable, type TableRow } from "../table";
import { defineTable } from "../table-layout";
import { listed, rounded } from "../text";
import { checkUnitsOfNames } from "../units";
import { readCapitalCorrelation } from "./capitals";
import { depthsOf, parentIn } from "./parents";

export const TREE = defineTable({
  columns: {
    name: ["module", "risk", "module name", "node"],
    parent: ["parent module", "parent name", "part of"],
    capital: ["SCR", "capital charge", "charge", "amount", "value"],
    correlation: ["correlation matrix", "matrix", "rho", "corr"],
  },
  required: ["name", "parent", "capital"],
  label: "name",
});

type Row = TableRow<keyof typeof TREE.columns>;

const WORDS = { sum: ["add", "comonotone"], independent: ["uncorrelated"] } as const;

/** A capital typed beside a module's parts may differ from their aggregate by this much rounding. */
const AGREEMENT = { share: 0.005, amount: 0.5 };

function correlationIn(row: Row, input: Input, parts: string[]): CorrelationMatrix | "sum" {
  const cell = row.cell("correlation");
  const word = findKeyword(cell, WORDS);
  if (word) return word === "sum" ? word : commonCorrelation(0, parts.length);
  if (cell === null || meansNothing(cell)) {
    if (parts.length === 1) return "sum";
    throw badInput(
      `${row.place("correlation")}: found a blank, but its parts (${listed(parts, 12)}) need one. Give a number, the name of a Solvency II matrix, "independent" or "sum".`,
    );
  }
  const matrix = readCapitalCorrelation(
    { ...input, name: row.place("correlation"), cells: [[cell]] },
    parts,
  );
  return matrix.every((line) => line.every((rho) => rho === 1)) ? "sum" : matrix;
}

function checkFigures(row: Row, { capital, parts }: ModuleFigures, mayBeNegative: boolean): void {
  if (capital < 0 && !mayBeNegative) {
    throw badInput(
      `${row.place("capital")}: comes to ${capital}; it may be negative only where the parent's correlation is "sum".`,
    );
  }
  if (parts.length === 0 || !row.isGiven("capital")) return;
  const typed = row.number("capital");
  const rounding = Number.isInteger(typed) ? AGREEMENT.amount : 0;
  if (Math.abs(typed - capital) <= AGREEMENT.share * Math.abs(capital) + rounding) return;
  throw badInput(
    `${row.place("capital")}: found ${typed}, but its parts aggregate to ${rounded(capital)}. Leave the capital of a module with parts blank.`,
  );
}

/** Nested modules with their figures, in the order of the user's rows. */
export function readTree(input: Input): ModuleFigures[] {
  const table = readTable(input, TREE);
  const { rows } = table;
  const names = namesOf(input, table, LIMITS.risks);
  checkUnitsOfNames(input, names);
  const parents = rows.map((row) => parentIn(row, names, "modules"));
  const top = depthsOf(input, names, parents, "module").indexOf(0);
  const added = new Set([-1]);

  const moduleAt = (at: number): Module => {
    const [name, row] = [names[at], rows[at]];
    const below = parents.flatMap((parent, part) => (parent === at ? [part] : []));
    if (below.length === 0) {
      if (row.isGiven("correlation")) {
        input.note(`${row.place()}: it has no parts, so its correlation was ignored`);
      }
      return { name, capital: row.number("capital", {}, 0) };
    }
    const correlation = correlationIn(
      row,
      input,
      below.map((part) => names[part]),
    );
    if (correlation === "sum") added.add(at);
    return { name, parts: below.map(moduleAt), correlation };
  };
  const figures = new Map(treeFigures(moduleAt(top)).map((module) => [module.name, module]));
  const modules = names.map((name) => figures.get(name)!);
  modules.forEach((module, at) => checkFigures(rows[at], module, added.has(parents[at])));
  return modules;
}
