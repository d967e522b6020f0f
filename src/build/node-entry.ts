import { readFileSync } from "node:fs";
import path from "node:path";
import { CATALOGUE } from "../functions/catalogue";
import { type Declaration, fieldHelp, idOf, type Parameter } from "../functions/declaration";
import { fromRoot, writeText } from "./files";
import { docComment, GENERATED, identifierOf } from "./source-text";

const CALL_TYPE = `
/**
 * Calls a worksheet function by its name, such as "GROUP.CORREL". Rejects with a {@link CongloError}.
 * @example await call("JOINTDEFAULT", [0.005, 0.005], await call("COPULA", "gumbel", 2), "P2");
 */
export function call(name: string, ...args: Argument[]): Promise<Result>;`;

/** The package's main module: `call`, and each function under its id. */
export function writeNodeEntry(file: string): void {
  const exported = CATALOGUE.map(
    (declaration) =>
      `export const ${idOf(declaration)} = (...args) => call("${declaration.name}", ...args);`,
  );
  const head = ['import { call } from "../../src/node/call";', "export { call };"];
  writeText(file, [GENERATED, ...head, ...exported, ""].join("\n"));
}

function typedParameter(parameter: Parameter): string {
  const name = identifierOf(parameter);
  if (parameter.repeating) return `...${name}: Argument[]`;
  return `${name}${parameter.optional ? "?" : ""}: Argument`;
}

function typedFunction(declaration: Declaration): string {
  const { summary, details = [], parameters } = declaration;
  const addresses = fieldHelp(declaration).map(([address]) => `\`${address}\``);
  const comment = docComment([
    summary,
    ...details.flatMap((paragraph) => ["", paragraph]),
    ...(addresses.length > 0 ? ["", `Fields: ${addresses.join(", ")}.`] : []),
    ...parameters.map((one) => `@param ${identifierOf(one)} ${one.description}`),
  ]);
  const list = parameters.map(typedParameter).join(", ");
  return `\n${comment}\nexport function ${idOf(declaration)}(${list}): Promise<Result>;`;
}

export function writeNodeTypes(folder: string): void {
  const types = readFileSync(fromRoot("src/node/types.ts"), "utf8").trimEnd();
  const parts = [GENERATED, types, CALL_TYPE, ...CATALOGUE.map(typedFunction), ""];
  writeText(path.join(folder, "index.d.ts"), parts.join("\n"));
}
