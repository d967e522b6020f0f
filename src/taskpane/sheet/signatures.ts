import { CATALOGUE } from "../../functions/catalogue";
import { findFunction } from "../../functions/evaluate";

export function parametersOf(name: string): string[] {
  return findFunction(CATALOGUE, name).parameters.map((parameter) => parameter.name);
}

/** Arguments by name, in the order in which the function takes them. */
export function inOrder<Value>(
  name: string,
  args: Readonly<Partial<Record<string, Value>>>,
): (Value | undefined)[] {
  return parametersOf(name).map((parameter) => args[parameter]);
}

/** A formula from its arguments by name, each an area or as a formula would write it. */
export function formulaOf(name: string, args: Readonly<Record<string, unknown>>): string {
  const written = inOrder(name, args).map((argument) => String(argument ?? ""));
  while (written.at(-1) === "") written.pop();
  return `=CONGLO.${name}(${written.map((argument) => argument || '""').join()})`;
}
