import { CATALOGUE } from "./catalogue";
import type { Listing } from "./declaration";

/** The add-in's build replaces this file with one whose `load` fetches the function's code. */
export const DIRECTORY: readonly Listing[] = CATALOGUE.map((declaration) => ({
  name: declaration.name,
  parameterNames: declaration.parameters.map(({ name }) => name),
  optionNames: Object.keys(declaration.options ?? {}),
  load: async () => declaration,
}));
