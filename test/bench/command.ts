import { times } from "../../src/core/numerics/arrays";
import type { Timing } from "./case";
import { median } from "./stopwatch";

const RUNS = 3;
const TELL_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Times the built command's whole process, from its start to its exit. */
export async function timeConglo(
  words: readonly string[],
  quick: boolean,
  figuresOf: (stdout: string) => number[],
): Promise<Timing> {
  const { spawnSync } = await import("node:child_process");
  const runs = times(quick ? 1 : RUNS, () => {
    const started = performance.now();
    const command = ["--import", TELL_MEMORY, "dist/node/cli.js", ...words];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
    if (status !== 0) throw new Error((stdout + stderr).trim().split("\n")[0]);
    const kilobytes = Number(stderr.trim().split("\n").at(-1));
    return { ms: performance.now() - started, stdout, kilobytes };
  });
  return {
    ms: median(runs.map(({ ms }) => ms)),
    runs: runs.length,
    figures: figuresOf(runs[0].stdout),
    megabytes: Math.max(...runs.map(({ kilobytes }) => kilobytes)) / 1024,
  };
}
