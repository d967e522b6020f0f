import { times } from "../../src/core/numerics/arrays";
import { Area } from "../../src/sheets/area";
import { Sheet } from "../../src/sheets/book/book";
import { readBook } from "../../src/sheets/xlsx/read";
import { writeBook } from "../../src/sheets/xlsx/write";
import { ADD_IN } from "../../src/version";
import type { Case, Timing } from "./case";
import { timeConglo } from "./command";
import { lossRows } from "./scenario-cases";

const [ROWS, RISKS] = [100_000, 10];
const [FILE, OUT] = ["build/bench/scenarios.xlsx", "build/bench/rerun.xlsx"];

function workbook(): Uint8Array {
  const [model, data] = [new Sheet("Model"), new Sheet("Data")];
  const text = `_xldudf_CONGLO_AGGREGATE(Data!A1:J${ROWS + 1},,"mean")`;
  model.formulas.set(0, { row: 0, column: 0, text, kind: "dynamic", area: new Area(0, 0) });
  const report = { row: 0, column: 2, text: text.replace(',,"mean"', ""), area: new Area(0, 2) };
  model.formulas.set(2, { ...report, kind: "dynamic" });
  const rows = [times(RISKS, (risk) => `Risk ${risk + 1}`), ...times(ROWS, lossRows(RISKS))];
  rows.forEach((cells, row) => cells.forEach((cell, column) => data.values.set(row, column, cell)));
  return writeBook({ sheets: [model, data], names: [] }, [{}], ADD_IN);
}

/** The input lies among the scenarios, so that the large sheet has to be written anew too. */
async function timeRerun(quick: boolean): Promise<Timing> {
  const fs = await import("node:fs");
  fs.mkdirSync("build/bench", { recursive: true });
  if (!fs.existsSync(FILE)) fs.writeFileSync(FILE, workbook());
  const mean = () => readBook(fs.readFileSync(OUT), OUT).book.sheets[0].values.get(0, 0);
  const words = ["run", FILE, "--set", `Data!J${ROWS + 1}=500`, "--out", OUT];
  return timeConglo(words, quick, () => [mean() as number]);
}

export const WORKBOOK_CASES: readonly Case[] = [
  {
    name: "workbook",
    about: "rerun an .xlsx of 100,000 × 10; the peer only loads and saves it",
    formulas: () => [],
    time: timeRerun,
    peers: {
      model: "load_and_save",
      inputs: () => ({ file: FILE, cell: `J${ROWS + 1}`, value: 500, paths: ROWS }),
      by: { openpyxl: 1 },
      tolerance: { relative: 1e-9 },
    },
    targets: { faster: 1, megabytes: 1000 },
  },
];
