import type { CallFunction } from "../../sheets/compute-sheet";
import { AGGREGATION_TABLES } from "./aggregation";
import { BANCASSURANCE_TABLES } from "./bancassurance";
import { GROUP_TABLES } from "./group";
import { section } from "./markdown";
import { solvencyReports } from "./solvency";
import { STRUCTURE_TABLES } from "./structures";
import { tailConcentration } from "./tails";

const TABLES = [
  ...AGGREGATION_TABLES,
  solvencyReports,
  ...GROUP_TABLES,
  ...STRUCTURE_TABLES,
  ...BANCASSURANCE_TABLES,
  tailConcentration,
];

const INTRODUCTION = [
  "# Validation",
  "Published figures beside Conglo's. `npm run validate` writes this page by calling the worksheet functions, with the default paths and seed. Edit `src/build/validation`, not the page.",
  "The difference is Conglo's figure less the published one, in percentage points for a percentage. A figure that does not round to the published one has a reason beside it. Each reason is tied to certain figures or to a size of difference, and the command fails on a difference that none covers.",
];

export async function validationPage(call: CallFunction): Promise<string> {
  const sections: string[] = [];
  for (const table of TABLES) sections.push(section(table, await table.compare(call)));
  return `${[...INTRODUCTION, ...sections].join("\n\n")}\n`;
}
