import { Command } from "commander";
import { TOLERANCE } from "../../sheets/book/cells";
import {
  congloCounts,
  differencesOf,
  errorsOf,
  notesOn,
  valueText,
} from "../../sheets/book/findings";
import { isError, type Value } from "../../sheets/value";
import { VERSION } from "../../version";
import { openWorkbook, recalculationOf } from "./workbook-file";
import { counted } from "../../cells/text";
import { errorLines, print, printNotes } from "./workbook-report";

const HELP = `
The exit status is 1 if a stored value differs by more than ${TOLERANCE} of its size, or if a CONGLO
formula cannot be computed. The workbook is not changed.`;

function inJson(value: Value): unknown {
  return isError(value) ? value.code : value;
}

async function check(file: string, { json }: { json?: true }): Promise<void> {
  const workbook = await openWorkbook(file);
  const recalculation = recalculationOf(workbook);
  // A signed figure is often Excel's arithmetic on one of Conglo's.
  await recalculation.run((cell, followsConglo) => followsConglo || cell.isArithmetic);

  const { differences, otherVersions } = differencesOf(recalculation);
  const { formulas, cells: checked } = congloCounts(recalculation);
  const errors = errorsOf(recalculation, (cell) => cell.callsConglo || cell.isUnknown);
  const isComplete = ![...recalculation.formulas.values()].some(
    (cell) => cell.callsConglo && cell.isUnknown,
  );
  const passed = differences.length === 0 && isComplete;
  const notes = [
    ...otherVersions.map(
      (version) => `Reports stored by ${version}: their version and notes are not compared.`,
    ),
    ...notesOn(recalculation),
    ...(formulas === 0 ? ["The workbook holds no CONGLO formula."] : []),
  ];
  if (!passed) process.exitCode = 1;

  const { sha256 } = workbook;
  if (json) {
    const listed = differences.map(({ cell, stored, computed }) => ({
      cell,
      stored: inJson(stored),
      computed: inJson(computed),
    }));
    const record = { file, sha256, version: VERSION, tolerance: TOLERANCE, formulas, checked };
    return console.log(JSON.stringify({ ...record, passed, differences: listed, errors, notes }));
  }
  printNotes(notes);
  const findings = [
    ...differences.map(
      ({ cell, stored, computed }) =>
        `${cell}  stored ${valueText(stored)}, computed ${valueText(computed)}`,
    ),
    ...errorLines(errors),
  ];
  const fault =
    differences.length > 0 ? counted(differences.length, "difference") : "not all can be computed";
  print([
    ...findings,
    ...(findings.length > 0 ? [""] : []),
    `file     ${file}`,
    `sha256   ${sha256}`,
    `version  Conglo ${VERSION}`,
    `checked  ${counted(checked, "cell")} of ${counted(formulas, "CONGLO formula")}, to ${TOLERANCE}`,
    `result   ${passed ? "passed" : `FAILED: ${fault}`}`,
  ]);
}

export const checkCommand = new Command("check")
  .description("recompute a workbook, and list the CONGLO cells whose stored values differ")
  .argument("<workbook>", "an .xlsx or .xlsm file")
  .option("--json", "print JSON")
  .addHelpText("after", HELP)
  .action(check);
