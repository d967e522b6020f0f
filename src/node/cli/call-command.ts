import { Command, Option } from "commander";
import type { Result } from "../../cells/cell";
import { invokeNested } from "../../functions/nested-calls";
import { writeCsv } from "../csv/write";
import { nodeEngine } from "../engine";
import { readArgument } from "./arguments";
import { ReadingPrinter } from "./reading-printer";
import { formatTable } from "./table";

const HELP = `
An argument is a CSV or JSON file, JSON, a number, text, - for CSV on standard input, or _ for
one that is left out. "conglo functions" lists the functions.

Examples:
  conglo call RDE entities.csv correlation.csv transfers.csv
  conglo call SCR_VC "[30,40]" -0.25
  conglo call COPULA gumbel 2 --csv | conglo call JOINTDEFAULT "[0.005,0.005]" - P2`;

async function run(
  name: string,
  words: string[],
  { json, csv }: { json?: true; csv?: true },
  command: Command,
): Promise<void> {
  const stray = words.find((word) => /^--?[a-z]/i.test(word));
  if (stray) command.error(`error: unknown option '${stray}'; the options are --json and --csv`);
  const args: unknown[] = [];
  for (const [at, word] of words.entries()) args.push(await readArgument(word, at));
  const printer = new ReadingPrinter();
  let result: Result | undefined;
  try {
    result = await invokeNested(nodeEngine(), name, args, printer);
  } finally {
    // The reading often explains a failure too.
    printer.print(result);
  }
  if (json) return console.log(JSON.stringify(result));
  if (csv) return console.log(writeCsv(typeof result === "object" ? result : [[result]]));
  console.log(typeof result === "object" ? formatTable(result) : String(result));
}

export const callCommand = new Command("call")
  .description("run a worksheet function and print its result")
  .argument("<function>", "its name, such as RDE or GROUP.CORREL")
  .argument("[arguments...]")
  .addOption(new Option("--json", "print JSON").conflicts("csv"))
  .option("--csv", "print CSV")
  // Otherwise -5% and -0,25 would be taken for options.
  .allowUnknownOption()
  .addHelpText("after", HELP)
  .action(run);
