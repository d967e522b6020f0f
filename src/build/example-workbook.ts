import { writeFileSync } from "node:fs";
import path from "node:path";
import { EXAMPLES } from "../examples";
import { invoke } from "../functions/invoke";
import { nodeEngine } from "../node/engine";
import { examplesWorkbook } from "../sheets/xlsx/examples";
import { ADD_IN } from "../version";

/** Computes every example and writes conglo-examples.xlsx into the folder. */
export async function writeExampleWorkbook(folder: string): Promise<void> {
  const file = await examplesWorkbook(EXAMPLES, ADD_IN, (name, args) =>
    invoke(nodeEngine(), name, args),
  );
  writeFileSync(path.join(folder, "conglo-examples.xlsx"), file);
}
