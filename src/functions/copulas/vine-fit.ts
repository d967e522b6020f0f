import type { Spill } from "../../cells/cell";
import { readData } from "../../cells/data";
import { mayBeBlank } from "../../cells/grid";
import { criterionOption, familiesOption } from "../../cells/models/copulas/candidates";
import { familyLabel } from "../../cells/models/copulas/family";
import { edgeLabel, namesIn } from "../../cells/models/copulas/vine";
import { positionOfName } from "../../cells/names";
import { keywordOption, numberOption, type OptionReader, readOptions } from "../../cells/options";
import { recordRows } from "../../cells/spill";
import { grouped, listed, shown } from "../../cells/text";
import { type Candidate, EVERY_FAMILY } from "../../core/copulas/fitting/candidates";
import { type CopulaFit, isOnBoundary, parametersOf } from "../../core/copulas/fitting/fit";
import { rankOverview } from "../../core/copulas/fitting/overview";
import {
  edgeFit,
  nextTree,
  type OpenEdge,
  type TreeRequest,
} from "../../core/copulas/vines/selection";
import { type EdgeShape, treeOf } from "../../core/copulas/vines/structure";
import type { VineStructure } from "../../core/copulas/vines/trees";
import { badInput } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { sum } from "../../core/numerics/arrays";
import type { Criterion } from "../../core/statistics/information-criterion";
import { refuseLongWork } from "../../engine/work-limits";
import { DATA, FIELD, OPTIONS } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { type Call, declare } from "../declaration";
import { criterionRows } from "./fit-block";
import { noteDoubts } from "./fit-notes";
import { pairFigures } from "../../core/copulas/pair-figures";

const STRUCTURES = {
  R: ["r-vine", "regular"],
  C: ["c-vine", "canonical", "star"],
  D: ["d-vine", "drawable", "path"],
};

const COLUMNS = [
  "tree",
  "first",
  "second",
  "given",
  "family",
  "parameter",
  "df",
  "tau",
  "lower",
  "upper",
  "loglik",
];

const SAMPLE_DATA = SAMPLE_PAIR.map((row, at) => [
  ...row,
  ["Marine", 8, 21, 3, 17, 26, 5, 9, 11, 33, 14, 19, 6][at],
]);

interface Plan {
  readonly structure: VineStructure;
  readonly order?: readonly number[];
  readonly families: readonly Candidate[];
  readonly criterion: Criterion;
  readonly trees: number;
}

interface FittedEdge extends EdgeShape {
  readonly fit: CopulaFit;
}

/** Columns by name, or by number from 1. */
function orderOption(names: readonly string[]): OptionReader<number[] | undefined> {
  return (block, name) => {
    const cell = block.cell(name);
    if (mayBeBlank(cell)) return undefined;
    const order = namesIn(String(cell), names).map((part) =>
      /^\d+$/.test(part) && !names.includes(part) && names[Number(part) - 1]
        ? Number(part) - 1
        : positionOfName(part, names, block.place(name), "columns"),
    );
    const repeat = order.find((column, at) => order.indexOf(column) < at);
    if (repeat === undefined) return order;
    throw badInput(
      `${block.place(name)}: ${shown(names[repeat])} appears twice; name each column once.`,
    );
  };
}

function checkPlan(
  call: Call,
  { structure, order, trees, families, criterion }: Plan,
  columns: readonly Float64Array[],
): void {
  const count = columns.length;
  if (order && structure === "R") {
    throw badInput(
      "options, order: an R-vine chooses its own order. Set the option structure to C or D, or leave order out.",
    );
  }
  if (order && structure === "D" && order.length < count) {
    throw badInput(
      `options, order: found ${order.length} of the ${count} columns; a D-vine's path needs them all.`,
    );
  }
  const edges = trees * count - (trees * (trees + 1)) / 2;
  if (edges > LIMITS.vineEdges) {
    throw badInput(
      `data: ${count} columns need ${grouped(edges)} edges, where the limit is ${grouped(LIMITS.vineEdges)}. Set the option truncation to a few trees.`,
    );
  }
  const each = edgeFit.cost({
    scores: columns.slice(0, 2),
    tau: 0,
    candidates: families,
    criterion,
  });
  refuseLongWork(
    edges * each,
    call.context.repeats,
    "the rows, columns or families, or set the option truncation",
  );
}

