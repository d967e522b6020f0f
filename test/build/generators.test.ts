import { readFileSync } from "node:fs";
import path from "node:path";
import { functionPage } from "../../src/build/help/html";
import { sampleSheet, selfContainedFormula } from "../../src/build/help/sample";
import { isPermissive } from "../../src/build/notices";
import { CATALOGUE } from "../../src/functions/catalogue";
import { ROOT, useScratchFolder } from "../support/cli";

const { folder, node } = useScratchFolder();

const declaration = {
  name: "DEMO.ONE",
  summary: "Is `a` <b>?",
  parameters: [],
  sample: [[["a", 1], ['"b"']], null, { call: ["COPULA", "t", [[1, 0.5]]] }],
};

test("a sample becomes a formula of constants, and one over cells", () => {
  expect(selfContainedFormula(declaration)).toBe(
    '=CONGLO.DEMO.ONE({"a",1;"""b""",""}, "", CONGLO.COPULA("t", {1,0.5}))',
  );
  expect(sampleSheet(declaration)).toEqual({
    formula: '=CONGLO.DEMO.ONE(A1:B2, "", CONGLO.COPULA("t", A4:B4))',
    rows: [["a", 1], ['"b"'], [], [1, 0.5]],
  });
});

test("a help page takes backticks for code and nothing else for mark-up", () => {
  const html = functionPage(declaration, [["<i>"]]);
  expect(html).toContain("Is <code>a</code> &#60;b&#62;?");
  expect(html).not.toContain("<i>");
});

test("the docs command writes a section for every function", () => {
  const file = path.join(folder, "functions.md");
  expect(node([path.join(ROOT, "src/build/run.js"), "docs", file]).status).toBe(0);
  const headings = readFileSync(file, "utf8").match(/(?<=^### ).*/gm);
  expect(headings.sort()).toEqual(CATALOGUE.map(({ name }) => name).sort());
});

test.each([
  ["MIT", true],
  ["(MIT OR GPL-3.0)", true],
  ["Apache-2.0 AND BSL-1.0", true],
  ["MIT AND GPL-2.0", false],
  ["LGPL-3.0", false],
  ["no stated licence", false],
])("the licence %s may be bundled: %s", (licence, allowed) => {
  expect(isPermissive(licence)).toBe(allowed);
});

test.each([
  ["node", "commander"],
  ["addin", "react"],
  ["workbench", "@univerjs/core"],
])("dist/%s carries the notice of %s", (bundle, name) => {
  const notices = readFileSync(path.join(ROOT, "dist", bundle, "THIRD-PARTY-NOTICES.txt"), "utf8");
  expect(notices).toContain(`\n${name} `);
});
