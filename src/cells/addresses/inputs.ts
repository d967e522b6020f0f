import { badInput } from "../../core/failure";
import type { BlockSpec } from "../block";
import type { Cell, Input, Rows } from "../cell";
import { BadAddress } from "../field";
import { isLeftOut, mayBeBlank, singleCell } from "../grid";
import { fittedPart, isFittedTable } from "../models/bancassurance/fitted-tables";
import { BLOCK_SPECS } from "../models/specs";
import { optionLabels } from "../options";
import type { TableSpec } from "../table-layout";
import { keywordKey, labelOf, listed } from "../text";
import { type InputKind, kindOf } from "./input-kinds";
import {
  type AddressView,
  type InputAddress,
  type NewValue,
  numberAt,
  type Target,
  type TargetCell,
  withValue,
} from "./target";
import { blockView, fittingSpecs, viewsOf } from "./views";

type Argument = Pick<Input, "name" | "cells"> & { readonly table?: TableSpec };

/** A function's arguments, with some of their cells picked out to be set. */
export interface Variation {
  /**
   * The arguments with a value for each address, or undefined to leave it as it is. A 0 is
   * deliberate and counts as 0.
   */
  argumentsAt(values: readonly (NewValue | undefined)[]): Rows[];
  /** For each address, the different numbers that its cells hold now. */
  readonly present: readonly (readonly number[])[];
  /** For each address, what its cells hold now; null for a blank or absent one. */
  readonly current: readonly (readonly Cell[])[];
  readonly kinds: readonly InputKind[];
}

/** A number among a function's arguments. */
export interface ModelInput extends InputKind {
  readonly address: string;
  readonly value: number;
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
  return isSingle(cells) ? [] : viewsOf(cells, options, name, argument.table);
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

function resolve(
  args: readonly Argument[],
  views: readonly (readonly AddressView[])[],
  given: InputAddress,
): Match {
  const parts = partsOf(given.address);
  const isNumber = (at: number): boolean => isSingle(args[at].cells) && views[at].length === 0;
  const matching = (find: (at: number) => Target | undefined): Match[] =>
    args.flatMap((_, at) => [find(at) ?? []].flat().map((target) => ({ ...target, at })));
  const whole = (at: number): Target => ({
    cells: [[args[at].cells[0]?.[0] ?? null]],
    targets: [{ row: 0, column: 0, writes: "zero as text" }],
    kind: kindOf(args[at].name),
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

function refuseOverlaps(matches: readonly Match[], addresses: readonly InputAddress[]): void {
  matches.forEach((match, index) => {
    const other = matches.findIndex((earlier) => overlap(earlier, match));
    if (other >= index) return;
    const { place, address } = addresses[index];
    throw new BadAddress(
      `${place}: "${address}" sets a cell that "${addresses[other].address}" sets too; they must differ.`,
    );
  });
}

/** Varying a comment would show a flat line, as if the input did not matter. */
function refuseUnread(matches: readonly Match[], addresses: readonly InputAddress[]): void {
  matches.forEach(({ at, unread }, index) => {
    if (!unread || matches.some((other) => other.isSwitch && other.at === at)) return;
    const { place, address } = addresses[index];
    throw new BadAddress(`${place}: "${address}" would change nothing, since ${unread}.`);
  });
}

/** Arguments that hold observations. They have addresses, but are no assumptions of a model. */
const DATA = [
  "data",
  "pair",
  "sample",
  "maxima",
  "losses",
  "forecasts",
  "history",
  "marketHistory",
];
/** Arguments that hold either a table of parameters or scenarios. */
const TABLE_OR_DATA = ["risks", "factors"];

/** "2" or "2: 1" means little to a reader without its argument's name. */
function isNumbered(address: string): boolean {
  return /^\d+(: \d+)?$/.test(address);
}

function holdsData({ name, cells }: Argument): boolean {
  return (
    DATA.includes(name) ||
    (TABLE_OR_DATA.includes(name) && fittingSpecs(cells.slice(0, 50)).length === 0)
  );
}

/** A function's arguments, as addresses see them. */
export class ModelInputs {
  private readonly options: BlockSpec;
  private readonly views: readonly (readonly AddressView[])[];

  /** `ownOptions` names the function's further options. */
  constructor(
    readonly args: readonly Argument[],
    ownOptions: readonly string[] = [],
  ) {
    this.options = { labels: optionLabels(ownOptions) };
    this.views = args.map((argument) => viewsOfArgument(argument, this.options));
  }

  /** Every number that has an address, but for those of data. */
  list(): ModelInput[] {
    return this.args.flatMap((argument, at): ModelInput[] => {
      const { name, cells } = argument;
      if (isLeftOut(argument) || holdsData(argument)) return [];
      if (this.views[at].length === 0) {
        const value = isSingle(cells) ? numberAt(cells, { row: 0, column: 0 }, name) : undefined;
        return value === undefined ? [] : [{ ...kindOf(name), address: name, value }];
      }
      const seen = new Set<string>();
      return this.views[at]
        .flatMap((view) => view.list())
        .flatMap(({ address, cell, kind }) => {
          const key = `${cell.row} ${cell.column}`;
          if (seen.has(key)) return [];
          seen.add(key);
          const value = numberAt(cells, cell, `${name}, ${address}`)!;
          return {
            ...kind,
            address:
              isNumbered(address) || this.isShared(address, at) ? `${name}: ${address}` : address,
            value,
          };
        });
    });
  }

  /** Finds each address. No two may set the same cell. */
  vary(addresses: readonly InputAddress[]): Variation {
    const [base, views] = [[...this.args], [...this.views]];
    // Adding an option may move the others, so all are added before any is pinned down.
    for (const address of addresses.length > 1 ? addresses : []) {
      const { at, cells } = resolve(base, views, address);
      base[at] = { ...base[at], cells };
      views[at] = viewsOfArgument(base[at], this.options);
    }
    const matches = addresses.map((address) => resolve(base, views, address));
    refuseOverlaps(matches, addresses);
    refuseUnread(matches, addresses);
    const set = matches.map(({ targets }) => targets.filter(({ writes }) => writes !== "blank"));
    const given = this.args.map(({ cells }) => cells);
    return {
      kinds: matches.map(({ kind }) => kind),
      current: matches.map(({ cells }, index) =>
        set[index].map(({ row, column }) => cells[row][column]),
      ),
      get present() {
        return matches.map(({ cells }, index) => [
          ...new Set(
            set[index].flatMap((cell) => numberAt(cells, cell, addresses[index].address) ?? []),
          ),
        ]);
      },
      argumentsAt(values) {
        // An argument in which nothing is set goes on as the very range that was given.
        const ranges: (Rows | undefined)[] = [];
        matches.forEach(({ at, cells, targets }, index) => {
          const value = values[index];
          if (value !== undefined) ranges[at] = withValue(ranges[at] ?? cells, targets, value);
        });
        return given.map((cells, at) => ranges[at] ?? cells);
      },
    };
  }

  /** Whether the address could also mean something outside that argument. */
  private isShared(address: string, own: number): boolean {
    const parts = partsOf(address);
    return this.args.some(({ name }, at) => {
      if (keywordKey(name) === keywordKey(parts[0])) return true;
      try {
        return at !== own && findIn(this.views[at], parts) !== undefined;
      } catch (error) {
        if (error instanceof BadAddress) return true;
        throw error;
      }
    });
  }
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
