import { RECORD_LABELS } from "../../cells/spill";
import { TORNADO_COLUMNS } from "../../functions/sensitivity/tornado";
import { Area } from "../../sheets/area";
import { Page } from "../../sheets/page";
import { type Block, type Content, FORMATS, formula, quoted } from "../../sheets/sheet";
import type { SheetCell, SheetContent } from "../../sheets/sheet";
import type { SheetChart } from "../charts/sheet-chart";
import { waterfallCells } from "../charts/waterfall-cells";
import { capitalised } from "../format";
import { formulaOf, parametersOf } from "../sheet/signatures";
import type { BoardContents } from "./contents";

const DRIVERS = 10;
const NOTE_LINES = 4;
/** Longer than any one note, so that padding the notes this far apart lets MID pick one. */
const NOTE_ROOM = 500;
const BAR_LENGTH = 10;
const CHART_ROWS = 12;

/** In pixels. Together they fill the width of A4. */
const COLUMN_WIDTHS = [210, 95, 105, 95, 95, 85, 125];
/** The tornado has as many rows as the model has inputs, so it spills beside the page. */
const WORKINGS = { row: 1, column: COLUMN_WIDTHS.length + 1 };
/** Room for all the digits of a figure that has no format. */
const UNFORMATTED_WIDTH = 150;
const CHART_CELLS = new Area(WORKINGS.row, WORKINGS.column + TORNADO_COLUMNS.length + 1);

/** The drivers change places as the model changes, so one format must suit any input. */
const ANY_SIZE = "[>=1000]#,##0;[>=1]0.00;0.0000";
const ERROR_FORMATS = new Map<string, string>([
  [FORMATS.amount, "#,##0.000"],
  [FORMATS.percent, FORMATS.finePercent],
]);

const RECORD_FORMATS: Readonly<Record<string, string>> = {
  level: FORMATS.finePercent,
  paths: FORMATS.whole,
};

/** An exact result, such as one on given scenarios, has neither. */
const SIMULATION_ONLY = ["paths", "seed"];

/** A model's arguments by name, as a formula on another sheet would write them. */
export type Arguments = Readonly<Record<string, string>>;

function bar(size: string, largest: string): Content {
  return formula(
    `=IF(ISNUMBER(${size}),REPT("█",IFERROR(${BAR_LENGTH}*ABS(${size})/${largest},0)),"")`,
  );
}

/** The formula that gives one field of the model. */
type FieldFormula = (field: string) => string;

/** Each figure is a formula of its own, so that one which does not exist spoils no other. */
function withError(call: FieldFormula, field: string): Content[] {
  return [capitalised(field), formula(call(field)), formula(call(`${field}: standard error`))];
}

/** One column of the next table's figures. A blank row, a heading and a header come first. */
function columnAfter(above: Area, column: number, rows: number): Area {
  return new Area(above.row + above.rows + 3, column, rows);
}

function writeHeadlines(page: Page, { headlines }: BoardContents, call: FieldFormula): Area {
  const rows = Object.keys(headlines).map((field) => withError(call, field));
  const formats = (row: number, column: number): string => {
    const format = Object.values(headlines)[row - 1];
    return (column === 2 && ERROR_FORMATS.get(format)) || format;
  };
  return page.table("Headline figures", [["", "value", "standard error"], ...rows], { formats });
}

function stepsTitle({ steps }: BoardContents): string {
  return `From ${steps[0][0]} to ${steps.at(-1)![0]}`;
}

function writeSteps(page: Page, board: BoardContents, call: FieldFormula, above: Area): Area {
  const { steps } = board;
  const capitals = columnAfter(above, 1, steps.length);
  const rows = steps.map(([field, cause], at) => {
    const [here, before] = [at, at - 1].map((row) => capitals.cell(row, 0).relative);
    const change = at === 0 ? [null, null] : [formula(`=${here}-${before}`), ` ${cause}`];
    return [...withError(call, field), ...change, null, bar(here, `MAX(${capitals})`)];
  });
  return page.table(
    stepsTitle(board),
    [["", "value", "standard error", "change", "", "", ""], ...rows],
    { formats: [undefined, FORMATS.amount, ERROR_FORMATS.get(FORMATS.amount), FORMATS.amount] },
  );
}

/** Shows the top of the tornado. Its base and closing rows have no swing, and stay out. */
function writeDrivers(page: Page, { driven }: BoardContents, above: Area): void {
  const swingAt = TORNADO_COLUMNS.length - 1;
  const tornado = new Area(WORKINGS.row, WORKINGS.column);
  const swings = columnAfter(above, swingAt, DRIVERS);
  const rows = Array.from({ length: DRIVERS }, (_, row) => {
    const cells = TORNADO_COLUMNS.map((_, column) => {
      const shown = `IF(ISNUMBER(${tornado.cell(row + 1, swingAt)}),${tornado.cell(row + 1, column)},"")`;
      return formula(`=IF(ISERROR(${tornado}),${tornado},${shown})`);
    });
    return [...cells, bar(swings.cell(row, 0).relative, `MAX(${swings})`)];
  });
  page.table(
    `The ten largest drivers of ${driven}, each moved by 10% either way`,
    [[...TORNADO_COLUMNS, ""], ...rows],
    { formats: [undefined, ANY_SIZE, ANY_SIZE, FORMATS.amount, FORMATS.amount, FORMATS.amount] },
  );
}

