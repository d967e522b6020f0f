import * as v from "valibot";
import { INDEX } from "../drafts/schemas";
import type { Workbook } from "../workbook";
import { argumentOf, callsOn, type SheetCall, type WrittenCall } from "./calls";
import { parametersOf } from "./signatures";

/** How to find a model's formula again, when rows have been inserted or deleted since. */
export const CALL_LINK = v.object({
  sheet: v.string(),
  name: v.string(),
  args: v.array(v.string()),
  /** Its place among the sheet's models, and their number. */
  rank: v.optional(v.tuple([INDEX, INDEX])),
});

export type CallLink = v.InferOutput<typeof CALL_LINK>;

/** Calls that agree in this show the same model, whichever figures they pick from it. */
export function modelKey(call: WrittenCall): string {
  const inputs = parametersOf(call.name).filter((name) => name !== "field");
  return inputs.map((name) => argumentOf(call, name)).join();
}

export async function callsNamed(
  workbook: Workbook,
  sheet: string,
  functions: readonly string[],
): Promise<SheetCall[]> {
  return (await callsOn(workbook, sheet)).filter(({ name }) => functions.includes(name));
}

/** `calls` are those on its sheet that could be taken for it. */
export function linkTo(call: SheetCall, calls: readonly SheetCall[]): CallLink {
  const keys = [...new Set(calls.map(modelKey))];
  const { sheet, name, args } = call;
  return { sheet, name, args: [...args], rank: [keys.indexOf(modelKey(call)), keys.length] };
}

export interface FoundCall {
  readonly call: SheetCall;
  /** All the formulas on its sheet that show this model, in the sheet's order. */
  readonly twins: readonly SheetCall[];
  /** Keep this one, so that the next search starts from where the formula is now. */
  readonly link: CallLink;
}

/** The linked formula as it stands now; undefined if it, or its sheet, is gone. */
export async function findCall(
  workbook: Workbook,
  link: CallLink,
  functions: readonly string[] = [link.name],
): Promise<FoundCall | undefined> {
  if (!(await workbook.sheetNames()).includes(link.sheet)) return undefined;
  const calls = await callsNamed(workbook, link.sheet, functions);
  const keys = [...new Set(calls.map(modelKey))];
  const [position, count] = link.rank ?? [0, 1];
  // Inserted rows change the arguments, but never the formulas' order.
  const moved = keys.length === count ? keys[position] : undefined;
  const key = keys.find((one) => one === modelKey(link)) ?? moved;
  const twins = calls.filter((call) => modelKey(call) === key);
  const call = twins.find(({ name }) => name === link.name) ?? twins[0];
  return call && { call, twins, link: linkTo(call, calls) };
}
