import type { CallFunction } from "../../sheets/compute-sheet";
import { AGGREGATION_TABLES } from "./aggregation";
import { BANCASSURANCE_TABLES } from "./bancassurance";
import type { Comparison, Table } from "./comparison";
import { GROUP_TABLES } from "./group";
import { overview, section } from "./markdown";
import { solvencyReports } from "./solvency";
import { STRUCTURE_TABLES } from "./structures";
import { TAIL_TABLES } from "./tails";

const TABLES = [
  ...AGGREGATION_TABLES,
  solvencyReports,
  ...GROUP_TABLES,
  ...STRUCTURE_TABLES,
  ...BANCASSURANCE_TABLES,
  ...TAIL_TABLES,
];

const INTRODUCTION = [
  "# Validation",
  "Published figures beside Conglo's. `npm run validate` writes this page by calling the worksheet functions, with the default paths and seed. Edit `src/build/validation`, not the page.",
  "The difference is Conglo's figure less the published one, in percentage points for a percentage. A figure that does not round to the published one has a reason beside it. Each reason is tied to certain figures or to a size of difference, and the command fails on a difference that none covers.",
  "Many misses are simulation error in the last printed digit. The real ones are the quota-share ridge, some figures under fair equity, and most of the bancassurance paper, which leaves inputs out. This table gives each comparison's widest miss, in proportion to the published figure.",
];

export async function validationPage(call: CallFunction): Promise<string> {
  const compared: [Table, Comparison[]][] = [];
  for (const table of TABLES) compared.push([table, await table.compare(call)]);
  const sections = compared.map(([table, comparisons]) => section(table, comparisons));
  return `${[...INTRODUCTION, overview(compared), ...sections].join("\n\n")}\n`;
}
