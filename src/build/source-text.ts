import type { Parameter } from "../functions/declaration";

export const GENERATED = "// Generated from the declarations in src/functions. Do not edit.";

/** Words that a worksheet function may use as a parameter's name and JavaScript may not. */
const RESERVED = new Set(["function", "arguments", "default", "class", "new", "var", "in", "with"]);

export function identifierOf({ name }: Parameter): string {
  return RESERVED.has(name) ? `${name}_` : name;
}

export function docComment(lines: readonly string[]): string {
  const body = lines.map((line) => ` * ${line.replaceAll("*/", "* /")}`.trimEnd());
  return ["/**", ...body, " */"].join("\n");
}
