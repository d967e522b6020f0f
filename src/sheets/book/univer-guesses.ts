/**
 * Univer guesses where an old formula meant one cell of a range, and then takes that cell from an
 * array formula's ranges too. Here `@` says which is meant, so its guesses are turned off.
 */
export function withoutGuesses<Part extends object>(part: Part): Part {
  for (let type = Object.getPrototypeOf(part); type; type = Object.getPrototypeOf(type)) {
    for (const method of Object.getOwnPropertyNames(type)) {
      if (!method.startsWith("_legacyImplicit")) continue;
      Object.assign(part, { [method]: (value: unknown) => value });
    }
  }
  return Object.assign(part, {
    returnsLegacyArrayAsScalar: false,
    _isCurrentArrayFormula: () => true,
    _preserveLazyIfSelectedReferenceArray: () => true,
  });
}
