import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { functionReference } from "../src/build/help/markdown";
import { times } from "../src/core/numerics/arrays";
import type { Area } from "../src/sheets/area";
import { evaluateExpression } from "../src/sheets/compute-sheet";
import { parseFormula } from "../src/sheets/formula";
import { call } from "./support/call";
import { bareLines } from "./support/markdown";

const ROOT = path.resolve(__dirname, "..");
const FENCE = /^ *```(\w*)\n([^]*?)^ *```$/gm;

const LONGEST_LINE = 100;

const read = (page: string) => readFileSync(path.join(ROOT, page), "utf8").replaceAll("\r", "");
const proseOf = (page: string) => read(page).replace(FENCE, "");

const PAGES = [
  ...readdirSync(ROOT),
  ...readdirSync(path.join(ROOT, "docs"), { recursive: true }).map((file) => `docs/${file}`),
].filter((file) => file.endsWith(".md"));

/** A formula starts with `=` on a new line, and may run over several. `→` gives its rounded result. */
function formulasOf(page: string) {
  return [...read(page).matchAll(FENCE)]
    .filter(([, language]) => language === "excel")
    .flatMap(([, , body]) => body.trim().split(/\n\s*(?==)/));
}

/** The anchors that GitHub makes of the headings. */
function anchorsOf(page: string) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function leadsSomewhere(page: string, link: string) {
  const [file, anchor] = decodeURI(link).split("#");
  const target = file ? path.join(path.dirname(page), file) : page;
  if (!existsSync(path.join(ROOT, target))) return false;
  return !anchor || anchorsOf(target).includes(anchor);
}

/** The cells of the page's tables that are headed A, B, C… and have numbered rows. */
function cellsOf(page: string) {
  const tables = proseOf(page).match(/^\| +\| A +\|.*\n(?:\|.*\n)+/gm) ?? [];
  const lines = tables.flatMap((table) => table.trim().split("\n").slice(2));
  const rows = lines.map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((text) => text.trim()),
  );
  return async (area: Area) =>
    times(area.rows, (r) => {
      const row = rows.find(([number]) => Number(number) === area.row + r + 1);
      if (!row) throw new Error(`${area} is in no table on the page.`);
      return row.slice(1 + area.column, 1 + area.column + area.columns);
    });
}

test.each(PAGES.filter((page) => formulasOf(page).length > 0))(
  "the formulas of %s compute",
  async (page) => {
    const faultOf = async (text: string) => {
      const [formula, shown] = text.split(/\s*→\s*/);
      try {
        const run = (name, args) => call(name, ...args);
        const result = await evaluateExpression(parseFormula(formula), run, cellsOf(page));
        const rounded = shown && (result as number).toFixed(shown.split(".")[1]?.length ?? 0);
        if (rounded !== shown) return [`${formula}: gives ${rounded}, not ${shown}`];
        const failed = [result].flat(2).find((cell) => /^#(VALUE|N\/A)/.test(String(cell)));
        return failed ? [`${formula}: ${failed}`] : [];
      } catch (error) {
        return [`${formula}: ${error.message}`];
      }
    };
    expect((await Promise.all(formulasOf(page).map(faultOf))).flat()).toEqual([]);
  },
);

test.each(PAGES.filter((page) => /^docs.models/.test(page)))(
  "the formulas of %s fit on a line",
  (page) => {
    const lines = formulasOf(page).flatMap((formula) => formula.split("\n"));
    expect(lines.filter((line) => line.length > LONGEST_LINE)).toEqual([]);
  },
);

test.each(PAGES)("the links of %s resolve", (page) => {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
  const links = [...prose.matchAll(/\]\((?!\w+:)([^)\s]+)/g)].map(([, link]) => link);
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test("docs/functions.md is what `npm run docs` writes", () => {
  expect(bareLines(read("docs/functions.md"))).toEqual(bareLines(functionReference()));
});
