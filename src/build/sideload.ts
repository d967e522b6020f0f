import { execFileSync } from "node:child_process";
import { X509Certificate } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import type { ServerOptions } from "node:https";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { DEVELOPMENT_PORT, DEVELOPMENT_URL } from "../node/addresses";
import { addinId } from "../node/site";
import { serveFolder } from "../node/static-server";
import { STORES, withStore } from "../sheets/xlsx/store";
import { fromRoot } from "./files";

const SITE = fromRoot("dist/addin");
const MANIFEST = path.join(SITE, "manifest.xml");
const EXAMPLES = path.join(SITE, "conglo-examples.xlsx");
const CERTIFICATES = fromRoot("build/certificates");

const WINDOWS_EXCEL = "HKCR\\Excel.Application";
const WINDOWS_ADDINS = "HKCU\\Software\\Microsoft\\Office\\16.0\\Wef\\Developer";
const MAC_ADDINS = "Library/Containers/com.microsoft.Excel/Data/Documents/wef";

const id = async (): Promise<string> => (await addinId(fromRoot()))!;
const macManifest = (): string => path.join(homedir(), MAC_ADDINS, "conglo.xml");

function run(command: string, ...args: string[]): void {
  execFileSync(command, args, { stdio: "pipe" });
}

function hasDesktopExcel(): boolean {
  try {
    if (process.platform === "win32") run("reg", "query", WINDOWS_EXCEL);
    else if (process.platform === "darwin") run("open", "-Ra", "Microsoft Excel");
    else return false;
    return true;
  } catch {
    return false;
  }
}

/** Registers the manifest, and opens the example workbook, which asks Excel for the add-in. */
async function sideload(): Promise<void> {
  if (process.platform === "win32") {
    run("reg", "add", WINDOWS_ADDINS, "/v", await id(), "/t", "REG_SZ", "/d", MANIFEST, "/f");
  } else {
    mkdirSync(path.dirname(macManifest()), { recursive: true });
    copyFileSync(MANIFEST, macManifest());
  }
  // The next build replaces dist, so the user gets a copy to work in.
  const copy = path.join(mkdtempSync(path.join(tmpdir(), "conglo-")), path.basename(EXAMPLES));
  writeFileSync(copy, withStore(readFileSync(EXAMPLES), STORES.sideload));
  if (process.platform === "win32") run("rundll32", "url.dll,FileProtocolHandler", copy);
  else run("open", "-a", "Microsoft Excel", copy);
}

/** Windows and macOS ask the user to trust it. Linux browsers keep their own lists, so it is left. */
async function certificate(): Promise<ServerOptions> {
  const { generateCertificates, getHttpsServerOptions } = await import("office-addin-dev-certs");
  if (process.platform !== "linux") return getHttpsServerOptions();
  const [authority, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map((file) =>
    path.join(CERTIFICATES, file),
  );
  const expiry = existsSync(cert) ? Date.parse(new X509Certificate(readFileSync(cert)).validTo) : 0;
  if (expiry < Date.now()) await generateCertificates(authority, cert, key);
  console.log(`Have your browser trust this certificate authority: ${authority}`);
  return { cert: readFileSync(cert), key: readFileSync(key) };
}

export async function startExcel(): Promise<void> {
  await serveFolder(SITE, DEVELOPMENT_PORT, await certificate()).catch(
    (error: NodeJS.ErrnoException) => {
      if (error.code !== "EADDRINUSE") throw error;
      throw new Error(`Port ${DEVELOPMENT_PORT}, which the manifest names, is already in use.`);
    },
  );
  console.log(`The add-in is served at ${DEVELOPMENT_URL}/taskpane.html`);
  if (hasDesktopExcel()) {
    await sideload();
    console.log("Excel is opening the examples. If it was already running, restart it.");
  } else {
    console.log(
      [
        "There is no desktop Excel on this machine, so nothing was sideloaded.",
        "- In Excel on the web, choose Home > Add-ins > More Settings > Upload My Add-in, and pick",
        `  ${MANIFEST}`,
        '- Without Excel, "npm start" runs the same functions and pane in a browser spreadsheet.',
      ].join("\n"),
    );
  }
  console.log(
    'Press Ctrl+C to stop serving; "npm run stop:excel" then takes the add-in out of Excel.',
  );
}

/** Whether there was a registration to remove. */
async function unregister(): Promise<boolean> {
  if (process.platform === "win32") {
    try {
      run("reg", "query", WINDOWS_ADDINS, "/v", await id());
    } catch {
      return false;
    }
    run("reg", "delete", WINDOWS_ADDINS, "/v", await id(), "/f");
    return true;
  }
  if (process.platform !== "darwin" || !existsSync(macManifest())) return false;
  rmSync(macManifest());
  return true;
}

/** Undoes the sideloading. Excel cannot load the functions while a deployed copy is there too. */
export async function stopExcel(): Promise<void> {
  console.log(
    (await unregister())
      ? 'Conglo is no longer sideloaded. Close Excel; if Conglo or an add-in error still shows after a restart, run "npx office-addin-cache clear".'
      : "Conglo is not sideloaded in a desktop Excel here. In Excel on the web, clear the browser's storage for Excel.",
  );
}
