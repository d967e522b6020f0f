import path from "node:path";
import { Command } from "commander";
import { siteAddress, writeSite } from "../site";

export const packageCommand = new Command("package")
  .description("write the add-in as a static site with its manifest, for your own web server")
  .requiredOption("--url <address>", "where the site will be hosted, such as https://host/conglo")
  .option("--out <folder>", "where to write it", "conglo-site")
  .action(async ({ url, out }: { url: string; out: string }) => {
    const address = siteAddress(url);
    await writeSite(path.join(__dirname, "../addin"), out, address);
    console.log(
      [
        `Wrote the site to ${path.resolve(out)}`,
        `1. Copy the folder's contents to ${address}/`,
        `2. Check that ${address}/functions.json opens without signing in.`,
        `3. Upload ${path.join(out, "manifest.xml")} under Integrated apps in the Microsoft 365`,
        "   admin centre, or put it in a shared-folder catalogue.",
      ].join("\n"),
    );
  });
