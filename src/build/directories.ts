import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { DIRECTORY as JOBS } from "../engine/worker/directory";
import { exportsOf } from "../excel/on-demand";
import { DIRECTORY as FUNCTIONS } from "../functions/directory";
import { fromRoot, writeText } from "./files";
import { GENERATED } from "./source-text";

interface Listing {
  readonly name: string;
  load(): Promise<unknown>;
}

/** The files whose values a source file imports or passes on, as paths from src/. An index is seen through. */
function importsOf(file: string): string[] {
  const text = readFileSync(fromRoot("src", file), "utf8");
  return [...text.matchAll(/^(?:import (?!type )[^"]*|export \{[^}]*\} from )"(\..*)";/gm)].flatMap(
    ([, specifier]) => {
      const stem = path.posix.join(path.posix.dirname(file), specifier);
      return existsSync(fromRoot("src", `${stem}.ts`))
        ? `${stem}.ts`
        : importsOf(`${stem}/index.ts`);
    },
  );
}

/** Each folder is spelt out so that the bundler knows which files may be asked for. */
function importFile(file: string): Promise<object> {
  const stem = file.replace(/^\w+\/|\.ts$/g, "");
  return file.startsWith("core/")
    ? import(`../core/${stem}.ts`)
    : import(`../functions/${stem}.ts`);
}

/** The same listings, each loading whichever of the list's imports holds it. */
async function directoryText(list: string, listings: readonly Listing[]): Promise<string> {
  const files = importsOf(list);
  const exported = (await Promise.all(files.map(importFile))).map(exportsOf);
  const lines = listings.map(async ({ load, ...outline }) => {
    const item = await load();
    const home = files.find((_, at) => exported[at].includes(item));
    if (!home) throw new Error(`No file that src/${list} imports exports ${outline.name}.`);
    const loader = `onDemand("${outline.name}", () => import("../../src/${home}"))`;
    return `  { ${JSON.stringify(outline).slice(1, -1)}, load: ${loader} },`;
  });
  return [
    GENERATED,
    'import { onDemand } from "../../src/excel/on-demand";',
    "export const DIRECTORY = [",
    ...(await Promise.all(lines)),
    "];\n",
  ].join("\n");
}

export async function writeFunctionDirectory(file: string): Promise<void> {
  writeText(file, await directoryText("functions/catalogue.ts", FUNCTIONS));
}

export async function writeJobDirectory(file: string): Promise<void> {
  writeText(file, await directoryText("engine/jobs.ts", JOBS));
}
