import path from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { type Store, STORES } from "../../sheets/xlsx/store";
import { siteAddress, writeSite } from "../site";

function readStore(route: string): Store {
  if (Object.hasOwn(STORES, route)) return STORES[route as keyof typeof STORES];
  if (/^\\\\[^\\]+\\./.test(route)) return { store: route, storeType: "FileSystem" };
  throw new InvalidArgumentError(
    "Give admin, sideload, upload, or a shared folder such as \\\\server\\addins.",
  );
}

interface PackageOptions {
  readonly url: string;
  readonly out: string;
  readonly store?: Store;
}

export const packageCommand = new Command("package")
  .description("write the add-in as a static site with its manifest, for your own web server")
  .requiredOption("--url <address>", "where the site will be hosted, such as https://host/conglo")
  .option("--out <folder>", "where to write it", "conglo-site")
  .option(
    "--store <route>",
    "how users get the add-in, which the example workbook must name: admin (the default), sideload, upload, or a shared folder's path",
    readStore,
  )
  .action(async ({ url, out, store = STORES.admin }: PackageOptions) => {
    const address = siteAddress(url);
    await writeSite(path.join(__dirname, "../addin"), out, address, store);
    console.log(
      [
        `Wrote the site to ${path.resolve(out)}`,
        `1. Copy the folder's contents to ${address}/`,
        `2. Check that ${address}/functions.json opens without signing in.`,
        `3. Upload ${path.join(out, "manifest.xml")} under Integrated apps in the Microsoft 365`,
        "   admin centre, or put it in a shared-folder catalogue.",
        `The example workbook looks for the add-in in ${store.store} (${store.storeType}); see --store.`,
      ].join("\n"),
    );
  });
