import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export const ROOT = path.resolve(__dirname, "../..");
export const CLI = path.join(ROOT, "dist/node/cli.js");

/** An empty folder, removed after the enclosing block's tests, and the built command run in it. */
export function useScratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "conglo-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const node = (args: string[], input?: string) =>
    spawnSync(process.execPath, args, { cwd: folder, input, encoding: "utf8", timeout: 200_000 });
  return { folder, node, conglo: (...args: string[]) => node([CLI, ...args]) };
}
