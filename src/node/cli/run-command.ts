import path from "node:path";
import { Command } from "commander";
import {
  congloCounts,
  errorsOf,
  notesOn,
  outOfDateNotes,
  unusedInputNotes,
} from "../../sheets/book/findings";
import { setInput } from "../../sheets/book/inputs";
import { patchedFile } from "../../sheets/xlsx/patch";
import { VERSION } from "../../version";
import {
  checkDestination,
  openWorkbook,
  recalculationOf,
  sha256,
  writeAtomically,
} from "./workbook-file";
import { counted } from "../../cells/text";
import { errorLines, print, printNotes } from "./workbook-report";

const HELP = `
The exit status is 1 if any formula ends in an error; the result is written all the same.

Examples:
  conglo run model.xlsx --out result.xlsx
  conglo run model.xlsx --set 'Inputs!B3=0.4' --set Level=99% --out stressed.xlsx`;

interface RunOptions {
  readonly out: string;
  readonly set?: readonly string[];
  readonly json?: true;
}

/** Excel refuses a file whose name says that it has macros when it has none, and the reverse. */
function checkSameKind(file: string, out: string): void {
  const [from, to] = [file, out].map((name) => path.extname(name).toLowerCase());
  if (from === to || !/^\.xl[st][xm]$/.test(from) || !/^\.(xl\w+|csv|ods)$/.test(to)) return;
  throw new Error(`--out ${out}: the result is a ${from} file like its source, so name it so.`);
}

async function run(file: string, { out, set = [], json }: RunOptions): Promise<void> {
  checkSameKind(file, out);
  await checkDestination(out);
  const workbook = await openWorkbook(file);
  const recalculation = recalculationOf(workbook);
  const notes = set.flatMap((setting) => {
    try {
      return setInput(recalculation, setting);
    } catch (error) {
      throw new Error(`--set ${setting}: ${(error as Error).message}`, { cause: error });
    }
  });
  await recalculation.run();
  const bytes = patchedFile(workbook, recalculation);
  await writeAtomically(out, bytes);

  notes.push(
    ...unusedInputNotes(recalculation),
    ...outOfDateNotes(recalculation),
    ...notesOn(recalculation),
  );
  const errors = errorsOf(recalculation);
  const { formulas, cells } = congloCounts(recalculation);
  if (errors.length > 0) process.exitCode = 1;
  if (json) {
    const source = { file, sha256: workbook.sha256, version: VERSION, set };
    const result = { out, outSha256: sha256(bytes), formulas, cells, errors, notes };
    return console.log(JSON.stringify({ ...source, ...result }));
  }
  printNotes(notes);
  const outcome = errors.length > 0 ? `, with errors in ${counted(errors.length, "formula")}` : "";
  print([
    ...errorLines(errors),
    `Computed ${counted(formulas, "CONGLO formula")} and wrote ${out}${outcome}.`,
  ]);
}

export const runCommand = new Command("run")
  .description("recompute a workbook's CONGLO formulas without Excel, and write the result")
  .argument("<workbook>", "an .xlsx or .xlsm file")
  .requiredOption("--out <file>", "where to write the result; it may be the workbook itself")
  .option(
    "--set <cell=value>",
    "change an input first, by address or defined name (repeatable)",
    (setting: string, earlier: string[] = []) => [...earlier, setting],
  )
  .option("--json", "print JSON")
  .addHelpText("after", HELP)
  .action(run);
