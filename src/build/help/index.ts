import path from "node:path";
import { CATALOGUE } from "../../functions/catalogue";
import { idOf } from "../../functions/declaration";
import { invokeNested } from "../../functions/nested-calls";
import { nodeEngine } from "../../node/engine";
import { writeText } from "../files";
import { functionPage, indexPage } from "./html";

/** An index, and for each function a page with its sample computed. */
export async function writeHelp(site: string): Promise<void> {
  const write = (name: string, html: string): void =>
    writeText(path.join(site, "help", `${name}.html`), html);
  write("index", indexPage());
  const pages = CATALOGUE.map(async (declaration) => {
    const { name, sample } = declaration;
    const result = await invokeNested(nodeEngine(), name, sample).catch((error: Error) => {
      throw new Error(`The sample of ${name} fails: ${error.message}`);
    });
    write(idOf(declaration), functionPage(declaration, result));
  });
  await Promise.all(pages);
}
