import type { Parameter } from "./declaration";

/** `RDE(entities, dependence, [transfers])`. */
export function signature(name: string, parameters: readonly Parameter[]): string {
  const shown = parameters.map((one) => {
    const word = one.repeating ? `${one.name}...` : one.name;
    return one.optional ? `[${word}]` : word;
  });
  return `${name}(${shown.join(", ")})`;
}
