import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "microsoft-edge", "chrome"];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];
const WINDOWS_APPS = [
  "Google/Chrome/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

function installedBrowser() {
  const { PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": programs32 } = process.env;
  const within = (folders: (string | undefined)[], files: string[]) =>
    folders.flatMap((folder) => (folder ? files.map((file) => path.join(folder, file)) : []));
  return [
    ...within(PATH.split(path.delimiter), COMMANDS),
    ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...within([PROGRAMFILES, programs32, LOCALAPPDATA], WINDOWS_APPS),
    chromium.executablePath(),
  ].find((file) => existsSync(file));
}

function run([command, ...args]: string[]) {
  console.warn(
    `No browser was found for the tests, so one will now be installed by: ${command} ${args.join(" ")}`,
  );
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  spawnSync(command, args, { stdio: ["ignore", "ignore", "inherit"], env, timeout: 300_000 });
}

function installFromPlaywright() {
  const cli = path.join(path.dirname(require.resolve("playwright-core/package.json")), "cli.js");
  run([process.execPath, cli, "install", "--no-shell", "chromium"]);
  return installedBrowser();
}

function installFromApt() {
  if (!existsSync("/usr/bin/apt-get")) return undefined;
  const apt = [...(process.getuid?.() === 0 ? [] : ["sudo", "-n"]), "apt-get"];
  run([...apt, "update"]);
  run([...apt, "install", "-y", "--no-install-recommends", "chromium", "fonts-liberation"]);
  return installedBrowser();
}

/** Installs a browser if there is none. Only `npm test` does this. */
export function ensureBrowser() {
  return (
    process.env.CONGLO_BROWSER || installedBrowser() || installFromPlaywright() || installFromApt()
  );
}

/** The path of Chrome, Edge or Chromium. */
export function findBrowser() {
  const found = process.env.CONGLO_BROWSER || installedBrowser();
  if (found && existsSync(found)) return found;
  throw new Error(
    `${found ?? "A browser"} was not found. Install Chrome, Edge or Chromium, set CONGLO_BROWSER to its path, or let "npm test" install one.`,
  );
}
