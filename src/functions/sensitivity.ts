import { changed } from "../cells/addresses/inputs";
import type { Cell, Input, Result, Spill } from "../cells/cell";
import { BadAddress } from "../cells/field";
import { filledCells, isLeftOut, singleCell } from "../cells/grid";
import { isNumeric, markOnDemand, numberIn, readNumber } from "../cells/number";
import { grouped, labelOf, positionsOf, shown } from "../cells/text";
import { readVector } from "../cells/vector";
import { badInput, Failure } from "../core/failure";
import { LIMITS } from "../core/limits";
import { inPairs, ownOptions, toSpill } from "./blocks";
import { declare, type Parameter } from "./declaration";
import { failureAt, solveFor } from "./solve";
import { atEachPoint, readAddress, whatIf } from "./what-if";

const CAPITALS = [
  ["Bank", 100],
  ["Life", 60],
];

const withChanges = declare({
  name: "WITH",
  topic: "Blocks",
  summary: "A copy of a table or block with some cells changed.",
  details: [
    "An address is `row: column` in a table, such as `Parent: tied ratio`, and the label alone in a block. `Sub 1; Sub 2: tied ratio` sets several rows, and `Bank: Life` both symmetric cells of a correlation matrix. A known column or option that is absent is added.",
    "Nest it in another function, with the value taken from a header cell, and fill that formula across a grid.",
  ],
  parameters: [
    { name: "table", description: "A table, block, matrix or vector.", mayBeBlank: true },
    {
      name: "changes",
      description: "An address, then its new value, as often as needed.",
      optional: true,
      repeating: true,
    },
  ],
  sample: [{ call: ["COPULA", "t", 0.5, 4] }, "df", 8],
  compute({ table, changes }, { workplace: { catalogue } }) {
    const known = {
      options: ownOptions(catalogue),
      argumentNames: catalogue.flatMap(({ parameterNames }) => parameterNames),
    };
    let { cells } = table;
    for (const [address, value] of inPairs(changes, "address")) {
      const given = readAddress({ ...address, name: "address" });
      const name = `value for "${given.address}"`;
      cells = changed(cells, given, singleCell({ ...value, name }), known);
    }
    return toSpill(cells);
  },
});

const FUNCTION_AND_FIELD = [
  { name: "function", description: 'The name of a Conglo function, such as "RDE".' },
  {
    name: "field",
    description: "The address of a figure in its report; blank if it returns one number.",
    mayBeBlank: true,
  },
] as const satisfies readonly Parameter[];

const ARGUMENTS = {
  name: "arguments",
  description: "That function's own arguments, without its field.",
  optional: true,
  repeating: true,
} as const satisfies Parameter;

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

/** One point's cells. A failure shows as text, since an error value can spoil a whole spill. */
function cellsOf(result: Result | Failure, count: number): Spill[number] {
  if (result instanceof Failure) return Array(count).fill(`${result.code} ${result.message}`);
  return typeof result === "object" ? result.flat() : [result];
}

/** The same failure at every point lies in the other inputs, so it is the whole call's. */
function refuseCommonFailure(results: readonly (Result | Failure)[]): void {
  const [first] = results;
  if (!(first instanceof Failure) || results.length === 1) return;
  if (results.every((one) => one instanceof Failure && one.message === first.message)) throw first;
}

const sensitivity = declare({
  name: "SENSITIVITY",
  topic: "Sensitivity",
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
  sample: ["SCR_VC", null, "correlation", [[0, 0.25, 0.5]], "Life", [[40, 80]], CAPITALS, 0.25],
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
    const model = await whatIf(call, {
      ...args,
      fields: fields.length > 0 ? [fields] : [],
      addresses: across ? [down, across] : [down],
      repeats: points.length,
    });
    const results = await atEachPoint(call, model, points, "SENSITIVITY");
    refuseCommonFailure(results);
    const cells = results.flatMap((result) => cellsOf(result, fieldLabels.length));
    const width = headers.length;
    return [
      [across ? fieldLabels[0] : down.address, ...headers],
      ...rowValues.map((value, row) => [value, ...cells.slice(row * width, (row + 1) * width)]),
    ];
  },
});

/** About as many calls as a search makes. */
const SEARCH_STEPS = 12;

const solve = declare({
  name: "SOLVE",
  topic: "Sensitivity",
  summary: "The value of an input at which a function's result meets a target.",
  details: [
    "It stands in for Excel's Goal Seek, which gives wrong answers with add-in functions. The result must lie on one side of the target at `low` and on the other at `high`; if not, the #N/A shows both values. Every trial uses the same random numbers.",
  ],
  parameters: [
    ...FUNCTION_AND_FIELD,
    { name: "target", description: "The value that the figure should reach." },
    { name: "input", description: "The address of the input to move." },
    { name: "low", description: "One end of the search." },
    { name: "high", description: "The other end." },
    ARGUMENTS,
  ],
  sample: ["SCR_VC", null, 140, "correlation", 0, 1, CAPITALS, 0.25],
  async compute(args, call) {
    const [target, low, high] = [args.target, args.low, args.high].map((one) => readNumber(one));
    if (low === high) throw badInput(`low and high: both are ${low}; they must differ.`);
    const field = singleCell(args.field);
    const given = readAddress(args.input);
    const model = await whatIf(call, {
      ...args,
      fields: field === null ? [] : [[field]],
      addresses: [given],
      repeats: SEARCH_STEPS,
    });
    const figureAt = async (value: number): Promise<number> => {
      const result = await model.at([value], call.signal).catch((error: unknown) => {
        throw call.signal.aborted ? error : failureAt(error, given.address, value);
      });
      if (typeof result === "number") return result;
      throw new BadAddress(`field: ${shown(field)} gives text; the search needs a number.`);
    };
    const output = field === null ? "the result" : labelOf(field);
    return solveFor(figureAt, { target, low, high, output, input: given.address });
  },
});

export const SENSITIVITY_FUNCTIONS = [withChanges, sensitivity, solve];
