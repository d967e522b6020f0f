import { type CallLink, callsNamed, findCall } from "../sheet/call-link";
import { meantBy, type SheetCall } from "../sheet/calls";
import { fromAnywhere, writeNewSheet } from "../sheet/placing";
import { parametersOf } from "../sheet/signatures";
import type { Workbook } from "../workbook";
import { BOARDS, boardOf } from "./contents";
import { boardPage } from "./lay-out";

const FUNCTIONS = BOARDS.flatMap((board) => [board.function, ...(board.kin ?? [])]);

async function modelMeant(workbook: Workbook, link?: CallLink): Promise<SheetCall> {
  const linked = link && (await findCall(workbook, link, FUNCTIONS));
  if (linked) return linked.call;
  const selection = await workbook.selection();
  const call = meantBy(await callsNamed(workbook, selection.sheet, FUNCTIONS), selection);
  if (call) return call;
  throw new Error(
    `${selection.sheet} has no GROUP.CAPITAL, RDE, AGGREGATE or ALLOCATE formula. Insert the model first, or select a cell of its sheet.`,
  );
}

/** Writes the page for the linked model, or else the selected one, and says what it did. */
export async function insertBoardPage(workbook: Workbook, link?: CallLink): Promise<string> {
  const { name, sheet, written } = await modelMeant(workbook, link);
  const args = parametersOf(name).map((parameter, at) => [
    parameter,
    fromAnywhere(sheet, written[at] ?? ""),
  ]);
  const { content, chart } = boardPage(boardOf(name)!, Object.fromEntries(args), sheet);
  const page = await writeNewSheet(workbook, "Board page", content, chart);
  return `${page} shows the model as it stands on ${sheet}. Its drivers take two runs for each input.`;
}
