import { readFileSync } from "node:fs";
import path from "node:path";
import { VERSION } from "../version";
import { fromRoot, writeText } from "./files";

/** Office wants up to four numbers, from 1.0 upwards, so release x.y.z is 1.x.y.z. */
export const MANIFEST_VERSION = `1.${VERSION.split(/[-+]/)[0]}`;

/** Writes manifest.xml, with the package's version, into the folder. */
export function writeManifest(folder: string): void {
  const manifest = readFileSync(fromRoot("manifest.xml"), "utf8");
  const stamped = manifest.replace(/<Version>[^<]*/, `<Version>${MANIFEST_VERSION}`);
  writeText(path.join(folder, "manifest.xml"), stamped);
}
