import { execFileSync } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync } from "node:fs";
import type { ServerOptions } from "node:https";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { DEVELOPMENT_PORT, DEVELOPMENT_URL } from "../node/addresses";
import { serveFolder } from "../node/static-server";
import { fromRoot } from "./files";

const SITE = fromRoot("dist/addin");
const MANIFEST = path.join(SITE, "manifest.xml");
const EXAMPLES = path.join(SITE, "conglo-examples.xlsx");
const CERTIFICATES = fromRoot("build/certificates");

const WINDOWS_EXCEL = "HKCR\\Excel.Application";
const WINDOWS_ADDINS = "HKCU\\Software\\Microsoft\\Office\\16.0\\Wef\\Developer";
const MAC_ADDINS = "Library/Containers/com.microsoft.Excel/Data/Documents/wef";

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
function sideload(): void {
  if (process.platform === "win32") {
    const [, id = ""] = /<Id>(.*?)<\/Id>/.exec(readFileSync(MANIFEST, "utf8")) ?? [];
    run("reg", "add", WINDOWS_ADDINS, "/v", id, "/t", "REG_SZ", "/d", MANIFEST, "/f");
  } else {
    const folder = path.join(homedir(), MAC_ADDINS);
    mkdirSync(folder, { recursive: true });
    copyFileSync(MANIFEST, path.join(folder, "conglo.xml"));
  }
  // The next build replaces dist, so the user gets a copy to work in.
  const copy = path.join(mkdtempSync(path.join(tmpdir(), "conglo-")), path.basename(EXAMPLES));
  copyFileSync(EXAMPLES, copy);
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
    sideload();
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
  console.log("Press Ctrl+C to stop.");
}