async function fitTrees(
  call: Call,
  columns: readonly Float64Array[],
  plan: Plan,
): Promise<FittedEdge[]> {
  const { structure, order, families: candidates, criterion } = plan;
  const edges: FittedEdge[] = [];
  let from: TreeRequest["from"] = { columns };
  for (let tree = 1; tree <= plan.trees; tree++) {
    const open: OpenEdge[] = await call.run(nextTree, { from, structure, order });
    const fits = await Promise.all(
      open.map(({ scores, tau }) => call.run(edgeFit, { scores, tau, candidates, criterion })),
    );
    const shapes = open.map(({ first, second, given }) => ({ first, second, given }));
    edges.push(...shapes.map((shape, k) => ({ ...shape, fit: fits[k].fit })));
    from = { nodes: shapes.map((shape, k) => ({ ...shape, scores: fits[k].scores })) };
  }
  return edges;
}

function edgeRow(edge: FittedEdge, names: readonly string[]): Spill[number] {
  const { first, second, given, fit } = edge;
  const [parameter = "", df = ""] = parametersOf(fit).map(({ value }) => value);
  const { tau, lower, upper } = pairFigures(fit.copula);
  const conditions = given.map((j) => names[j]).join("; ");
  return [
    treeOf(edge),
    names[first],
    names[second],
    conditions,
    familyLabel(fit.shape),
    parameter,
    df,
    tau,
    lower,
    upper,
    fit.logLikelihood,
  ];
}

export const fitVine = declare({
  name: "VINE.FIT",
  topic: "Dependence and tails",
  returns: "block",
  summary:
    "Fits a vine, in which each pair of risks has its own copula, and gives a block that works wherever a copula does.",
  details: [
    "Tree by tree, it joins the pairs with the strongest Kendall's tau, fits every family to each by pseudo-likelihood and keeps the best (Dissmann's method). An edge's `tau`, `lower` and `upper` are those of its copula, given the variables in `given`.",
    "You can type or edit such a table of edges yourself. Trees that it leaves out are independent.",
  ],
  parameters: [
    DATA,
    FIELD,
    {
      ...OPTIONS,
      description:
        "Names and values in two columns, or CONGLO.OPTIONS: structure, order, families, criterion, truncation.",
    },
  ],
  fields: {
    loglik: "The log-likelihood, summed over the edges.",
    aic: "Akaike's criterion, comparable with that of COPULA.FIT on the same data.",
    bic: "Schwarz's criterion.",
    observations: "The rows used.",
  },
  options: {
    structure: "R (default) for any trees, C for stars, D for a path.",
    order:
      "Columns separated by semicolons: a D-vine's path, or the roots of a C-vine's first trees.",
    families:
      'The families to try, separated by semicolons. The default is all; "all; independent" lets an edge carry no dependence.',
    criterion: "What picks an edge's family: aic (default) or bic.",
    truncation: "How many trees to fit. The default is all.",
  },
  sample: [SAMPLE_DATA],
  async compute(args, call) {
    const data = readData(args.data, { minColumns: 2, varying: true, joint: true });
    const { names, columns } = data;
    const { extras } = readOptions(
      args.options,
      {
        structure: keywordOption<VineStructure>(STRUCTURES, "R"),
        order: orderOption(names),
        families: familiesOption(2, EVERY_FAMILY),
        criterion: criterionOption,
        truncation: numberOption({ whole: true, from: 1 }, Infinity),
      },
      [],
    );
    const plan = { ...extras, trees: Math.min(extras.truncation, names.length - 1) };
    checkPlan(call, plan, columns);
    const [overview, edges] = await Promise.all([
      call.run(rankOverview, columns),
      fitTrees(call, columns, plan),
    ]);

    noteDoubts(call, data, overview);
    const onBoundary = edges
      .filter(({ fit }) => parametersOf(fit).some(isOnBoundary))
      .map(({ first, second, given }) =>
        edgeLabel(
          names[first],
          names[second],
          given.map((j) => names[j]),
        ),
      );
    if (onBoundary.length > 0)
      call.note(
        `a parameter is on the boundary of its range in ${listed(onBoundary.map(shown), 6)}`,
      );
    const rows = columns[0].length;
    const logLikelihood = sum(edges.map(({ fit }) => fit.logLikelihood));
    const parameters = sum(edges.map(({ fit }) => parametersOf(fit).length));
    const cut = plan.trees < names.length - 1 ? `, truncated after tree ${plan.trees}` : "";
    return [
      ...criterionRows(logLikelihood, parameters, rows),
      ["observations", rows],
      ["variables", names.join("; ")],
      COLUMNS,
      ...edges.map((edge) => edgeRow(edge, names)),
      ...recordRows(
        { method: `${plan.structure}-vine by pseudo-likelihood and ${plan.criterion}${cut}` },
        call.notes(),
      ),
    ];
  },
});
