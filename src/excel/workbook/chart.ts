import { CHART_COLOURS, type SheetChart, WATERFALL_STACK } from "../../taskpane/charts/sheet-chart";
import { rangeOf, supports } from "./batch";

interface Place {
  readonly context: Excel.RequestContext;
  readonly sheet: Excel.Worksheet;
}

/** In points. */
const WIDTH = 450;

type ChartType = "XYScatterLines" | "BarClustered" | "ColumnStacked";

/** A chart with a series for each of these columns of the data, over its first column. */
async function chartOf(
  { context, sheet }: Place,
  type: ChartType,
  { data }: SheetChart,
  columns: readonly (readonly [name: string, at: number])[],
): Promise<[Excel.Chart, Excel.ChartSeries[]]> {
  const column = (at: number): Excel.Range => rangeOf(sheet, data.part(1, at, undefined, 1));
  const chart = sheet.charts.add(type, column(1), "Columns");
  // The cells may still be calculating, so Excel's own guess at the series cannot be trusted.
  const guessed = chart.series.load("items/name");
  await context.sync();
  for (const series of [...guessed.items].reverse()) series.delete();
  const added = columns.map(([name, at]) => {
    const series = chart.series.add(name);
    series.setXAxisValues(column(0));
    series.setValues(column(at));
    return series;
  });
  return [chart, added];
}

function namedColumns({ seriesNames }: SheetChart): [string, number][] {
  return seriesNames.map((name, at) => [name, at + 1]);
}

async function lines(place: Place, plan: SheetChart): Promise<Excel.Chart> {
  const [chart] = await chartOf(place, "XYScatterLines", plan, namedColumns(plan));
  chart.axes.categoryAxis.title.text = plan.xTitle;
  chart.legend.position = "Right";
  chart.legend.visible = plan.seriesNames.length > 1;
  return chart;
}

async function tornado(place: Place, plan: SheetChart): Promise<Excel.Chart> {
  const [chart, series] = await chartOf(place, "BarClustered", plan, namedColumns(plan));
  series.forEach((one, at) => {
    one.format.fill.setSolidColor(at === 0 ? CHART_COLOURS.down : CHART_COLOURS.up);
    if (supports("1.8")) one.gapWidth = 40;
  });
  // Excel draws the first bar at the bottom, and would write the names across the bars.
  chart.axes.categoryAxis.reversePlotOrder = true;
  chart.axes.categoryAxis.tickLabelPosition = "Low";
  chart.axes.valueAxis.title.text = plan.xTitle;
  chart.legend.position = "Bottom";
  return chart;
}

async function stackedWaterfall(place: Place, plan: SheetChart): Promise<Excel.Chart> {
  const first = plan.data.columns - WATERFALL_STACK.length;
  const columns = WATERFALL_STACK.map(({ name }, at) => [name, first + at] as const);
  const [chart, series] = await chartOf(place, "ColumnStacked", plan, columns);
  WATERFALL_STACK.forEach(({ colour }, at) => {
    if (colour) series[at].format.fill.setSolidColor(colour);
    else series[at].format.fill.clear();
  });
  chart.axes.categoryAxis.tickLabelPosition = "Low";
  chart.legend.visible = false;
  return chart;
}

/** No API marks a bar as a total, so the closing figure is left out: it would be drawn as a rise. */
async function waterfall(place: Place, plan: SheetChart): Promise<Excel.Chart> {
  if (!supports("1.9")) return stackedWaterfall(place, plan);
  const steps = rangeOf(place.sheet, plan.data.part(0, 0, plan.data.rows - 1, 2));
  const chart = place.sheet.charts.add("Waterfall", steps, "Columns");
  try {
    await place.context.sync();
    return chart;
  } catch {
    // Some hosts have the requirement set, but not this type of chart.
    return stackedWaterfall(place, plan);
  }
}

export async function addChart(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  plan: SheetChart,
): Promise<void> {
  const { kind = "lines", title, over } = plan;
  const chart = await { lines, tornado, waterfall }[kind]({ context, sheet }, plan);
  chart.title.text = title;
  const lastCell = over.cell(over.rows - 1, over.columns - 1);
  chart.setPosition(rangeOf(sheet, over.cell(0, 0)), rangeOf(sheet, lastCell));
  // The columns may be of any width.
  chart.width = WIDTH;
}
