import { readData } from "../../cells/data";
import { criterionOption, familiesOption } from "../../cells/models/copulas/candidates";
import { familyLabel } from "../../cells/models/copulas/family";
import { numberOption, readOptions } from "../../cells/options";
import { seedCell } from "../../cells/spill";
import { EVERY_FAMILY, shapesOf } from "../../core/copulas/fitting/candidates";
import { type CopulaFit, criterionOf, parametersOf } from "../../core/copulas/fitting/fit";
import {
  resampleCost,
  resampledStatistics,
  testedFit,
} from "../../core/copulas/fitting/goodness-of-fit";
import { rankOverview } from "../../core/copulas/fitting/overview";
import { mean, sum } from "../../core/numerics/arrays";
import { refuseLongWork } from "../../engine/work-limits";
import { notesCell } from "../common/notes";
import { inParts } from "../common/parallel";
import { DATA, OPTIONS } from "../common/parameters";
import { SAMPLE_PAIR } from "../common/samples";
import { type Call, declare } from "../declaration";
import { boundaryNotes, closestColumns, noteDoubts } from "./fit-notes";
import { meanFigures } from "../../core/copulas/pair-figures";

const COLUMNS = [
  ...["family", "parameter", "df", "loglik", "aic", "bic", "tau", "lower", "upper"],
  ...["Sn", "p-value", "resamples", "seed", "notes"],
];

const USUAL_RESAMPLES = 200;
/** With fewer, no p-value could fall to 5%. */
const MIN_RESAMPLES = 19;
/** The default stops at this many rows times pairs of columns times resamples. */
const USUAL_EFFORT = 2e6;
const PARTS = 4;

function usualResamples(rows: number, dimension: number): number {
  const affordable = Math.floor((2 * USUAL_EFFORT) / (rows * dimension * (dimension - 1)));
  return affordable < MIN_RESAMPLES ? 0 : Math.min(USUAL_RESAMPLES, affordable);
}

interface Test {
  readonly columns: readonly Float64Array[];
  readonly seed: string;
  readonly resamples: number;
}

async function pValue(
  call: Call,
  { resamples, ...test }: Test,
  fit: CopulaFit,
  statistic: number,
): Promise<number | ""> {
  if (resamples === 0) return "";
  const others = await inParts(resamples, PARTS, (from, to) =>
    call.run(resampledStatistics, { ...test, fit, from, to }),
  );
  // With few rows a resample can repeat the data, and must then count in spite of rounding.
  const asFar = others.filter((other) => other >= statistic * (1 - 1e-4));
  return (1 + asFar.length) / (1 + resamples);
}

function figuresOf(fit: CopulaFit, rows: number): Record<string, number | string> {
  const parameters = parametersOf(fit);
  const own = parameters.filter(({ name }) => name !== "df").map(({ value }) => value);
  return {
    parameter: own.length > 0 ? mean(own) : "",
    df: parameters.find(({ name }) => name === "df")?.value ?? "",
    loglik: fit.logLikelihood,
    aic: criterionOf("aic", fit, rows),
    bic: criterionOf("bic", fit, rows),
    ...meanFigures(fit.copula),
  };
}

export const selectCopula = declare({
  name: "COPULA.SELECT",
  topic: "Dependence and tails",
  returns: "table",
  summary: "Fits every copula family and ranks them, with tail coefficients and a test of fit.",
  details: [
    "The best family comes first; pass its name to `COPULA.FIT` for a block. Fits are by pseudo-likelihood. Clayton, gumbel and joe enter in the two rotations that match the sign of the dependence.",
    "`Sn` is the Cramér-von Mises distance between the data and the fitted copula. Its `p-value` comes from a parametric bootstrap, and a small one rejects the family. The first family may be rejected too.",
  ],
  parameters: [
    DATA,
    {
      ...OPTIONS,
      description:
        "Names and values in two columns, or CONGLO.OPTIONS: families, criterion, resamples, seed.",
    },
  ],
  options: {
    families: "The families to try, separated by semicolons. The default is all, and independent.",
    criterion: "What ranks them: aic (default) or bic.",
    resamples: `Bootstrap resamples behind each p-value, 0 for none. The default is ${USUAL_RESAMPLES}, or fewer for large data.`,
  },
  sample: [SAMPLE_PAIR, [["resamples", 19]]],
  async compute(args, call) {
    const data = readData(args.data, { minColumns: 2, varying: true, joint: true });
    const { columns } = data;
    const [rows, dimension] = [columns[0].length, columns.length];
    const { extras, sampling, isGiven } = readOptions(
      args.options,
      {
        families: familiesOption(dimension, [...EVERY_FAMILY, { family: "independent" }]),
        criterion: criterionOption,
        resamples: numberOption(
          { whole: true, from: 0, upTo: 100_000 },
          usualResamples(rows, dimension),
        ),
      },
      ["seed"],
    );
    const { families, criterion, resamples } = extras;
    const costs = shapesOf(families, 0).map(
      (shape) =>
        testedFit.cost({ columns, shape }) + resamples * resampleCost(shape, rows, dimension),
    );
    refuseLongWork(sum(costs), call.context.repeats, "the resamples, families, rows or columns");

    const overview = await call.run(rankOverview, columns);
    noteDoubts(call, data, overview);
    if (!isGiven("resamples") && resamples < USUAL_RESAMPLES) {
      call.note(
        `data this large get ${resamples || "no"} resamples unless the option resamples asks for more`,
      );
    }
    if (dimension > 2) call.note("Sn, and the figures of gauss and t, are means over all pairs");
    const test = { columns, seed: sampling.seed, resamples };
    const tried = shapesOf(families, overview.tau).map(async (shape) => {
      const cells: Record<string, number | string> = { family: familyLabel(shape) };
      const tested = await call.run(testedFit, { columns, shape });
      if (!tested) {
        return {
          cells,
          score: Number.MAX_VALUE,
          notes: [
            `no fit: its matrix runs to a singular one, and ${closestColumns(data, overview)}`,
          ],
        };
      }
      const { fit, statistic } = tested;
      Object.assign(cells, figuresOf(fit, rows), {
        Sn: statistic,
        "p-value": await pValue(call, test, fit, statistic),
      });
      return { cells, score: criterionOf(criterion, fit, rows), notes: boundaryNotes(fit) };
    });
    const ranked = (await Promise.all(tried)).sort((a, b) => a.score - b.score);
    const body = ranked.map(({ cells, notes }, place) => {
      const row: typeof cells = {
        ...cells,
        resamples,
        seed: seedCell(test.seed),
        notes: notesCell(place, call.notes(), notes),
      };
      return COLUMNS.map((column) => row[column] ?? "");
    });
    return [COLUMNS, ...body];
  },
});
