import { type CallFunction, computeSheet } from "../../sheets/compute-sheet";
import type { Example } from "../../sheets/sheet";

export interface Comparison {
  readonly label: string;
  readonly published: number;
  readonly ours: number;
  /** The Excel number format that shows the published figure as it was printed. */
  readonly format: string;
}

/** Why figures differ by more than their rounding. It holds only as far as it says. */
export interface Reason {
  readonly text: string;
  readonly covers: (one: Comparison) => boolean;
}

export interface Table {
  readonly title: string;
  /** Paragraphs: the source, the inputs, and what the reasons need said at length. */
  readonly about: readonly string[];
  /** The first that covers a difference explains it. */
  readonly reasons: readonly Reason[];
  compare(call: CallFunction): Promise<Comparison[]>;
}

export function gap({ ours, published }: Comparison): number {
  return Math.abs(ours - published);
}

/** A function's figures for these fields. `args` places them among its arguments. */
export async function figures(
  call: CallFunction,
  name: string,
  fields: readonly string[],
  args: (fields: readonly (readonly string[])[]) => readonly unknown[],
): Promise<number[]> {
  return [await call(name, args([fields]))].flat(2) as number[];
}

/** Each published figure of an example sheet that has a live result on its left. */
export async function fromSheet(sheet: Example, call: CallFunction): Promise<Comparison[]> {
  const cells = await computeSheet(sheet, call);
  return cells.flatMap(({ role, value, format, row }, at) => {
    const live = cells[at - 1];
    if (role !== "published" || typeof value !== "number" || live.role !== "result") return [];
    const before = cells.slice(0, at).reverse();
    const name = before.find((cell) => cell.role === "label" && cell.row === row)?.value;
    const heading = before.find(
      (cell) => cell.role === "header" && cell.column === live.column,
    )?.value;
    const label = heading === "live" ? `${name}` : `${name}: ${heading}`;
    return [{ label, published: value, ours: Number(live.value), format: format ?? "0.00" }];
  });
}
