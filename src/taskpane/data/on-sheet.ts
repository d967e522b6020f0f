import type { TypedResult } from "../../cells/typed-result";
import type { Area } from "../../sheets/area";
import { Page } from "../../sheets/page";
import { FORMATS, quoted } from "../../sheets/sheet";
import type { PaneServices } from "../pane-context";
import { fromAnywhere, insertPage, writeNewSheet } from "../sheet/placing";
import { placeName } from "../sheet/reading";
import { sheetFormat } from "../typed-report";
import { callerOf } from "../use-live";
import type { SheetArea } from "../workbook";
import type { Ranking, Sample } from "./model";

const SAMPLE_ROWS = 500;
const SAMPLE_RISKS = [
  ["name", "distribution", "mean", "sd"],
  ["Property", "lognormal", 100, 60],
  ["Motor", "gamma", 80, 20],
  ["Liability", "lognormal", 50, 45],
];

/** Writes simulated losses on a new sheet, as constants, and resolves with their place. */
export async function writeSampleData({ workbook, engine }: PaneServices): Promise<SheetArea> {
  const call = callerOf(engine);
  const copula = await call("COPULA", "gumbel", 1.6);
  const losses = await call("SIMULATE", SAMPLE_RISKS, copula, SAMPLE_ROWS, [["sampler", "random"]]);
  const page = new Page();
  page.title("Sample losses");
  page.note("Simulated by Conglo from a Gumbel copula with theta 1.6.");
  page.width(0, 110);
  const area = page.table("", losses, { labels: false, formats: FORMATS.amount });
  return { sheet: await writeNewSheet(workbook, "Sample losses", page.content()), area };
}

function insertSpill(
  pane: PaneServices,
  { sheet, area }: SheetArea,
  name: string,
  formula: string,
  result: TypedResult,
): Promise<SheetArea | undefined> {
  const units = result.units();
  const layOut = (page: Page): Area =>
    page.spill(`${name}, from ${placeName({ sheet, area })}`, formula, {
      rows: units.length,
      columns: Math.max(...units.map(({ length }) => length)),
      formats: (row, column) => units[row][column] && sheetFormat(units[row][column]),
    });
  return insertPage(pane, name, layOut, [{ sheet, area }]);
}

/** A live COPULA.FIT formula, whose block serves wherever a copula does. */
export async function insertFit(
  pane: PaneServices,
  sample: Sample,
  family: string,
): Promise<SheetArea | undefined> {
  const { place } = sample;
  const formula = `=CONGLO.COPULA.FIT(${fromAnywhere(place.sheet, place.area)},${quoted(family)})`;
  return insertSpill(
    pane,
    place,
    "Fitted copula",
    formula,
    await callerOf(pane.engine).typed("COPULA.FIT", sample.values, family),
  );
}

export function insertRanking(
  pane: PaneServices,
  place: SheetArea,
  { table }: Ranking,
): Promise<SheetArea | undefined> {
  const formula = `=CONGLO.COPULA.SELECT(${fromAnywhere(place.sheet, place.area)})`;
  return insertSpill(pane, place, "Ranked copulas", formula, table);
}