function writeRecord(page: Page, call: FieldFormula): Area {
  const settings = RECORD_LABELS.filter((label) => label !== "notes");
  const spread = `SUBSTITUTE(${call("notes").slice(1)},"; ",REPT(" ",${NOTE_ROOM}))`;
  const noteLines = Array.from({ length: NOTE_LINES }, (_, line): [string, Content] => {
    const length = line === NOTE_LINES - 1 ? `LEN(${spread})` : NOTE_ROOM;
    const picked = `MID(${spread},${line * NOTE_ROOM + 1},${length})`;
    return [line === 0 ? "Notes" : "", formula(`=TRIM(${picked})`)];
  });
  const setting = (label: string): Content =>
    formula(SIMULATION_ONLY.includes(label) ? `=IFERROR(${call(label).slice(1)},"")` : call(label));
  return page.pairs(
    "Record",
    [...settings.map((label) => [capitalised(label), setting(label)] as const), ...noteLines],
    settings.map((label) => RECORD_FORMATS[label]),
  );
}

function workings(board: BoardContents, args: Arguments): Block {
  const inputs = parametersOf(board.function).filter((name) => name !== "field");
  const own = [quoted(board.function), quoted(board.driven), ""];
  const written = [...own, ...inputs.map((name) => args[name])].map((one) => one || '""');
  return {
    row: WORKINGS.row - 1,
    column: WORKINGS.column,
    cells: [
      [{ content: "Every driver (not printed)", role: "heading" }],
      [{ content: formula(`=CONGLO.TORNADO(${written.join()})`), role: "record" }],
    ],
  };
}

/** Writes the cells that a waterfall of the table of steps reads. */
function writeChartCells(page: Page, { steps }: BoardContents, table: Area): Area {
  const bars = steps.map(([field, cause], at) =>
    at === 0
      ? { label: capitalised(field), effect: table.cell(1, 1) }
      : { label: capitalised(cause), effect: table.cell(at + 1, 3) },
  );
  const closing = { label: capitalised(steps.at(-1)![0]), effect: table.cell(steps.length, 1) };
  return page.table("", waterfallCells(CHART_CELLS, [...bars, closing]), {
    formats: (_, column) => (column > 0 ? FORMATS.amount : undefined),
  });
}

/** Nothing here is an input, the bars take the headings' colour, and the record is small print. */
function onPaper(block: Block, record: Area): Block {
  const restyled = (cell: SheetCell, column: number): SheetCell => {
    if (block.row === record.row) return { ...cell, role: "record", align: "left" };
    if (cell.role === "input") return { ...cell, role: "result", align: "left" };
    const isBar = cell.role === "result" && column === COLUMN_WIDTHS.length - 1;
    return isBar ? { ...cell, role: "heading" } : cell;
  };
  return { ...block, cells: block.cells.map((line) => line.map(restyled)) };
}

export interface BoardPage {
  readonly content: SheetContent;
  readonly chart: SheetChart;
}

export function boardPage(board: BoardContents, args: Arguments, source: string): BoardPage {
  const call: FieldFormula = (field) =>
    formulaOf(board.function, { ...args, field: quoted(field) });
  const page = new Page();
  page.title(board.title);
  page.note(`Live figures for the model on "${source}".`);
  const steps = writeSteps(page, board, call, writeHeadlines(page, board, call));
  writeDrivers(page, board, steps);
  const record = writeRecord(page, call);
  // Last, so that a file saved without its charts has no hole in the page.
  const over = new Area(record.row + record.rows, 0, CHART_ROWS, COLUMN_WIDTHS.length);
  const aside = new Page(CHART_CELLS);
  const data = writeChartCells(aside, board, steps);
  const tornadoWidths = TORNADO_COLUMNS.map((_, at) =>
    at === 0 ? COLUMN_WIDTHS[0] : UNFORMATTED_WIDTH,
  );
  return {
    content: {
      blocks: [
        ...page.content().blocks.map((block) => onPaper(block, record)),
        workings(board, args),
        ...aside.content().blocks,
      ],
      columnWidths: [...COLUMN_WIDTHS, 30, ...tornadoWidths, 30, COLUMN_WIDTHS[0]],
      printArea: new Area(0, 0, over.row + over.rows, over.columns),
    },
    chart: {
      kind: "waterfall",
      title: stepsTitle(board),
      xTitle: "capital",
      seriesNames: ["capital"],
      data,
      over,
    },
  };
}
