import { badInput } from "../../core/failure";
import type { BlockSpec } from "../block";
import type { Cell, Input, Rows } from "../cell";
import { BadAddress } from "../field";
import { isLeftOut, mayBeBlank, singleCell } from "../grid";
import { fittedPart, isFittedTable } from "../models/bancassurance/fitted-tables";
import { BLOCK_SPECS } from "../models/specs";
import { optionLabels } from "../options";
import { keywordKey, labelOf, listed } from "../text";
import { type TargetCell, type Target, type AddressView, withValue } from "./target";
import { blockView, viewsOf } from "./views";

type Argument = Pick<Input, "name" | "cells">;

/** An address, with the name of the argument in which the user gave it. */
export interface InputAddress {
  readonly place: string;
  readonly address: string;
}

/** A function's arguments, with some of their cells picked out to be set. */
export interface Variation {
  /** The arguments with one value for each address. A 0 is deliberate and counts as 0. */
  argumentsAt(values: readonly Cell[]): Rows[];
  /** For each address, what its cells hold now; null for a blank or absent one. */
  readonly current: readonly (readonly Cell[])[];
}

interface Match extends Target {
  readonly at: number;
}

function isSingle(cells: Rows): boolean {
  return cells.length <= 1 && (cells[0]?.length ?? 0) <= 1;
}

function viewsOfArgument(argument: Argument, options: BlockSpec): AddressView[] {
  const { name } = argument;
  const { cells } = isFittedTable(name) ? fittedPart(argument, name) : argument;
  const spec = name === "options" ? options : BLOCK_SPECS.find((one) => one.argument === name);
  if (spec) return [blockView(isLeftOut({ cells }) ? [] : cells, spec)];
  return isSingle(cells) ? [] : viewsOf(cells, options);
}

function findIn(views: readonly AddressView[], parts: readonly string[]): Target | undefined {
  if (parts.length === 0 || parts.length > 2) return undefined;
  const rows = parts[0].split(";").map((label) => label.trim());
  for (const view of views) {
    const target = view.find(rows, parts[1]);
    if (target) return target;
  }
  return undefined;
}

function partsOf(address: string): string[] {
  return address.split(":").map((part) => part.trim());
}

function unknownAddress({ place, address }: InputAddress, valid: readonly string[]): BadAddress {
  return new BadAddress(
    `${place}: "${address}" matches no input. ${valid.length > 0 ? `Valid addresses: ${valid.join(". ")}.` : "Nothing here has an address."}`,
  );
}

function described(views: readonly AddressView[]): string {
  return views.map((view) => view.describe()).join(", or ");
}

function resolve(args: readonly Argument[], given: InputAddress, options: BlockSpec): Match {
  const parts = partsOf(given.address);
  const views = args.map((argument) => viewsOfArgument(argument, options));
  const isNumber = (at: number): boolean => isSingle(args[at].cells) && views[at].length === 0;
  const matching = (find: (at: number) => Target | undefined): Match[] =>
    args.flatMap((_, at) => [find(at) ?? []].flat().map((target) => ({ ...target, at })));
  const whole = (at: number): Target => ({
    cells: [[args[at].cells[0]?.[0] ?? null]],
    targets: [{ row: 0, column: 0, writes: "zero as text" }],
  });
  const named = matching((at) => {
    if (keywordKey(args[at].name) !== keywordKey(parts[0])) return undefined;
    return parts.length === 1 && isNumber(at) ? whole(at) : findIn(views[at], parts.slice(1));
  });
  const matches = named.length > 0 ? named : matching((at) => findIn(views[at], parts));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const choices = matches.map(({ at }) => `"${args[at].name}: ${given.address}"`);
    throw new BadAddress(
      `${given.place}: "${given.address}" is ambiguous. Use ${choices.join(" or ")}.`,
    );
  }
  const numbers = args.filter(({ cells }, at) => isNumber(at) && cells.length > 0);
  throw unknownAddress(given, [
    ...(numbers.length > 0 ? [listed(numbers.map(({ name }) => name))] : []),
    ...args.flatMap(({ name }, at) =>
      views[at].length ? `In ${name}, ${described(views[at])}` : [],
    ),
  ]);
}

function overlap(first: Match, second: Match): boolean {
  const same = (a: TargetCell, b: TargetCell): boolean => a.row === b.row && a.column === b.column;
  return (
    first.at === second.at && first.targets.some((a) => second.targets.some((b) => same(a, b)))
  );
}

/** Finds each address among a function's arguments. `ownOptions` names its further options. */
export function vary(
  args: readonly Argument[],
  addresses: readonly InputAddress[],
  ownOptions: readonly string[] = [],
): Variation {
  const options = { labels: optionLabels(ownOptions) };
  const base = [...args];
  // Adding an option may move the others, so all are added before any is pinned down.
  for (const address of addresses) {
    const { at, cells } = resolve(base, address, options);
    base[at] = { name: base[at].name, cells };
  }
  const matches = addresses.map((address) => resolve(base, address, options));
  matches.forEach((match, index) => {
    const other = matches.findIndex((earlier) => overlap(earlier, match));
    if (other >= index) return;
    const { place, address } = addresses[index];
    throw new BadAddress(
      `${place}: "${address}" sets a cell that "${addresses[other].address}" sets too; they must differ.`,
    );
  });
  return {
    current: matches.map(({ cells, targets }) =>
      targets
        .filter(({ writes }) => writes !== "blank")
        .map(({ row, column }) => cells[row][column]),
    ),
    argumentsAt(values) {
      const ranges = base.map(({ cells }) => cells);
      matches.forEach(({ at, targets }, index) => {
        ranges[at] = withValue(ranges[at], targets, values[index]);
      });
      return ranges;
    },
  };
}

/**
 * A copy of one range with a value at an address. The address may start with the name of any
 * argument, since the range does not yet know which one it will be.
 */
export function withValueAt(
  cells: Rows,
  given: InputAddress,
  value: Cell,
  known: { readonly options: readonly string[]; readonly argumentNames: readonly string[] },
): Rows {
  const options = { labels: optionLabels(known.options) };
  const parts = partsOf(given.address);
  const prefix = known.argumentNames.find((name) => keywordKey(name) === keywordKey(parts[0]));
  const views = viewsOfArgument({ name: isLeftOut({ cells }) ? "options" : "", cells }, options);
  const target =
    findIn(views, parts) ??
    (prefix && findIn(viewsOfArgument({ name: prefix, cells }, options), parts.slice(1)));
  if (!target) throw unknownAddress(given, views.length > 0 ? [described(views)] : []);
  return withValue(target.cells, target.targets, value);
}

export function readAddress(input: Input): InputAddress {
  const cell = singleCell(input);
  if (mayBeBlank(cell))
    throw badInput(`${input.name}: found no address, such as "Parent: assets".`);
  return { place: input.name, address: labelOf(cell) };
}
