import type { Input, Rows } from "./cell";

interface Reading {
  readonly circumstances: string;
  readonly value: unknown;
  readonly notes: readonly string[];
}

/** The latest, by range and by way of reading it. */
const readings = new WeakMap<Rows, Map<unknown, Reading>>();

/**
 * What `read` gives, which nobody may write to. The points of a grid share the very cells of the
 * arguments that they leave alone, and those are then read once for as long as `given` stays equal.
 */
export function readOnce<Value, Given extends readonly unknown[]>(
  read: (input: Input, ...given: Given) => Value,
  input: Input,
  ...given: Given
): Value {
  const circumstances = input.name + JSON.stringify(given);
  const known = readings.get(input.cells) ?? new Map<unknown, Reading>();
  let reading = known.get(read);
  if (reading?.circumstances !== circumstances) {
    const notes: string[] = [];
    const value = read({ ...input, note: (text) => void notes.push(text) }, ...given);
    readings.set(input.cells, known.set(read, (reading = { circumstances, value, notes })));
  }
  for (const text of reading.notes) input.note(text);
  return reading.value as Value;
}
