import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

/** The generators run from build/generators, which is as deep in the project as this file. */
export function fromRoot(...parts: string[]): string {
  return path.join(__dirname, "../..", ...parts);
}

/** Leaves an unchanged file alone, so that webpack's cache of it stays valid. */
export function writeText(file: string, text: string): void {
  if (existsSync(file) && readFileSync(file, "utf8") === text) return;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}
