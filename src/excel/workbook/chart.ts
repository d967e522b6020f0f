import type { LineChart } from "../../taskpane/workbook";
import { rangeOf } from "./batch";

export async function addLineChart(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  { title, xTitle, data, seriesNames, over }: LineChart,
): Promise<void> {
  const column = (at: number): Excel.Range => rangeOf(sheet, data.part(1, at, undefined, 1));
  const chart = sheet.charts.add("XYScatterLines", column(1), "Columns");
  // The cells may still be calculating, so Excel's own guess at the series cannot be trusted.
  const guessed = chart.series.load("items/name");
  await context.sync();
  for (const series of [...guessed.items].reverse()) series.delete();
  seriesNames.forEach((name, at) => {
    const series = chart.series.add(name);
    series.setXAxisValues(column(0));
    series.setValues(column(at + 1));
  });
  chart.title.text = title;
  chart.axes.categoryAxis.title.text = xTitle;
  chart.legend.position = "Right";
  chart.legend.visible = seriesNames.length > 1;
  const lastCell = over.cell(over.rows - 1, over.columns - 1);
  chart.setPosition(rangeOf(sheet, over.cell(0, 0)), rangeOf(sheet, lastCell));
}
