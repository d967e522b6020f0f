import { CATALOGUE } from "../../functions/catalogue";
import { outermost, tryFormula } from "../../sheets/formula";
import { rewritten } from "../../sheets/rewrite";
import { argumentOf, callsOn, type SheetCall } from "../sheet/calls";
import { fromAnywhere } from "../sheet/placing";
import { parametersOf } from "../sheet/signatures";
import type { SheetArea, Workbook } from "../workbook";
import { functionsOf, type LinkedModel } from "./model";

/** The sheets that the pane writes about a model. To read every sheet could take minutes. */
const PAGES = /^(?:Board page|Stress|Tail of the total)(?: \(\d+\))?$/;

/** Where a call takes each of the model's inputs, by the input's name. */
type Positions = ReadonlyMap<string, number>;

/** A cell that uses a model's inputs without being one of its reports, such as a tornado. */
export interface Follower extends SheetArea {
  /** For each outermost call in the cell; undefined for one that is about something else. */
  readonly calls: readonly (Positions | undefined)[];
}

/** A call's arguments by name. `SENSITIVITY` and its kin end with those of the function they vary. */
function namesOf({ name, args }: SheetCall): string[] {
  const parameters = (wanted: string): string[] =>
    CATALOGUE.some((one) => one.name === wanted) ? parametersOf(wanted) : [];
  const own = parameters(name);
  if (own[0] !== "function" || own.at(-1) !== "arguments") return own;
  const varied = /^"(?:CONGLO\.)?(.*)"$/.exec(args[0]?.toUpperCase() ?? "")?.[1] ?? "";
  return [
    ...own.slice(0, -1).map(() => ""),
    ...parameters(varied).filter((one) => one !== "field"),
  ];
}

/** The same text for the same cells, from whichever sheet and however they are spelled. */
function meaningOf(sheet: string, argument: string = ""): string {
  if (argument === "" || argument === '""') return "";
  return rewritten(fromAnywhere(sheet, argument), ({ kind, prefix, text }) =>
    kind === "reference" ? (prefix + text).replace(/['$]/g, "").toUpperCase() : undefined,
  );
}

/** The cells, other than its reports, whose formulas take exactly the inputs of this model's call. */
export async function followersOf(
  workbook: Workbook,
  model: LinkedModel,
  lead: SheetCall,
): Promise<Follower[]> {
  const positionsIn = (call: SheetCall): Positions | undefined => {
    if (call.sheet === lead.sheet && functionsOf(model).includes(call.name)) return undefined;
    const names = namesOf(call);
    const positions = new Map(model.inputs.map(({ name }) => [name, names.indexOf(name)]));
    const isSame = ([name, at]: [string, number]): boolean =>
      at >= 0 &&
      meaningOf(call.sheet, call.args[at]) === meaningOf(lead.sheet, argumentOf(lead, name));
    return [...positions].every(isSame) ? positions : undefined;
  };
  const pages = (await workbook.sheetNames()).filter((name) => PAGES.test(name));
  const followers: Follower[] = [];
  for (const sheet of new Set([lead.sheet, ...pages])) {
    const cells = new Map<string, Follower>();
    for (const call of await callsOn(workbook, sheet)) {
      const calls = [...(cells.get(call.cell.relative)?.calls ?? []), positionsIn(call)];
      cells.set(call.cell.relative, { sheet, area: call.cell, calls });
    }
    followers.push(...[...cells.values()].filter(({ calls }) => calls.some(Boolean)));
  }
  return followers;
}

/** A follower's formula with other arguments for some inputs. Whatever else it holds stays. */
export function withInputs(
  formula: string,
  { calls }: Follower,
  inputs: readonly (readonly [name: string, argument: string])[],
): string {
  const whole = tryFormula(formula);
  const found = whole ? outermost(whole, (part) => part.kind === "call") : [];
  // From the right, so that the positions of the calls still to come stay true.
  return found.reduceRight((text, { args }, at) => {
    const positions = calls[at];
    if (!positions) return text;
    const written = args.map(({ from, to }) => formula.slice(from, to));
    for (const [name, argument] of inputs) written[positions.get(name)!] = argument;
    const list = Array.from(written, (argument) => argument || '""').join();
    return text.slice(0, args[0].from) + list + text.slice(args.at(-1)!.to);
  }, formula);
}
