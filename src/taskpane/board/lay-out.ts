import { RECORD_LABELS } from "../../cells/spill";
import { TORNADO_COLUMNS } from "../../functions/sensitivity/tornado";
import { Area } from "../../sheets/area";
import { Page } from "../../sheets/page";
import { type Block, type Content, FORMATS, formula, quoted } from "../../sheets/sheet";
import type { SheetContent } from "../../sheets/sheet";
import { formulaOf, parametersOf } from "../sheet/signatures";
import type { BoardContents } from "./contents";

const DRIVERS = 10;
const NOTE_LINES = 4;
/** Longer than any one note, so that padding the notes this far apart lets MID pick one. */
const NOTE_ROOM = 500;
const BAR_LENGTH = 12;

/** In pixels. Together they fill the width of A4. */
const COLUMN_WIDTHS = [210, 95, 105, 95, 95, 85, 125];
/** The tornado has as many rows as the model has inputs, so it spills beside the page. */
const WORKINGS = { row: 1, column: COLUMN_WIDTHS.length + 1 };

/** The drivers change places as the model changes, so one format must suit any input. */
const ANY_SIZE = "[>=100]#,##0;[>=1]0.00;0.0000";
const ERROR_FORMATS = new Map<string, string>([
  [FORMATS.amount, "#,##0.000"],
  [FORMATS.percent, FORMATS.finePercent],
]);

/** A model's arguments by name, as a formula on another sheet would write them. */
export type Arguments = Readonly<Record<string, string>>;

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

function bar(size: string, largest: string): Content {
  return formula(
    `=IF(ISNUMBER(${size}),REPT("█",IFERROR(${BAR_LENGTH}*ABS(${size})/${largest},0)),"")`,
  );
}

/** Each figure is a formula of its own, so that one which does not exist spoils no other. */
export function boardPage(board: BoardContents, args: Arguments, source: string): SheetContent {
  const call = (field: string): string =>
    formulaOf(board.function, { ...args, field: quoted(field) });
  const withError = (field: string): Content[] => [
    capitalised(field),
    formula(call(field)),
    formula(call(`${field}: standard error`)),
  ];
  const page = new Page();
  page.title(board.title);
  page.note(`Live figures for the model on "${source}".`);

  const formats = Object.values(board.headlines);
  const headlines = page.table(
    "Headline figures",
    [["", "value", "standard error"], ...Object.keys(board.headlines).map(withError)],
    {
      formats: (row, column) =>
        (column === 2 && ERROR_FORMATS.get(formats[row - 1])) || formats[row - 1],
    },
  );

  // A blank row, a heading and a header lie between two tables' figures.
  const bodyAfter = (above: Area, rows: number): Area =>
    new Area(above.row + above.rows + 3, 0, rows, COLUMN_WIDTHS.length);
  const capitals = bodyAfter(headlines, board.steps.length).part(0, 1, undefined, 1);
  const steps = page.table(
    `From ${board.steps[0][0]} to ${board.steps.at(-1)![0]}`,
    [
      ["", "value", "standard error", "change", "due to", "", ""],
      ...board.steps.map(([field, cause], at) => {
        const here = capitals.cell(at, 0).relative;
        const change = at === 0 ? null : formula(`=${here}-${capitals.cell(at - 1, 0).relative}`);
        return [
          ...withError(field),
          change,
          at === 0 ? null : ` ${cause}`,
          null,
          bar(here, `MAX(${capitals})`),
        ];
      }),
    ],
    { formats: [undefined, FORMATS.amount, ERROR_FORMATS.get(FORMATS.amount), FORMATS.amount] },
  );

  const ranked = new Area(WORKINGS.row + 1, WORKINGS.column, DRIVERS, TORNADO_COLUMNS.length);
  const swings = bodyAfter(steps, DRIVERS).part(0, TORNADO_COLUMNS.length - 1, undefined, 1);
  const drivers = Array.from({ length: DRIVERS }, (_, row) => {
    const swing = ranked.cell(row, TORNADO_COLUMNS.length - 1);
    const cells = TORNADO_COLUMNS.map((_, column) =>
      formula(
        `=IF(ISERROR(${ranked.cell(-1, 0)}),${ranked.cell(-1, 0)},IF(ISNUMBER(${swing}),${ranked.cell(row, column)},""))`,
      ),
    );
    return [...cells, bar(swings.cell(row, 0).relative, `MAX(${swings})`)];
  });
  page.table(
    `The ten largest drivers of ${board.driven}, each moved by 10% either way`,
    [[...TORNADO_COLUMNS, ""], ...drivers],
    { formats: [undefined, ANY_SIZE, ANY_SIZE, FORMATS.amount, FORMATS.amount, FORMATS.amount] },
  );

  const settings = RECORD_LABELS.filter((label) => label !== "notes");
  const spread = `SUBSTITUTE(${call("notes").slice(1)},"; ",REPT(" ",${NOTE_ROOM}))`;
  const noteLines = Array.from({ length: NOTE_LINES }, (_, line): [string, Content] => {
    const length = line === NOTE_LINES - 1 ? 32_000 : NOTE_ROOM;
    const picked = `MID(${spread},${line * NOTE_ROOM + 1},${length})`;
    return [line === 0 ? "Notes" : "", formula(`=TRIM(${picked})`)];
  });
  const record = page.pairs(
    "Record",
    [...settings.map((label) => [capitalised(label), formula(call(label))] as const), ...noteLines],
    settings.map(
      (label) => ({ level: FORMATS.finePercent, paths: FORMATS.whole })[label as string],
    ),
  );

  const inputs = parametersOf(board.function).filter((name) => name !== "field");
  const tornado = [
    quoted(board.function),
    quoted(board.driven),
    "",
    ...inputs.map((name) => args[name]),
  ];
  const workings: Block = {
    row: WORKINGS.row - 1,
    column: WORKINGS.column,
    cells: [
      [{ content: "Every driver (not printed)", role: "heading" }],
      [
        {
          content: formula(`=CONGLO.TORNADO(${tornado.map((one) => one || '""').join()})`),
          role: "record",
        },
      ],
    ],
  };
  return {
    blocks: [...page.content().blocks.map((block) => onPaper(block, record)), workings],
    columnWidths: [...COLUMN_WIDTHS, 30, COLUMN_WIDTHS[0]],
    printArea: new Area(0, 0, record.row + record.rows, COLUMN_WIDTHS.length),
  };
}

/** Nothing here is an input, and the record's text runs on to the right. */
function onPaper(block: Block, record: Area): Block {
  const cells = block.cells.map((line) =>
    line.map((cell) => {
      if (block.row === record.row) return { ...cell, role: "record", align: "left" } as const;
      return cell.role === "input" ? ({ ...cell, role: "result", align: "left" } as const) : cell;
    }),
  );
  return { ...block, cells };
}
