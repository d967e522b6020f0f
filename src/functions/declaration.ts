import type { Input, Result } from "../cells/cell";
import type { Report } from "../cells/report";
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
}

/** What is known of a function before its code has been loaded. */
export interface Listing {
  readonly name: string;
  readonly parameterNames: readonly string[];
  /** Those that it takes beside the common ones. */
  readonly optionNames: readonly string[];
  load(): Promise<Declaration>;
}

/** What a call needs in order to make further calls. */
export interface CallContext {
  readonly engine: Engine;
  readonly catalogue: readonly Listing[];
  /** How many calls like this one the user's formula makes. The engine refuses absurd totals. */
  readonly repeats: number;
}

/** A call in progress. */
export interface Call extends Runner {
  /** Adds a remark to the report's notes. */
  note(text: string): void;
  /** The remarks so far, for a function that lays out its own spill (see `recordRows`). */
  notes(): readonly string[];
  /** False if the caller's `field` leaves this row out, so that its work may be skipped. */
  wants(rowLabel: string): boolean;
  readonly context: CallContext;
}

type Arguments<Parameters extends readonly Parameter[]> = {
  readonly [One in Parameters[number] as One["name"]]: One extends { repeating: true }
    ? readonly Input[]
    : Input;
};

export type Output = Report | Result;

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
  /** One sentence, shown by Excel. */
  readonly summary: string;
  /** Paragraphs for the help page. Backticks mark code. */
  readonly details?: readonly string[];
  readonly parameters: Parameters;
  /** Addresses in the result and their meanings. `<name>` stands for one of the user's names. */
  readonly fields?: Readonly<Record<string, string>>;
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

export function idOf(declaration: Declaration): string {
  return declaration.name.replaceAll(".", "_");
}

/** The names of the options that these functions take beside the common ones. */
export function ownOptions(catalogue: readonly Listing[]): string[] {
  return [...new Set(catalogue.flatMap(({ optionNames }) => optionNames))];
}
