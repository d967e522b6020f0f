import { readFileSync } from "node:fs";
import path from "node:path";
import { ADD_IN } from "../version";
import { fromRoot, writeText } from "./files";

/** Writes manifest.xml, with the package's version, into the folder. */
export function writeManifest(folder: string): void {
  const manifest = readFileSync(fromRoot("manifest.xml"), "utf8");
  const stamped = manifest.replace(/<Version>[^<]*/, `<Version>${ADD_IN.version}`);
  writeText(path.join(folder, "manifest.xml"), stamped);
}
