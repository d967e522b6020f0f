import type { Result } from "../../cells/cell";
import { figure } from "../../cells/figure";
import { columnLetters } from "../../sheets/area";
import { type Declaration, idOf } from "../../functions/declaration";
import { signature } from "../../functions/signature";
import { VERSION } from "../../version";
import { OWN_HOST_POLICY } from "../policy";
import { escaped } from "../../sheets/xlsx/xml";
import { sampleSheet } from "./sample";
import { COMMON_OPTION_MEANINGS, CONVENTIONS, type Definition, indexByTopic } from "./topics";
import { sectionsOf, takesOptions } from "./topics";

type Grid = readonly (readonly (number | string)[])[];

function prose(text: string): string {
  return escaped(text).replace(/`([^`]+)`/g, "<code>$1</code>");
}

function paragraphs(texts: readonly string[]): string[] {
  return texts.map((text) => `<p>${prose(text)}</p>`);
}

/** The terms are mark-up already. */
function definitions(entries: readonly Definition[]): string {
  const items = entries.map(([term, meaning]) => `<dt>${term}</dt><dd>${prose(meaning)}</dd>`);
  return `<dl>\n${items.join("\n")}\n</dl>`;
}

function codeDefinitions(entries: readonly Definition[]): string {
  return definitions(entries.map(([term, meaning]) => [`<code>${escaped(term)}</code>`, meaning]));
}

/** The style sheet draws the row numbers and column letters, so a copy holds the cells alone. */
function grid(label: string, rows: Grid, show: (cell: number | string) => string): string {
  const columns = [...Array(Math.max(...rows.map((row) => row.length))).keys()];
  const lines = rows.map((row, r) => {
    const cells = columns.map((c) => {
      const cell = row[c] ?? "";
      const letter = r === 0 ? ` data-column="${columnLetters(c)}"` : "";
      const kind = typeof cell === "number" ? ' class="number"' : "";
      return `<td${letter}${kind}>${escaped(show(cell))}</td>`;
    });
    return `<tr>${cells.join("")}</tr>`;
  });
  const frame = `class="grid ${label.toLowerCase()}" role="region" aria-label="${label}" tabindex="0"`;
  return `<div ${frame}><table>\n${lines.join("\n")}\n</table></div>`;
}

function page(title: string, body: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${OWN_HOST_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="../assets/icon.svg">
<link rel="stylesheet" href="../assets/help.css">
</head>
<body>
<header><a href="index.html"><img src="../assets/icon.svg" alt="">Conglo functions</a><span>Version ${VERSION}</span></header>
<main>
<h1>${title}</h1>
${body.join("\n")}
</main>
</body>
</html>
`;
}

function workedExample(declaration: Declaration, result: Result): string[] {
  const { rows, formula } = sampleSheet(declaration);
  return [
    "<h2>Example</h2>",
    ...(rows.length > 0 ? ["<p>With these cells, from A1:</p>", grid("Inputs", rows, String)] : []),
    `<pre>${escaped(formula)}</pre>`,
    "<p>gives:</p>",
    grid("Result", typeof result === "object" ? result : [[result]], figure),
  ];
}

export function functionPage(declaration: Declaration, sampleResult: Result): string {
  const { name, parameters, summary, details = [] } = declaration;
  const common = '<p>It also takes the <a href="index.html#options">common options</a>.</p>';
  return page(`CONGLO.${name}`, [
    `<p class="summary">${prose(summary)}</p>`,
    `<pre>=CONGLO.${signature(name, parameters)}</pre>`,
    ...paragraphs(details),
    ...sectionsOf(declaration).flatMap(({ title, entries }) => [
      `<h2>${title}</h2>`,
      codeDefinitions(entries),
    ]),
    ...(takesOptions(declaration) ? [common] : []),
    ...workedExample(declaration, sampleResult),
  ]);
}

export function indexPage(): string {
  const entry = (one: Declaration): Definition => [
    `<a href="${idOf(one)}.html">${one.name}</a>`,
    one.summary,
  ];
  return page("Worksheet functions", [
    '<p class="summary">Type <code>=CONGLO.</code> in a cell, followed by one of these names.</p>',
    ...indexByTopic().flatMap(([topic, list]) => [
      `<h2>${topic}</h2>`,
      definitions(list.map(entry)),
    ]),
    "<h2>Conventions</h2>",
    ...paragraphs(CONVENTIONS),
    '<h2 id="options">Common options</h2>',
    "<p>Give them as two columns of names and values, or with <code>CONGLO.OPTIONS</code>.</p>",
    codeDefinitions(Object.entries(COMMON_OPTION_MEANINGS)),
  ]);
}
