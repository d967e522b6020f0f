import type { Input, Rows } from "./cell";

interface Reading {
  readonly read: unknown;
  readonly name: string;
  readonly value: unknown;
  readonly notes: readonly string[];
}

const readings = new WeakMap<Rows, Reading>();

/**
 * What `read` gives, which nobody may write to. The points of a grid share the very cells of the
 * arguments that they leave alone, and those are then read once.
 */
export function readOnce<Value>(read: (input: Input) => Value, input: Input): Value {
  let reading = readings.get(input.cells);
  if (reading?.read !== read || reading.name !== input.name) {
    const notes: string[] = [];
    const value = read({ ...input, note: (text) => void notes.push(text) });
    readings.set(input.cells, (reading = { read, name: input.name, value, notes }));
  }
  for (const text of reading.notes) input.note(text);
  return reading.value as Value;
}
