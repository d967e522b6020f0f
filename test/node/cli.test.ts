import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { CLI, useScratchFolder } from "../support/cli";

const { folder, node, conglo } = useScratchFolder();

beforeAll(() => {
  const risks = "name;distribution;mean;sd\n=1+1;normal;100;1,5\nLife;normal;100;2\n";
  writeFileSync(path.join(folder, "risks.csv"), risks);
  writeFileSync(path.join(folder, "empty.csv"), "\n");
});

describe("conglo call", () => {
  test.each(["-0.5", "-50%", "-5e-1"])("takes JSON and the negative number %s", (rho) => {
    expect(Number(conglo("call", "scr_vc", "[3,3]", rho).stdout)).toBeCloseTo(3, 12);
  });

  test("prints a report as a table, as JSON and as CSV", () => {
    const args = ["call", "AGGREGATE", "risks.csv", "independent", "_", '[["paths",4096]]'];
    expect(conglo(...args).stdout).toMatch(/^stand-alone capital +9\.015403 +0 +3\.863744 /m);
    const report = JSON.parse(conglo(...args, "--json").stdout);
    expect(report[1][1]).toBeCloseTo(3.5 * 2.5758293035, 8);
    expect(conglo(...args, "--csv").stdout).toMatch(/^result,value,standard error,"'=1\+1",Life\n/);
  });

  test("takes a block from a pipe or from a nested call", () => {
    const block = conglo("call", "COPULA", "comonotone", "--csv").stdout;
    const call = (copula) => [CLI, "call", "JOINTDEFAULT", "[0.1,0.2]", copula, "P2"];
    expect(Number(node(call("-"), block).stdout)).toBeCloseTo(0.1, 12);
    expect(Number(node(call('{"call":["COPULA","independent"]}')).stdout)).toBeCloseTo(0.02, 12);
  });

  test.each([
    [["AGREGATE"], /^#VALUE! .*Did you mean "AGGREGATE"/],
    [["AGGREGATE", "absent.csv"], /absent\.csv does not exist/],
    [["AGGREGATE", "risks.csv", "empty.csv"], /empty\.csv is empty/],
    [["SCR_VC", "[1,", "0"], /Argument 1 is not valid JSON/],
    [["SCR_VC", "1", "0", "--jsn"], /unknown option '--jsn'/],
  ])("refuses %j", (args, message) => {
    expect(conglo("call", ...args)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

test("conglo functions describes a function", () => {
  expect(conglo("functions", "rde").stdout).toMatch(
    /^RDE\(entities, dependence, \[transfers\], \[field\], \[options\]\)[^]*Fields:/,
  );
});

test("conglo serve serves the workbench, and says when its port is taken", async () => {
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0"]);
  try {
    const [url, port] = /http:\/\/localhost:(\d+)/.exec(await once(server.stdout, "data"));
    expect(await (await fetch(url)).text()).toMatch(/<title>Conglo/);
    expect(conglo("serve", "--port", port).stderr).toMatch(/is in use/);
  } finally {
    server.kill();
  }
});
