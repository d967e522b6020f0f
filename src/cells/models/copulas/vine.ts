import {
  type FamilyCopula,
  independence,
  type VineCopula,
  type VineEdge,
} from "../../../core/copulas/copula";
import { renumbered, treeOf } from "../../../core/copulas/vines/structure";
import { vineFault, type VineFault } from "../../../core/copulas/vines/validation";
import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import type { Cell, Input, Rows } from "../../cell";
import { mayBeBlank } from "../../grid";
import { checkNames, goByPosition, matchNames } from "../../names";
import { isLabel } from "../../number";
import { RECORD_LABELS } from "../../spill";
import { readTable, type TableRow } from "../../table";
import { defineTable, findHeader } from "../../table-layout";
import { grouped, keywordKey, listed, nameKey, shown } from "../../text";
import { isArchimedean, parameterKind, parameterRule, rotatedFamilyIn } from "./family";

/** A valid vine with its variables' names. */
export interface NamedVine {
  readonly labels: readonly string[];
  readonly copula: VineCopula;
}

export const VINE_TABLE = defineTable({
  columns: {
    tree: [],
    first: [],
    second: [],
    given: ["conditioning", "conditioned on"],
    family: ["copula"],
    parameter: ["theta", "rho", "par"],
    df: ["degrees of freedom", "dof", "nu"],
    rotation: [],
  },
  required: ["first", "second", "family"],
  label: (text) => edgeLabel(text("first"), text("second"), text("given").split(";")),
  kindOf: (column, text) => (column === "parameter" ? parameterKind(text("family")) : undefined),
  ignored: ["tau", "lower", "upper", "loglik"],
});

type EdgeRow = TableRow<keyof typeof VINE_TABLE.columns>;

/** The rows that a fit puts above and below the edges. */
const SUMMARY_KEYS = new Set([
  "loglik",
  "aic",
  "bic",
  "observations",
  "variables",
  ...RECORD_LABELS,
]);

/** It holds no colon or semicolon, so that it can serve in an address. */
export function edgeLabel(first: string, second: string, given: readonly string[]): string {
  const conditions = given.map((name) => name.trim()).filter(Boolean);
  return `${first} with ${second}${conditions.length > 0 ? ` given ${conditions.join(", ")}` : ""}`;
}

export function holdsVine(cells: Rows): boolean {
  const { columns } = findHeader(cells, VINE_TABLE);
  return columns.has("family") && (columns.has("first") || columns.has("second"));
}

/** A summary row's label and value. An edge names a family too, so it has more entries. */
function summaryIn(row: readonly Cell[]): { key: string; value?: Cell } | undefined {
  const [label, value, ...rest] = row.filter((cell) => !mayBeBlank(cell));
  const key = isLabel(label) ? keywordKey(String(label)) : "";
  return SUMMARY_KEYS.has(key) && rest.length === 0 ? { key, value } : undefined;
}

/** Names separated by semicolons, or by commas where those are not part of a name. */
export function namesIn(text: string, known: readonly string[]): string[] {
  const isKnown = (name: string): boolean => known.some((one) => nameKey(one) === nameKey(name));
  return text
    .split(";")
    .flatMap((part) => (isKnown(part) ? [part] : part.split(/^\d+\.\d+$/.test(part) ? "." : ",")))
    .map((name) => name.trim())
    .filter((name) => isKnown(name) || !/^(?:-*|none)$/i.test(name));
}

/** In the order of the `variables` row, else by number if all are numbered, else as they appear. */
function variablesIn(input: Input, rows: readonly EdgeRow[], listing: Cell | undefined): string[] {
  const byKey = new Map<string, string>();
  for (const row of rows) {
    for (const column of ["first", "second"] as const) {
      const name = row.text(column);
      if (name === "")
        throw badInput(
          `${row.place(column)}: found a blank; name a variable, or number it from 1.`,
        );
      if (!byKey.has(nameKey(name)) && !row.isGiven("given")) byKey.set(nameKey(name), name);
    }
  }
  const names = [...byKey.values()];
  checkNames({ name: input.name }, names);
  const order = namesIn(String(listing ?? ""), names).map(nameKey);
  const numbered = names.every((name) => /^x?\d+$/i.test(name));
  const rank = (name: string): number => {
    if (order.includes(nameKey(name))) return order.indexOf(nameKey(name));
    return order.length + (numbered ? Number(name.replace(/x/i, "")) : 0);
  };
  return names.sort((a, b) => rank(a) - rank(b));
}

