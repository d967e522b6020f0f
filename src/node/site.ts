import { cp, readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { type Store, withStore } from "../sheets/xlsx/store";
import { DEVELOPMENT_URL } from "./addresses";

/** The only files that hold the site's own address. */
const ADDRESSED = ["manifest.xml", "functions.json"];

const EXAMPLES = "conglo-examples.xlsx";

/** The address without a final slash, and without a character that XML or JSON would mind. */
export function siteAddress(text: string): string {
  const refuse = (reason: string): never => {
    throw new Error(`--url ${text}: ${reason}. Give a folder such as https://host/conglo.`);
  };
  const url = URL.canParse(text) ? new URL(text) : refuse("this is not a full address");
  if (url.protocol !== "https:") refuse("Excel loads add-ins only over HTTPS");
  if (url.username || url.password) refuse("every user would see the name and password in it");
  if (/[?#]/.test(text)) refuse("it may have no query or fragment");
  if (/\.(html?|xml)$/i.test(url.pathname)) refuse("this names a file");
  if (/["&']/.test(url.host)) refuse("this is not a host's name");
  const folder = url.pathname.replace(/\/+$/, "").replaceAll("&", "%26").replaceAll("'", "%27");
  return url.origin + folder;
}

export async function addinId(folder: string): Promise<string | undefined> {
  const manifest = await readFile(path.join(folder, "manifest.xml"), "utf8").catch(() => "");
  return /<Id>(.*?)<\/Id>/.exec(manifest)?.[1];
}

/** A checkout has the manifest too, so an earlier site is known by its page as well. */
async function checkDestination(built: string, destination: string): Promise<void> {
  const present: string[] = await readdir(destination).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOENT") return [];
    throw new Error(`${destination} cannot be used as a folder (${error.code}).`);
  });
  if (present.length === 0) return;
  const sameAddin = (await addinId(destination)) === (await addinId(built));
  if (sameAddin && present.includes("taskpane.html")) return;
  throw new Error(`${destination} holds other files. Name a new or empty folder with --out.`);
}

/**
 * Copies the built add-in to a folder that is to be hosted at `address`. An earlier release's
 * scripts stay there, since workbooks that are open may still ask for them.
 */
export async function writeSite(
  built: string,
  destination: string,
  address: string,
  store: Store,
): Promise<void> {
  await checkDestination(built, destination);
  await cp(built, destination, { recursive: true });
  for (const file of ADDRESSED) {
    const text = await readFile(path.join(built, file), "utf8");
    await writeFile(path.join(destination, file), text.split(DEVELOPMENT_URL).join(address));
  }
  const examples = await readFile(path.join(built, EXAMPLES));
  await writeFile(path.join(destination, EXAMPLES), withStore(examples, store));
}
