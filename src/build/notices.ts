import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Compilation } from "webpack";
import { writeText } from "./files";

/** Licences that let a package be bundled into Conglo, provided that its notice goes with it. */
const PERMISSIVE =
  /^(MIT(-0)?|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|BlueOak-1\.0\.0|Unlicense|CC0-1\.0|BSL-1\.0|Zlib)$/;

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^.\\/][^\\/]*(?=[\\/])/;

interface PackageFile {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly licenses?: readonly { readonly type: string }[];
}

/** For an SPDX expression without nesting. */
export function isPermissive(licence: string): boolean {
  const choices = licence.replace(/[()]/g, "").split(" OR ");
  return choices.some((choice) => choice.split(" AND ").every((one) => PERMISSIVE.test(one)));
}

function noticeOf(folder: string): { title: string; text: string } {
  const read = (file: string): string => readFileSync(path.join(folder, file), "utf8").trim();
  const { name, version, license, licenses } = JSON.parse(read("package.json")) as PackageFile;
  const licence = license ?? licenses?.map(({ type }) => type).join(" OR ") ?? "no stated licence";
  if (!isPermissive(licence)) throw new Error(`${name} (${licence}) may not be bundled.`);
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  return { title: `${name} ${version} (${licence})`, text: texts.map(read).join("\n\n") };
}

/** Lists the packages that went into a bundle, with their licences. Refuses a copyleft one. */
export function writeNotices(folder: string, { modules }: Compilation): void {
  const files = [...modules].flatMap((module) =>
    // A concatenated module holds the ones that it was made from.
    ("modules" in module ? (module.modules as (typeof module)[]) : [module]).map(
      (one) => one.nameForCondition() ?? "",
    ),
  );
  const packages = [...new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []))];
  // Families of packages share one text, which is given once.
  const titlesByText = new Map<string, string[]>();
  for (const { title, text } of packages.sort().map(noticeOf)) {
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  const sections = [...titlesByText].map(([text, titles]) => `${titles.join("\n")}\n\n${text}`);
  const opening = "The files in this folder include code from the packages below.";
  const rule = `\n\n${"=".repeat(80)}\n\n`;
  writeText(path.join(folder, "THIRD-PARTY-NOTICES.txt"), [opening, ...sections].join(rule) + "\n");
}