function pairCopulaIn(row: EdgeRow): FamilyCopula {
  const { family, rotation } = rotatedFamilyIn(row);
  if (family === "independent") return independence(2);
  if (family === "comonotone") {
    throw badInput(
      `${row.place("family")}: an edge needs a density, which comonotone lacks; use gauss with a rho near 1.`,
    );
  }
  if (isArchimedean(family)) {
    const theta = row.number("parameter", parameterRule(family));
    return { kind: "archimedean", dimension: 2, family, rotation, theta };
  }
  const correlation = row.number("parameter", { above: -1, below: 1 });
  return {
    kind: "elliptical",
    dimension: 2,
    correlation,
    ...(family === "t" && { df: row.number("df", { from: 0.1 }) }),
  };
}

function edgeIn(row: EdgeRow, names: readonly string[]): VineEdge {
  const positionOf = (name: string, column: string): number => {
    const position = names.findIndex((known) => nameKey(known) === nameKey(name));
    if (position >= 0) return position;
    throw badInput(
      `${row.place(column)}: ${shown(name)} is not among the variables that tree 1 joins: ${listed(names)}.`,
    );
  };
  const edge = {
    first: positionOf(row.text("first"), "first"),
    second: positionOf(row.text("second"), "second"),
    given: namesIn(row.text("given"), names)
      .map((name) => positionOf(name, "given"))
      .sort((a, b) => a - b),
    copula: pairCopulaIn(row),
  };
  const tree = row.isGiven("tree") ? row.number("tree", { whole: true, from: 1 }) : treeOf(edge);
  if (tree === treeOf(edge)) return edge;
  throw badInput(
    `${row.place("given")}: an edge of tree ${tree} is given ${tree - 1} of the other variables, but this one is given ${edge.given.length}.`,
  );
}

function explain(fault: VineFault, names: readonly string[]): string {
  const named = (variables: readonly number[]): string =>
    listed(
      variables.map((j) => names[j]),
      12,
    );
  switch (fault.kind) {
    case "repeat":
      return `it names ${names[fault.variable]} twice; first, second and given must all differ`;
    case "unsupported":
      return `it needs ${names[fault.variable]} given ${named(fault.given)}, which no edge of tree ${fault.given.length} provides; such an edge joins ${names[fault.variable]} with one of them, given the rest`;
    case "cycle":
      return `it repeats an edge or closes a loop in tree ${fault.tree}; each tree joins its nodes without one`;
    case "incomplete":
      return `tree ${fault.tree} has ${fault.found} of the ${names.length - fault.tree} edges that ${names.length} variables need; add the rest, with the family independent if they carry no dependence`;
  }
}

/** A table of edges, typed or as a fit wrote it. A fault is reported at its edge. */
export function readVine(input: Input): NamedVine {
  const summaries = input.cells.map(summaryIn);
  const cells = input.cells.map((row, r) => (summaries[r] ? row.map(() => null) : row));
  const { rows } = readTable({ ...input, cells }, VINE_TABLE);
  if (rows.length === 0 || rows.length > LIMITS.vineEdges) {
    throw badInput(
      `${input.name}: found ${grouped(rows.length)} edges; a vine has from 1 to ${grouped(LIMITS.vineEdges)}.`,
    );
  }
  const names = variablesIn(input, rows, summaries.find((one) => one?.key === "variables")?.value);
  const copula: VineCopula = {
    kind: "vine",
    dimension: names.length,
    edges: rows.map((row) => edgeIn(row, names)),
  };
  const fault = vineFault(copula);
  if (fault)
    throw badInput(
      `${"edge" in fault ? rows[fault.edge].place() : input.name}: ${explain(fault, names)}.`,
    );
  // Numbers stand for positions, as the default names do.
  return {
    copula,
    labels: names.map((name) =>
      /^\d{1,3}$/.test(name) && Number(name) <= names.length ? `X${name}` : name,
    ),
  };
}

/** The vine of the named variables, in their order. */
export function bindVine(
  input: Input,
  { labels, copula }: NamedVine,
  names: readonly string[],
): VineCopula {
  if (labels.length !== names.length) {
    throw badInput(
      `${input.name}: the vine joins ${labels.length} variables (${listed(labels, 12)}), but there are ${names.length} (${listed(names, 12)}).`,
    );
  }
  const spelled = names.map((name) => (labels.includes(`X${name}`) ? `X${name}` : name));
  return goByPosition(spelled, labels)
    ? copula
    : renumbered(copula, matchNames(input, spelled, labels));
}
