import type { FWorkbook } from "@univerjs/preset-sheets-core";
import { Area } from "../sheets/area";
import { sheetPrefix } from "../sheets/tokens";
import type { SheetChart } from "../taskpane/charts/sheet-chart";

export interface PlacedChart extends SheetChart {
  readonly id: string;
}

const REFERENCE = /^=?'?(.*?)'?!([$A-Z]+\d+(?::[$A-Z]+\d+)?)$/;

function referenceTo(sheet: string, area: Area): string {
  return sheetPrefix(sheet) + String(area);
}

/**
 * A chart is kept as two defined names, since those follow their cells when rows and columns move
 * and are saved and undone with the sheets. A comment on each holds the chart's wording.
 */
export function storeChart(book: FWorkbook, sheet: string, chart: SheetChart): void {
  let number = 1;
  while (book.getDefinedName(`Chart_${number}_data`)) number++;
  const { title, xTitle, seriesNames, kind, isShare, xIsShare } = chart;
  for (const part of ["data", "over"] as const) {
    const name = book
      .newDefinedNameBuilder()
      .setName(`Chart_${number}_${part}`)
      .setRef(referenceTo(sheet, chart[part]))
      .setComment(JSON.stringify({ title, xTitle, seriesNames, kind, isShare, xIsShare }));
    book.insertDefinedNameBuilder(name.build());
  }
}

export function moveChart(book: FWorkbook, sheet: string, id: string, over: Area): void {
  book.getDefinedName(`${id}_over`)?.setRef(referenceTo(sheet, over));
}

export function removeChart(book: FWorkbook, id: string): void {
  book.deleteDefinedName(`${id}_data`);
  book.deleteDefinedName(`${id}_over`);
}

/** Without those whose cells have been deleted. */
export function chartsOn(book: FWorkbook, sheet: string): PlacedChart[] {
  const areaNamed = (name: string): Area | undefined => {
    const reference = book.getDefinedName(name)?.getFormulaOrRefString() ?? "";
    const [, tab, address] = REFERENCE.exec(reference) ?? [];
    return tab?.replaceAll("''", "'") === sheet ? Area.parse(address) : undefined;
  };
  return book.getDefinedNames().flatMap((name) => {
    const id = /^(Chart_\d+)_data$/.exec(name.getName())?.[1];
    const [data, over] = id ? [areaNamed(`${id}_data`), areaNamed(`${id}_over`)] : [];
    const wording = name.getComment() ?? "";
    return data && over && wording.startsWith('{"title"')
      ? [{ ...JSON.parse(wording), id, data, over }]
      : [];
  });
}
