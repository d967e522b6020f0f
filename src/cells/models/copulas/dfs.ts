import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import type { Block } from "../../block";
import type { Input, Spill } from "../../cell";
import { defaultNames, goByPosition, matchNames } from "../../names";
import type { NumberRule } from "../../number";
import { listed } from "../../text";
import { readVector } from "../../vector";
import { variableOfDf } from "./layout";

export const DEGREES_OF_FREEDOM: NumberRule = { above: 0 };

/** A t copula's degrees of freedom, one for each variable. */
export interface DfVector {
  /** X1, X2 and so on where they go by position. */
  readonly labels: readonly string[];
  readonly values: readonly number[];
}

/** Dfs without names follow a labelled matrix beside them. */
export function labelledLike(input: Input, dfs: DfVector, labels?: readonly string[]): DfVector {
  const isUnnamed = defaultNames(dfs.labels.length).every((name, at) => name === dfs.labels[at]);
  return labels && isUnnamed ? { labels, values: dfsInOrder(input, dfs, labels) } : dfs;
}

export function readDfVector(input: Input): DfVector {
  const { names, values } = readVector(
    { ...input, reserved: undefined },
    { ...DEGREES_OF_FREEDOM, most: LIMITS.risks },
  );
  return { labels: names, values };
}

/** From a block's rows such as "df of Bank". */
export function dfVectorIn(block: Block<string>, rows: readonly string[]): DfVector {
  return {
    labels: rows.map((row) => variableOfDf(row)!),
    values: rows.map((row) => block.number(row, DEGREES_OF_FREEDOM)),
  };
}

export function dfRows({ labels, values }: DfVector): Spill {
  return labels.map((label, at) => [`df of ${label}`, values[at]]);
}

export function dfsInOrder(
  input: Input,
  { labels, values }: DfVector,
  names: readonly string[],
): readonly number[] {
  if (goByPosition(names, labels)) {
    if (values.length === names.length) return values;
    throw badInput(
      `${input.name}: found ${values.length} values of df; the t copula takes one for all, or one for each of ${listed(names, 12)}.`,
    );
  }
  const order = matchNames({ name: `${input.name}, df` }, names, labels);
  const unused = labels.filter((_, at) => !order.includes(at));
  if (unused.length > 0) input.note(`${input.name}: the df of ${listed(unused, 12)} was not used`);
  return order.map((at) => values[at]);
}
