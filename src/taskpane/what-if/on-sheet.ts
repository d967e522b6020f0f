import { formatOf } from "../../cells/formats";
import { isShare } from "../../cells/report";
import { RECORD_LABELS } from "../../cells/spill";
import { Area } from "../../sheets/area";
import { Page } from "../../sheets/page";
import { type Block, type Content, formula, quoted } from "../../sheets/sheet";
import type { SheetChart } from "../charts/sheet-chart";
import { waterfallCells } from "../charts/waterfall-cells";
import { axesCaption, cellFormats } from "../sheet/format-report";
import type { SheetArea, Workbook } from "../workbook";
import { unitOf } from "./figures";
import { type Preview, seriesOf, type Table, titleOf } from "./question";
import type { Subject } from "./subject";

const CHART = { rows: 16, columns: 5 };
/** Of a tornado's chart. Its table has them all. */
export const MAX_BARS = 10;
const BLANK = '""';

type ChartPlan = Omit<SheetChart, "title" | "over">;

/** What the page holds before the formula: its own arguments as cells to edit. */
interface Arguments {
  readonly written: readonly string[];
  /** The first table among them. */
  readonly table?: Area;
}

function writeArguments(page: Page, { inputs }: Subject, preview: Preview): Arguments {
  const { axes, own } = preview;
  let table: Area | undefined;
  const write = (rows: Table, header: boolean): Area => {
    const formats = (row: number, column: number): string | undefined => {
      const [address, value] = [rows[row][0], rows[row][column]];
      const unit = inputs.find((one) => one.address === address)?.unit;
      return typeof value === "number" && isShare(unit) && Math.abs(value) < 10
        ? formatOf(value, unit)
        : undefined;
    };
    return page.table("", rows, { header, formats });
  };
  const sweeps = (axes.length > 0 ? [0, 1] : []).flatMap((at) => {
    if (!axes[at]) return [BLANK, BLANK];
    const row = write([[axes[at].address, ...axes[at].values]], false);
    return [row.cell(0, 0), row.part(0, 1)].map(String);
  });
  const others = own.map((argument) => {
    if (argument === null || typeof argument === "string") return quoted(argument ?? "");
    const area = write(argument, true);
    table ??= area;
    return String(area);
  });
  return { written: [...sweeps, ...others], table };
}

/** Native bars start at 0, so the chart reads each end's distance from the base. */
function tornadoChart(page: Page, spill: Area, { figure }: Preview, format?: string): ChartPlan {
  const whole = `${spill.cell(0, 0)}#`;
  const base = `INDEX(${whole},ROWS(${whole})-${RECORD_LABELS.length},4)`;
  const bars = Math.min(MAX_BARS, spill.rows - 2 - RECORD_LABELS.length);
  const seriesNames = ["input at its low", "input at its high"];
  const rows = Array.from({ length: bars }, (_, bar) => {
    const cell = (column: number): string => spill.cell(bar + 1, column).relative;
    const ifBar = (value: string, otherwise: string): Content =>
      formula(`=IF(ISNUMBER(${cell(5)}),${value},${otherwise})`);
    return [
      ifBar(cell(0), BLANK),
      ifBar(`${cell(3)}-${base}`, "0"),
      ifBar(`${cell(4)}-${base}`, "0"),
    ];
  });
  const data = page.beside().table("", [["for the chart", "at low", "at high"], ...rows], {
    formats: [undefined, format, format],
  });
  return { kind: "tornado", xTitle: `change in ${figure}`, data, seriesNames };
}

function waterfallChart(
  page: Page,
  spill: Area,
  changes: Area,
  { figure }: Preview,
  format?: string,
): ChartPlan {
  const last = spill.rows - 1 - RECORD_LABELS.length;
  const corner = new Area(spill.row, spill.column + spill.columns + 1);
  const steps = Array.from({ length: last }, (_, step) => ({
    // The name comes from the typed table, so that it is there while the figures are calculated.
    label:
      { 0: "opening", [last - 1]: "closing" }[step] ??
      formula(`=${changes.cell(step, 0).relative}`),
    effect: spill.cell(step + 1, 1),
  }));
  const data = page.beside().table("", waterfallCells(corner, steps), {
    formats: (_, column) => (column > 0 ? format : undefined),
  });
  return { kind: "waterfall", xTitle: figure, data, seriesNames: [figure] };
}

function lineAt(row: number, content: Content, role: "heading" | "note"): Block {
  return { row, column: 0, cells: [[{ content, role }]] };
}

/** Writes under all that the formula's sheet holds, so that its references serve as they are. */
export async function insertWhatIf(
  workbook: Workbook,
  subject: Subject,
  preview: Preview,
): Promise<SheetArea> {
  const { analysis, name, field, axes, result } = preview;
  const { sheet } = subject.call;
  const used = await workbook.usedArea(sheet);
  const top = used ? used.row + used.rows + 1 : 0;
  const title = titleOf(preview);
  const inputs = new Page({ row: top + 1, column: 0 });
  const { written, table } = writeArguments(inputs, subject, preview);
  const blocks = [lineAt(top, `${analysis}: ${title}`, "heading"), ...inputs.content().blocks];
  const inputsEnd = Math.max(...blocks.map(({ row, cells }) => row + cells.length));

  // The chart comes before the table, which may be long and may grow.
  const over = new Area(inputsEnd + 1, 0, analysis === "Optimiser" ? 0 : CHART.rows, CHART.columns);
  const page = new Page({ row: over.row + over.rows + Math.sign(over.rows), column: 0 });
  const args = [
    quoted(subject.call.name),
    quoted(field),
    ...written,
    ...subject.written.map((text) => text || BLANK),
  ];
  const formats = cellFormats(name, result);
  const area = page.spill("", `=CONGLO.${name}(${args.join()})`, {
    rows: formats.length,
    columns: formats[0].length,
    formats: (row, column) => formats[row][column],
    records: analysis !== "Sensitivity",
  });
  const chart: ChartPlan | undefined = {
    Sensitivity: () => ({
      xTitle: axes[0].address,
      xIsShare: isShare(unitOf(result.cells[1])),
      data: area,
      seriesNames: seriesOf(preview),
    }),
    Tornado: () =>
      tornadoChart(page, area, preview, formats[area.rows - 1 - RECORD_LABELS.length][3]),
    Bridge: () => waterfallChart(page, area, table!, preview, formats[1][1]),
    Optimiser: () => undefined,
  }[analysis]();

  const figures = result.body().flatMap((row) => row.slice(analysis === "Tornado" ? 3 : 1));
  if (axes.length > 1)
    blocks.push(lineAt(area.row - 1, axesCaption(written[0], written[2]), "note"));
  await workbook.asOneStep(async (step) => {
    await step.write(sheet, { blocks: [...blocks, ...page.content().blocks] });
    if (chart)
      await step.addChart?.(sheet, { ...chart, title, over, isShare: isShare(unitOf(figures)) });
  });
  // All of it first, so that as much as fits comes into view.
  await workbook.select(sheet, new Area(top, 0, area.row + area.rows - top, 1));
  await workbook.select(sheet, new Area(top, 0));
  return { sheet, area };
}
