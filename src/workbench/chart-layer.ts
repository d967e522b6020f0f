import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { Area, type Place } from "../sheets/area";
import type { Calculation } from "./calculation";
import { chartCard, type ChartHandlers } from "./chart-card";
import { chartsOn, moveChart, type PlacedChart, removeChart } from "./chart-store";
import { element } from "./element";
import { valuesIn } from "./reading";
import type { Spreadsheet } from "./spreadsheet";

const SCROLL_BAR = 12;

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

/** The row or column, of `count`, whose start lies nearest to so many pixels from that of `from`. */
function lineAt(
  from: number,
  pixels: number,
  count: number,
  start: (at: number) => number,
): number {
  const step = Math.sign(pixels);
  const distance = (at: number): number => Math.abs(start(at) - start(from) - pixels);
  let at = from;
  while (step && at + step >= 0 && at + step < count && distance(at + step) <= distance(at))
    at += step;
  return at;
}

/** Univer's open edition has no charts, so they are drawn on a layer above its grid. */
export function showCharts(
  spreadsheet: Spreadsheet,
  calculation: Calculation,
  grid: HTMLElement,
): void {
  const { api, book } = spreadsheet;
  // Outside Univer's own elements, so that a click or a key meant for a chart reaches no cell.
  const layer = grid.parentElement!.appendChild(element("div", { class: "charts" }));
  const mainCanvas = (): HTMLElement | null =>
    grid.querySelector<HTMLElement>("canvas[id^=univer-sheet-main-canvas]");
  let cards = new Map<string, HTMLElement>();

  const handlersFor = (sheet: FWorksheet, id: string): ChartHandlers => {
    const areaNow = (): Area =>
      chartsOn(book, sheet.getSheetName()).find((one) => one.id === id)!.over;
    const moveTo = (row: number, column: number): void => {
      const { rows, columns } = areaNow();
      const over = new Area(Math.max(0, row), Math.max(0, column), rows, columns);
      moveChart(book, sheet.getSheetName(), id, over);
      draw();
    };
    return {
      remove() {
        removeChart(book, id);
        draw();
      },
      moveByCells: (rows, columns) => moveTo(areaNow().row + rows, areaNow().column + columns),
      moveByPixels(x, y) {
        const { row, column } = areaNow();
        moveTo(
          lineAt(row, y, sheet.getMaxRows(), (at) => cornerOf(sheet, { row: at, column }).y),
          lineAt(column, x, sheet.getMaxColumns(), (at) => cornerOf(sheet, { row, column: at }).x),
        );
      },
    };
  };

  const cardFor = (sheet: FWorksheet, chart: PlacedChart): [string, HTMLElement] => {
    const box = boxOf(sheet, chart.over);
    const rows = valuesIn(sheet, chart.data);
    const key = JSON.stringify([chart.id, chart.title, rows, box.width, box.height]);
    const card = cards.get(key) ?? chartCard(chart, rows, box, handlersFor(sheet, chart.id));
    card.dataset.id = chart.id;
    position(card, box);
    return [key, card];
  };

  const draw = (): void => {
    const sheet = book.getActiveSheet();
    const charts = chartsOn(book, sheet.getSheetName());
    const canvas = mainCanvas();
    if (!canvas || charts.length + cards.size === 0) return;
    const headers = cornerOf(sheet, { row: 0, column: 0 });
    const { left, top, width, height } = canvas.getBoundingClientRect();
    position(layer, {
      left: left + headers.x,
      top: top + headers.y,
      width: width - headers.x - SCROLL_BAR,
      height: height - headers.y - SCROLL_BAR,
    });
    const selected = layer.querySelector<HTMLElement>(":scope > :focus")?.dataset.id;
    const before = cards;
    cards = new Map(charts.map((chart) => cardFor(sheet, chart)));
    for (const [key, card] of before) if (!cards.has(key)) card.remove();
    for (const [key, card] of cards) {
      if (before.has(key)) continue;
      layer.append(card);
      if (card.dataset.id === selected) card.focus({ preventScroll: true });
    }
  };

  layer.addEventListener(
    "wheel",
    (event) => mainCanvas()?.dispatchEvent(new WheelEvent("wheel", event)),
    { passive: true },
  );
  const drawSoon = (): void => void requestAnimationFrame(draw);
  calculation.subscribe(drawSoon);
  new ResizeObserver(drawSoon).observe(grid);
  api.addEvent(api.Event.Scroll, drawSoon);
  api.addEvent(api.Event.ActiveSheetChanged, drawSoon);
  api.addEvent(api.Event.SheetSkeletonChanged, drawSoon);
  api.addEvent(api.Event.SheetZoomChanged, drawSoon);
}
