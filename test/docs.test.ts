import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { functionReference } from "../src/build/help/markdown";
import { evaluateExpression } from "../src/examples/compute-sheet";
import { parseFormula } from "../src/examples/formula";
import { call } from "./support/call";

const ROOT = path.resolve(__dirname, "..");
const FENCE = /^ *```(\w*)\n([^]*?)^ *```$/gm;

const read = (page: string) => readFileSync(path.join(ROOT, page), "utf8").replaceAll("\r", "");
const proseOf = (page: string) => read(page).replace(FENCE, "");

const PAGES = [
  ...readdirSync(ROOT),
  ...readdirSync(path.join(ROOT, "docs"), { recursive: true }).map((file) => `docs/${file}`),
].filter((file) => file.endsWith(".md"));

/** A formula starts with `=` on a new line, and may run over several. */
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

const refuseCells = (area) => Promise.reject(new Error(`${area} should be an array constant.`));

test.each(PAGES.filter((page) => formulasOf(page).length > 0))(
  "the formulas of %s compute",
  async (page) => {
    const faultOf = async (formula: string) => {
      try {
        const run = (name, args) => call(name, ...args);
        const result = await evaluateExpression(parseFormula(formula), run, refuseCells);
        const failed = [result].flat(2).find((cell) => /^#(VALUE|N\/A)/.test(String(cell)));
        return failed ? [`${formula}: ${failed}`] : [];
      } catch (error) {
        return [`${formula}: ${error.message}`];
      }
    };
    expect((await Promise.all(formulasOf(page).map(faultOf))).flat()).toEqual([]);
  },
);

test.each(PAGES)("the links of %s resolve", (page) => {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
  const links = [...prose.matchAll(/\]\((?!\w+:)([^)\s]+)/g)].map(([, link]) => link);
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test("docs/functions.md is what `npm run docs` writes", () => {
  // Prettier pads the tables and escapes some characters.
  const bare = (text: string) =>
    text.split("\n").map((line) => line.replace(/-{3,}/g, "---").replace(/[\\ ]/g, ""));
  expect(bare(read("docs/functions.md"))).toEqual(bare(functionReference()));
});
