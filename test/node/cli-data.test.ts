import { writeFileSync } from "node:fs";
import path from "node:path";
import { times } from "../../src/core/numerics/arrays";
import { CLI, useScratchFolder } from "../support/cli";

const { folder, node, conglo } = useScratchFolder();
const write = (name: string, content: string | Buffer) =>
  writeFileSync(path.join(folder, name), content);

test("the reading goes to standard error whenever something was set aside, even under a field", () => {
  write("export.csv", "Year,Fire,Motor,Total\n2021,1,2,3\n2022,NA,5,5\n2023,4,3,7\n2024,7,7,14\n");
  const { stdout, stderr } = conglo("call", "AGGREGATE", "export.csv", "_", "mean");
  expect(stdout).toBe("8\n");
  expect(stderr).toMatch(/^risks: 3 rows used\n.*Year +label.*Total +total.*row 3 dropped/s);
  expect(conglo("call", "CORREL", "export.csv").stderr).toMatch(/row 3 dropped/);
  write("clean.csv", "Fire,Motor\n1,2\n4,3\n");
  expect(conglo("call", "AGGREGATE", "clean.csv", "_", "mean").stderr).toBe("");
});

test("so does a note on any other input, unless the result shows it", () => {
  write("risks.csv", "name,distribution,mean,sd,owner\nBank,normal,1,2,Treasury\n");
  expect(conglo("call", "STANDALONE", "risks.csv", "total").stderr).toMatch(/"owner" was ignored/);
  expect(conglo("call", "STANDALONE", "risks.csv").stderr).toBe("");
});

test("a large file is streamed on several threads, from a pipe and in UTF-16 too", () => {
  const rows = 400_000;
  const lines = times(
    rows,
    (row) => `"${row + 1}",${row}.000000000000,${3 * row}.500000000000\r\n`,
  );
  const text = `"","A","B"\r\n${lines.join("")}`;
  write("large.csv", text);
  write("wide.csv", Buffer.from(`\ufeff${text}`, "utf16le"));
  const mean = (file: string, input?: string) =>
    Number(node([CLI, "call", "AGGREGATE", file, "_", "mean"], input).stdout);
  expect([mean("large.csv"), mean("wide.csv"), mean("-", text)]).toEqual(
    Array(3).fill(2 * (rows - 1) + 0.5),
  );
}, 60_000);
