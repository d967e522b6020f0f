import { writeFileSync } from "node:fs";
import path from "node:path";
import { EXAMPLES } from "../examples";
import { invoke } from "../functions/invoke";
import { nodeEngine } from "../node/engine";
import { addinId } from "../node/site";
import { fromRoot } from "./files";
import { MANIFEST_VERSION } from "./manifest";
import { examplesWorkbook } from "../sheets/xlsx/workbook";

/** Computes every example and writes conglo-examples.xlsx into the folder. */
export async function writeExampleWorkbook(folder: string): Promise<void> {
  const id = await addinId(fromRoot());
  if (!id) throw new Error("manifest.xml has no Id, which the example workbook must name.");
  const file = await examplesWorkbook(EXAMPLES, { id, version: MANIFEST_VERSION }, (name, args) =>
    invoke(nodeEngine(), name, args),
  );
  writeFileSync(path.join(folder, "conglo-examples.xlsx"), file);
}
