import { Command } from "commander";
import { CATALOGUE } from "../../functions/catalogue";
import type { Declaration } from "../../functions/declaration";
import { findFunction } from "../../functions/evaluate";
import { signature } from "../../functions/signature";

function section(title: string, entries: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...entries.map(([term]) => term.length));
  const lines = entries.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`);
  return lines.length > 0 ? [[`${title}:`, ...lines].join("\n")] : [];
}

function headline({ name, parameters, summary }: Declaration): string {
  return `${signature(name, parameters)}\n  ${summary}`;
}

function describe(declaration: Declaration): string {
  const { parameters, details = [], fields = {}, options = {} } = declaration;
  const meanings = parameters.map(({ name, description }) => [name, description] as const);
  return [
    headline(declaration),
    ...details,
    ...section("Arguments", meanings),
    ...section("Fields", Object.entries(fields)),
    ...section("Options of its own", Object.entries(options)),
  ].join("\n\n");
}

export const functionsCommand = new Command("functions")
  .description("list the worksheet functions, or describe one")
  .argument("[function]")
  .action((name?: string) => {
    console.log(
      name ? describe(findFunction(CATALOGUE, name)) : CATALOGUE.map(headline).join("\n"),
    );
  });
