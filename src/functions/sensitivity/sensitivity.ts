import { readAddress } from "../../cells/addresses/inputs";
import type { Cell, Input } from "../../cells/cell";
import { BadAddress } from "../../cells/field";
import { filledCells, isLeftOut } from "../../cells/grid";
import { isNumeric, markOnDemand, numberIn } from "../../cells/number";
import type { Unit } from "../../cells/report";
import { inUnit, type Layout } from "../../cells/spill";
import { type Answer, asLayout } from "../../cells/typed-result";
import { grouped, labelOf, positionsOf } from "../../cells/text";
import { readVector } from "../../cells/vector";
import { badInput, Failure } from "../../core/failure";
import { LIMITS } from "../../core/limits";
import { times } from "../../core/numerics/arrays";
import { declare } from "../declaration";
import { ARGUMENTS, FUNCTION_AND_FIELD, SAMPLE_CAPITALS } from "./parameters";
import { failureCell, whatIf } from "./what-if";

/** Values to try: numbers, or keywords such as VaR and ES, under their address if people like. */
function readValues(input: Input, address: string): (number | string)[] {
  const lines = input.cells.filter((row) => row.some((cell) => cell !== null));
  if (lines.length > 1 && lines.some((row) => row.filter((cell) => cell !== null).length > 1)) {
    return [...readVector(input).values];
  }
  const cells = filledCells(lines);
  const headings = [address, address.split(":").at(-1)!];
  if (typeof cells[0] === "string" && positionsOf(cells[0], headings).length > 0) cells.shift();
  if (cells.length === 0) throw badInput(`${input.name}: found no values for "${address}".`);
  const mark = markOnDemand(() => cells);
  return cells.map((cell) => (isNumeric(cell) ? numberIn(cell, input.name, {}, mark) : `${cell}`));
}

function checkSize(rows: number, columns: number): void {
  if (rows * columns <= LIMITS.sensitivityCells) return;
  throw badInput(
    `rowValues: the table would have ${grouped(rows)} by ${grouped(columns)} cells; the limit is ${grouped(LIMITS.sensitivityCells)}. Use fewer values.`,
  );
}

const STRIP_COLUMNS = 11;

/**
 * A table's cells, numbered row by row, down one strip of columns and up the next. Cells that reach
 * a worker together then lie close together, and need few of the paths between them.
 */
function inStrips(rows: number, columns: number): number[] {
  const strips = Math.ceil(columns / STRIP_COLUMNS);
  const start = (strip: number): number => Math.ceil((strip * columns) / strips);
  return times(strips, (strip) =>
    times(rows, (step) => {
      const row = strip % 2 === 0 ? step : rows - 1 - step;
      return times(start(strip + 1) - start(strip), (at) => row * columns + start(strip) + at);
    }),
  ).flat(2);
}

function cellsOf(result: Answer | Failure, count: number): Layout[number] {
  if (result instanceof Failure) return Array<string>(count).fill(failureCell(result));
  return asLayout(result.content).flat();
}

/** The same failure at every point lies in the other inputs, so it is the whole call's. */
function refuseCommonFailure(results: readonly (Answer | Failure)[]): void {
  const [first] = results;
  if (!(first instanceof Failure) || results.length === 1) return;
  if (results.every((one) => one instanceof Failure && one.message === first.message)) throw first;
}

export const sensitivity = declare({
  name: "SENSITIVITY",
  topic: "Sensitivity",
  returns: "table",
  cached: "always",
  summary: "A table of a function's result as one or two of its inputs vary.",
  details: [
    "It stands in for Excel's Data Table, which cannot call add-in functions. Each cell is what the function itself gives for those inputs, on the same random numbers.",
    "With `columnInput` blank, `field` may be a range, and each of its addresses gets a column. A point whose input is invalid shows its error as text.",
  ],
  parameters: [
    ...FUNCTION_AND_FIELD,
    { name: "rowInput", description: "The address of the input that varies down the rows." },
    { name: "rowValues", description: "Its values, in a row or column." },
    {
      name: "columnInput",
      description: "The address of the input that varies across the columns; blank for none.",
      mayBeBlank: true,
    },
    { name: "columnValues", description: "Its values, in a row or column.", mayBeBlank: true },
    ARGUMENTS,
  ],
  sample: [
    "SCR_VC",
    null,
    "correlation",
    [[0, 0.25, 0.5]],
    "Life",
    [[40, 80]],
    SAMPLE_CAPITALS,
    0.25,
  ],
  async compute(args, call) {
    const down = readAddress(args.rowInput);
    const across = isLeftOut(args.columnInput) ? undefined : readAddress(args.columnInput);
    const rowValues = readValues(args.rowValues, down.address);
    const columnValues = across && readValues(args.columnValues, across.address);
    const fields = filledCells(args.field.cells);
    if (across && fields.length > 1) {
      throw new BadAddress(
        "field: a table with two inputs shows one field; leave columnInput blank to show several.",
      );
    }
    const fieldLabels = fields.length > 0 ? fields.map(labelOf) : ["value"];
    const headers = columnValues ?? fieldLabels;
    checkSize(rowValues.length, headers.length);

    const points = rowValues.flatMap((value): Cell[][] =>
      columnValues ? columnValues.map((other) => [value, other]) : [[value]],
    );
    return whatIf(call, "SENSITIVITY", args, async (model) => {
      const variation = model.inputs.vary(across ? [down, across] : [down]);
      model.checkArguments(variation);
      model.expect(points.length);
      const order = inStrips(rowValues.length, columnValues?.length ?? 1);
      const answers = await model.answersAt(
        order.map((at) => () => variation.argumentsAt(points[at])),
        fields,
      );
      const results = new Array<Answer | Failure>(points.length);
      order.forEach((at, turn) => (results[at] = answers[turn]));
      refuseCommonFailure(results);
      const cells = results.flatMap((result) => cellsOf(result, fieldLabels.length));
      const [rowUnit, columnUnit]: Unit[] = variation.kinds.map(({ unit }) => unit);
      const width = headers.length;
      return [
        [across ? fieldLabels[0] : down.address, ...headers.map((one) => inUnit(one, columnUnit))],
        ...rowValues.map((value, row) => [
          inUnit(value, rowUnit),
          ...cells.slice(row * width, (row + 1) * width),
        ]),
      ];
    });
  },
});
