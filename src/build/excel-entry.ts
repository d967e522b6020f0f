import { readFileSync } from "node:fs";
import path from "node:path";
import { CATALOGUE } from "../functions/catalogue";
import { type Declaration, idOf, type Parameter } from "../functions/declaration";
import { DEVELOPMENT_URL } from "../node/addresses";
import { writeText } from "./files";
import { docComment, GENERATED, identifierOf } from "./source-text";

/** The part of functions.json that needs amending. */
interface Metadata {
  readonly functions: { readonly id: string; readonly parameters: { name: string }[] }[];
}

/** `any` is the one type that Excel passes unconverted. */
function typedParameter(parameter: Parameter): string {
  const optional = parameter.optional || parameter.repeating ? "?" : "";
  return `${identifierOf(parameter)}${optional}: any[][]${parameter.repeating ? "[]" : ""}`;
}

function customFunction(declaration: Declaration): string {
  const { name, summary, parameters } = declaration;
  const id = idOf(declaration);
  const comment = docComment([
    summary,
    `@customfunction ${id} ${name}`,
    "@cancelable",
    "@requiresAddress",
    `@helpurl ${DEVELOPMENT_URL}/help/${id}.html`,
    ...parameters.map((one) => `@param ${identifierOf(one)} ${one.description}`),
  ]);
  const list = [
    ...parameters.map(typedParameter),
    "invocation?: CustomFunctions.CancelableInvocation",
  ];
  const repeatsAt = parameters.findIndex(({ repeating }) => repeating);
  return `
${comment}
export function ${id}(${list.join(", ")}): Promise<any[][]> {
  return answer("${name}", arguments${repeatsAt < 0 ? "" : `, ${repeatsAt}`});
}`;
}

/** The commented top-level functions from which Microsoft's plugin makes functions.json. */
export function writeExcelEntry(file: string): void {
  const head = [GENERATED, 'import { answer } from "../../src/excel/answer";'];
  writeText(file, [...head, ...CATALOGUE.map(customFunction), ""].join("\n"));
}

/** Adds what a comment cannot say to the plugin. */
export function amendMetadata(folder: string): void {
  const file = path.join(folder, "functions.json");
  const metadata = JSON.parse(readFileSync(file, "utf8")) as Metadata;
  const declared = new Map(CATALOGUE.map((one) => [idOf(one), one.parameters]));
  for (const { id, parameters } of metadata.functions) {
    // The entry had to rename a parameter such as `function`.
    declared.get(id)?.forEach(({ name }, at) => (parameters[at].name = name));
  }
  // With this an error cell reaches the readers, whose message says where it is.
  writeText(file, JSON.stringify({ allowErrorForDataTypeAny: true, ...metadata }));
}
