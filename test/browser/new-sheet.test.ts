import { formula } from "../../src/sheets/sheet";
import { useSite } from "../support/browser";
import { openWorkbench } from "../support/workbench";

const site = useSite("workbench");

test("a sheet added with the grid's own button holds a table of 21 columns", async () => {
  const bench = await openWorkbench(site);
  await bench.page.evaluate(() =>
    window.workbench.workbook.spreadsheet.api.executeCommand("sheet.command.insert-sheet"),
  );
  await bench.show("Sheet1");
  const table = 'CONGLO.SENSITIVITY("SCR_VC","","a",20,"b",SEQUENCE(1,21),{"a",1;"b",2},0)';
  await bench.fill("A1", [[formula(`=${table}`)]]);
  expect(await bench.value("V2")).toBeCloseTo(29, 9);
});
