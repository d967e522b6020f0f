import * as Plot from "@observablehq/plot";
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import type { Rows } from "../cells/cell";
import type { Area, Place } from "../sheets/area";
import type { Calculation } from "./calculation";
import { chartsOn, type PlacedChart, removeChart } from "./chart-store";
import { button, element } from "./element";
import { valuesIn } from "./reading";
import type { Spreadsheet } from "./spreadsheet";

const SCROLL_BAR = 12;
/** The card's padding, and the room that its title and legend take. */
const MARGINS = { width: 26, height: 72 };

function linePlot(chart: PlacedChart, rows: Rows, width: number, height: number): Element {
  const points = rows.flatMap(([x, ...ys]) =>
    ys.flatMap((y, at) =>
      typeof y === "number" && x !== null ? [{ x, y, series: chart.seriesNames[at] }] : [],
    ),
  );
  return Plot.plot({
    width: width - MARGINS.width,
    height: height - MARGINS.height,
    marginLeft: 50,
    x: { label: chart.xTitle },
    y: { label: null, grid: true },
    color: { legend: true, domain: chart.seriesNames },
    marks: [Plot.line(points, { x: "x", y: "y", stroke: "series", marker: "dot" })],
  });
}

/** In pixels from the corner of the sheet's headers. */
function cornerOf(sheet: FWorksheet, { row, column }: Place): { x: number; y: number } {
  const { startX, startY } = sheet.getRange(row, column).getCell();
  return { x: startX * sheet.getZoom(), y: startY * sheet.getZoom() };
}

function boxOf(sheet: FWorksheet, over: Area): Record<"left" | "top" | "width" | "height", number> {
  const scroll = sheet.getScrollState();
  const shown = cornerOf(sheet, {
    row: scroll.sheetViewStartRow,
    column: scroll.sheetViewStartColumn,
  });
  const start = cornerOf(sheet, over);
  const end = cornerOf(sheet, {
    row: Math.min(over.row + over.rows, sheet.getMaxRows() - 1),
    column: Math.min(over.column + over.columns, sheet.getMaxColumns() - 1),
  });
  return {
    left: start.x - shown.x - scroll.offsetX * sheet.getZoom(),
    top: start.y - shown.y - scroll.offsetY * sheet.getZoom(),
    width: end.x - start.x,
    height: end.y - start.y,
  };
}

function position(target: HTMLElement, box: Record<string, number>): void {
  for (const [side, pixels] of Object.entries(box)) target.style.setProperty(side, `${pixels}px`);
}

/** Univer's open edition has no charts, so they are drawn on a layer above its grid. */
export function showCharts(
  spreadsheet: Spreadsheet,
  calculation: Calculation,
  grid: HTMLElement,
): void {
  const { api, book } = spreadsheet;
  const layer = element("div", { class: "charts" });
  let cards = new Map<string, HTMLElement>();

  const cardFor = (sheet: FWorksheet, chart: PlacedChart): [string, HTMLElement] => {
    const box = boxOf(sheet, chart.over);
    const rows = valuesIn(sheet, chart.data.part(1, 0));
    const key = JSON.stringify([chart.id, rows, box.width, box.height]);
    const card =
      cards.get(key) ??
      element(
        "div",
        { class: "chart", role: "group", "aria-label": chart.title },
        button("Remove", () => removeChart(book, chart.id)),
        element("h2", {}, chart.title),
        linePlot(chart, rows, box.width, box.height),
      );
    position(card, box);
    return [key, card];
  };

  const draw = (): void => {
    const sheet = book.getActiveSheet();
    const charts = chartsOn(book, sheet.getSheetName());
    const canvas = grid.querySelector<HTMLElement>("canvas[id^=univer-sheet-main-canvas]");
    if (!canvas || charts.length + cards.size === 0) return;
    const headers = cornerOf(sheet, { row: 0, column: 0 });
    canvas.after(layer);
    position(layer, {
      left: headers.x,
      top: headers.y,
      width: canvas.clientWidth - headers.x - SCROLL_BAR,
      height: canvas.clientHeight - headers.y - SCROLL_BAR,
    });
    cards = new Map(charts.map((chart) => cardFor(sheet, chart)));
    layer.replaceChildren(...cards.values());
  };

  const drawSoon = (): void => void requestAnimationFrame(draw);
  calculation.subscribe(drawSoon);
  new ResizeObserver(drawSoon).observe(grid);
  api.addEvent(api.Event.Scroll, drawSoon);
  api.addEvent(api.Event.ActiveSheetChanged, drawSoon);
  api.addEvent(api.Event.SheetSkeletonChanged, drawSoon);
  api.addEvent(api.Event.SheetZoomChanged, drawSoon);
}
