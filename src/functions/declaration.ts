import type { Input } from "../cells/cell";
import type { Quantity, Report, Unit } from "../cells/report";
import type { Layout } from "../cells/spill";
import type { Reading } from "../cells/data/reading";
import type { TableSpec } from "../cells/table-layout";
import type { Engine } from "../engine/engine";
import type { Runner } from "../engine/runner";

export interface Parameter {
  readonly name: string;
  /** One sentence, shown by Excel as the formula is typed. */
  readonly description: string;
  readonly optional?: true;
  /** Not optional, because required ones follow it, yet it may be left blank. */
  readonly mayBeBlank?: true;
  /** Only the last parameter may repeat. */
  readonly repeating?: true;
  /** The kind of table that it takes, where addresses could not tell that from the content. */
  readonly table?: TableSpec;
}

/** What is known of a function before its code has been loaded. */
export interface Listing {
  readonly name: string;
  readonly parameterNames: readonly string[];
  /** Those that it takes beside the common ones. */
  readonly optionNames: readonly string[];
  load(): Promise<Declaration>;
}

/** Hears what is set aside of a call's inputs. It hears nothing of a result that was cached. */
export interface InputWatcher {
  onReading(argument: string, reading: Reading): void;
  onNote(text: string): void;
}

/** What a call needs in order to make further calls. */
export interface CallContext {
  readonly engine: Engine;
  readonly catalogue: readonly Listing[];
  /** How many calls like this one the user's formula makes. The engine refuses absurd totals. */
  readonly repeats: number;
  readonly watcher?: InputWatcher;
}

/** A call in progress. */
export interface Call extends Runner {
  /** Adds a remark to the report's notes. */
  note(text: string): void;
  /** The remarks so far, for a function that lays out its own spill (see `recordRows`). */
  notes(): readonly string[];
  /** False if the caller's `field` leaves this row out, so that its work may be skipped. */
  wants(rowLabel: string): boolean;
  /** True only if `field` names this row or column: the test for a field-only figure's work. */
  asksFor(label: string): boolean;
  readonly context: CallContext;
}

type Arguments<Parameters extends readonly Parameter[]> = {
  readonly [One in Parameters[number] as One["name"]]: One extends { repeating: true }
    ? readonly Input[]
    : Input;
};

export type Output = Report | Layout | Quantity | number | string;

/** A `block` can be passed to other functions; a `table` is any other range. */
export type ResultKind = "number" | "report" | "block" | "table";

/** Sample arguments: cell values, null for one left out, or a nested call. */
export type SampleArgument =
  | number
  | string
  | null
  | readonly (readonly (number | string)[])[]
  | { readonly call: readonly [string, ...SampleArgument[]] };

export type Topic =
  | "Blocks"
  | "Headline"
  | "Sensitivity"
  | "A user's own group"
  | "Group structure"
  | "Aggregation"
  | "Dependence and tails"
  | "Bancassurance";

/**
 * A worksheet function. Its Excel metadata, help page, Node export and workbench entry all follow
 * from this. If an optional parameter is named `field`, that entry is picked from what `compute`
 * returns.
 */
export interface Declaration<Parameters extends readonly Parameter[] = readonly Parameter[]> {
  /** As typed after `CONGLO.`; the id is this with `_` for `.`. */
  readonly name: string;
  readonly topic: Topic;
  readonly returns: ResultKind;
  /** Of a function that returns one number; a plain number if absent. */
  readonly unit?: Unit;
  /**
   * Results are cached unless the arguments hold long data, which are read about as fast as they
   * are hashed. A function that reads its arguments many times over asks for `always`.
   */
  readonly cached?: "always";
  /** One sentence, shown by Excel. */
  readonly summary: string;
  /** Paragraphs for the help page. Backticks mark code. */
  readonly details?: readonly string[];
  readonly parameters: Parameters;
  /** Addresses in the result and their meanings. `<name>` stands for one of the user's names. */
  readonly fields?: Readonly<Record<string, string>>;
  /** As `fields`, for field-only figures. Users' names need not avoid these. */
  readonly furtherFields?: Readonly<Record<string, string>>;
  /** Names of the options that it accepts beside the common ones, and their meanings. */
  readonly options?: Readonly<Record<string, string>>;
  /** Small, valid arguments. The help page shows them and the tests run them. */
  readonly sample: readonly SampleArgument[];
  compute(args: Arguments<Parameters>, call: Call): Output | Promise<Output>;
}

export function declare<const Parameters extends readonly Parameter[]>(
  declaration: Declaration<Parameters>,
): Declaration {
  return declaration as unknown as Declaration;
}

/** Every address that the help lists, with its meaning. */
export function fieldHelp({ fields = {}, furtherFields = {} }: Declaration): [string, string][] {
  return [
    ...Object.entries(fields),
    ...Object.entries(furtherFields).map(([address, meaning]): [string, string] => [
      address,
      `${meaning} It is not in the spill: ask for it by field.`,
    ]),
  ];
}

export function idOf(declaration: Declaration): string {
  return declaration.name.replaceAll(".", "_");
}

/** The names of the options that these functions take beside the common ones. */
export function ownOptions(catalogue: readonly Listing[]): string[] {
  return [...new Set(catalogue.flatMap(({ optionNames }) => optionNames))];
}
