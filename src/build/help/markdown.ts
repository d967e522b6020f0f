import type { Declaration } from "../../functions/declaration";
import { signature } from "../../functions/signature";
import { selfContainedFormula } from "./sample";
import {
  byTopic,
  COMMON_OPTION_MEANINGS,
  CONVENTIONS,
  type Definition,
  indexByTopic,
  sectionsOf,
} from "./topics";

/** A sample with a long column of data is left to the function's help page. */
const LONGEST_FORMULA = 900;

/** Outside backticks, nothing in a declaration is mark-up. */
function plain(text: string): string {
  return text.replace(/`[^`]*`|[<*]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

function table(column: string, entries: readonly Definition[]): string {
  const row = (...cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  const rows = entries.map(([term, meaning]) => row(`\`${term}\``, plain(meaning)));
  return [row(column, "Meaning"), row("---", "---"), ...rows].join("\n");
}

function functionPart(declaration: Declaration): string[] {
  const { name, parameters, summary, details = [] } = declaration;
  const formula = selfContainedFormula(declaration);
  return [
    `### ${name}`,
    `\`CONGLO.${signature(name, parameters)}\``,
    ...[summary, ...details].map(plain),
    ...sectionsOf(declaration).map(({ column, entries }) => table(column, entries)),
    ...(formula.length > LONGEST_FORMULA ? [] : ["```excel\n" + formula + "\n```"]),
  ];
}

function link({ name }: Declaration): string {
  return `[${name}](#${name.toLowerCase().replaceAll(".", "")})`;
}

export function functionReference(): string {
  const parts = [
    "# Function reference",
    "`npm run docs` writes this page from the declarations in `src/functions`.",
    indexByTopic()
      .map(([topic, list]) => `- **${topic}:** ${list.map(link).join(", ")}`)
      .join("\n"),
    "## Conventions",
    ...CONVENTIONS,
    "An `options` argument is two columns of names and values, or `CONGLO.OPTIONS`. These are common to all:",
    table("Option", Object.entries(COMMON_OPTION_MEANINGS)),
    ...byTopic().flatMap(([topic, list]) => [`## ${topic}`, ...list.flatMap(functionPart)]),
  ];
  return `${parts.join("\n\n")}\n`;
}
