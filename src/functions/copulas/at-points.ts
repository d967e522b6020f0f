import type { Input, Spill } from "../../cells/cell";
import { type Data, readData } from "../../cells/data";
import { transposed } from "../../cells/grid";
import { readCopula } from "../../cells/models/copulas/copula";
import { isFigure } from "../../cells/number";
import { copulaCdf } from "../../core/copulas/cdf";
import { type CopulaAtPoints, copulaDensity } from "../../core/copulas/density";
import { badInput, noSolution } from "../../core/failure";
import type { Task } from "../../core/jobs";
import { times } from "../../core/numerics/arrays";
import { COPULA } from "../common/parameters";
import { type Call, declare } from "../declaration";

const POINTS = {
  name: "points",
  description: "A row for each point and a column for each variable, with values from 0 to 1.",
} as const;

const SAMPLE = [
  { call: ["COPULA", "gumbel", 2] },
  [
    [0.3, 0.6],
    [0.99, 0.95],
  ],
] as const;

const UNBOUNDED = "the density is unbounded at this point; move it inside the range from 0 to 1";

function readPoints(input: Input): Data {
  const isOnePoint = input.cells[0].length === 1 && input.cells.every(([cell]) => isFigure(cell));
  const cells = isOnePoint ? transposed(input.cells) : input.cells;
  const points = readData({ ...input, cells }, { minColumns: 2, minRows: 1, literal: true });
  points.columns.forEach((column, j) => {
    const at = column.findIndex((level) => level < 0 || level > 1);
    if (at < 0) return;
    throw badInput(
      `${input.name}, point ${points.rows[at]}, column ${points.labelled ? points.names[j] : j + 1}: found ${column[at]}; it must be from 0 to 1. CONGLO.RANKS turns data into such points.`,
    );
  });
  return points;
}

/** A row with a gap gets a blank, so that each value stays beside its point. */
async function atPoints(
  call: Call,
  task: Task<CopulaAtPoints, Float64Array>,
  args: Record<"copula" | "points", Input>,
): Promise<Spill> {
  const { names, columns, rows } = readPoints(args.points);
  const values = await call.run(task, { copula: readCopula(args.copula, names), columns });
  if (values.length === 1 && values[0] === Infinity) throw noSolution(`points: ${UNBOUNDED}.`);
  const spill: Spill = times(rows[rows.length - 1], () => [""]);
  values.forEach(
    (value, at) => (spill[rows[at] - 1][0] = value === Infinity ? `#N/A ${UNBOUNDED}` : value),
  );
  return spill;
}

export const copulaCdfAt = declare({
  name: "COPULA.CDF",
  topic: "Dependence and tails",
  returns: "table",
  summary: "A copula's distribution function: the probability that no variable exceeds its level.",
  details: [
    "Headed columns are matched by name to a labelled matrix or a vine. With three or more variables, gauss, t and vines are integrated on fixed Sobol points, to about four digits.",
  ],
  parameters: [COPULA, POINTS],
  sample: SAMPLE,
  compute: (args, call) => atPoints(call, copulaCdf, args),
});

export const copulaDensityAt = declare({
  name: "COPULA.PDF",
  topic: "Dependence and tails",
  returns: "table",
  summary: "A copula's density at each point. Independence has 1 everywhere.",
  details: [
    "Headed columns are matched by name to a labelled matrix or a vine. At a coordinate of 0 or 1 the value is the limit from inside, if that is finite.",
  ],
  parameters: [COPULA, POINTS],
  sample: SAMPLE,
  compute: (args, call) => atPoints(call, copulaDensity, args),
});
