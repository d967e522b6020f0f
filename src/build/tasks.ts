import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { invoke } from "../functions/invoke";
import { nodeEngine } from "../node/engine";
import { fromRoot, writeText } from "./files";
import { functionReference } from "./help/markdown";
import { writeManifest } from "./manifest";
import { startExcel, stopExcel } from "./sideload";
import { validationPage } from "./validation";

const SOURCE_FOLDERS = ["src", "assets"];
const SOURCE_FILES = ["manifest.xml", "package.json", "webpack.config.js"];

function changedAt(file: string): number {
  return statSync(fromRoot(file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** Builds those of webpack's configurations that have not been built since the last edit. */
function buildIfStale(...names: string[]): void {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(fromRoot(folder), { recursive: true, encoding: "utf8" }).map((file) =>
      path.join(folder, file),
    ),
  );
  const lastEdit = Math.max(...[...sources, ...SOURCE_FILES].map(changedAt));
  // The notices are the last thing that a build writes.
  const stale = names.filter((one) => changedAt(`dist/${one}/THIRD-PARTY-NOTICES.txt`) < lastEdit);
  if (stale.length === 0) return;
  const webpack = fromRoot("node_modules/webpack/bin/webpack.js");
  const flags = stale.flatMap((name) => ["--config-name", name]);
  execFileSync(process.execPath, [webpack, ...flags], { cwd: fromRoot(), stdio: "inherit" });
}

/** What the package's scripts ask of run.js. */
export const TASKS: Readonly<Record<string, (...args: string[]) => void | Promise<void>>> = {
  refresh: buildIfStale,
  excel: startExcel,
  stopExcel,
  docs: (file = fromRoot("docs/functions.md")) => writeText(file, functionReference()),
  async validate(file = fromRoot("docs/validation.md")) {
    writeText(file, await validationPage((name, args) => invoke(nodeEngine(), name, args)));
  },
  manifest: () => writeManifest(fromRoot()),
};
