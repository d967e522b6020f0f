import { times } from "../../src/core/numerics/arrays";
import type { Case, Spill, Timing } from "./case";
import { timeConglo } from "./command";
import { BENCH_GROUP, benchGroupFigures, benchGroupInputs } from "./own-group";

const ROWS = 1_000_000;
/** Under the project's root, from which the benchmark runs. It is written once, and takes 430 MB. */
const FILE = "build/bench/scenarios.csv";

/** Lognormal losses near 100 with a common shock, a row at a time. */
export function lossRows(width: number): () => number[] {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const shock = () => 2 * (uniform() + uniform() + uniform() - 1.5);
  return () => {
    const common = shock();
    return times(width, () => 100 * Math.exp(0.15 * common + 0.2 * shock() - 0.03));
  };
}

async function writeScenarios() {
  const fs = await import("node:fs");
  if (fs.existsSync(FILE)) return;
  fs.mkdirSync("build/bench", { recursive: true });
  const names = BENCH_GROUP.risks.slice(1).map(([name]) => name);
  const next = lossRows(names.length);
  const line = () =>
    `${next()
      .map((loss) => Math.round(1e6 * loss) / 1e6)
      .join()}\n`;
  fs.writeFileSync(`${FILE}.part`, `${names.join()}\n`);
  for (let row = 0; row < ROWS; row += 10_000)
    fs.appendFileSync(`${FILE}.part`, times(10_000, line).join(""));
  fs.renameSync(`${FILE}.part`, FILE);
}

async function timeCommand(quick: boolean): Promise<Timing> {
  await writeScenarios();
  const { entities, exposures, transfers, options } = BENCH_GROUP;
  const args = [entities, FILE, "_", exposures, transfers, "_", options];
  const words = args.map((one) => (typeof one === "string" ? one : JSON.stringify(one)));
  const command = ["call", "GROUP.CAPITAL", ...words, "--json"];
  return timeConglo(command, quick, (stdout) => benchGroupFigures([JSON.parse(stdout)]));
}

const WIDE = { rows: 20_000, risks: 250 };
let wide: number[][] | undefined;

/** A new first row for each run, so that no cache answers. */
function wideScenarios(seed: number): Spill {
  wide ??= times(WIDE.rows, lossRows(WIDE.risks));
  return [times(WIDE.risks, () => 100 + seed / 1000), ...wide.slice(1)];
}

export const SCENARIO_CASES: readonly Case[] = [
  {
    name: "group-csv",
    about: "that group on a CSV file of 1,000,000 × 40",
    formulas: () => [],
    time: timeCommand,
    peers: {
      model: "scenario_file.group",
      inputs: () => ({ ...benchGroupInputs(), paths: ROWS, file: FILE }),
      by: { numpy: 1 },
      // The peer's ES takes in the row at VaR as well as the 10,000 beyond it.
      tolerance: { relative: 1e-4 },
    },
    targets: { faster: 2, megabytes: 1000 },
  },
  {
    name: "aggregate-wide",
    about: "20,000 joint scenarios of 250 risks",
    formulas: (_, seed) => [["AGGREGATE", wideScenarios(seed)]],
  },
];
