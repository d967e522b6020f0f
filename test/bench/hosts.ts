import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { serveFolder } from "../../src/node/static-server";
import { DIST, launchBrowser } from "../support/browser";
import { openInFakeExcel } from "../support/fake-excel";
import { rendererMemory } from "../support/renderer-memory";
import {
  ALL_PEERS,
  type Case,
  FIRST_SEED,
  type PeerName,
  type PeerWork,
  type Timing,
} from "./case";

/* Each timing has a process to itself, and no two run at once. */

/** A new browser is busy with pages of its own for about this long. */
export const SETTLING_MS = 4000;

const PEER_SCRIPT = path.resolve(__dirname, "../../test/bench/peers/main.py");

/** A distribution's packages are often not under the first Python on the path. */
const PYTHONS = [process.env.CONGLO_PYTHON, "python3", "/usr/bin/python3", "python", "py"];

function answerOf(command: string, args: readonly string[], input = "") {
  const { status, stdout, stderr, error } = spawnSync(command, args, { input, encoding: "utf8" });
  if (status !== 0) throw new Error(error?.message ?? stderr.trim().split("\n").at(-1));
  return JSON.parse(stdout.trim().split("\n").at(-1)!);
}

/** Webpack's report goes to stderr, so that stdout stays Markdown. */
export function buildIfStale(...configurations: string[]) {
  const script = path.resolve(__dirname, "../../src/build/run.js");
  execFileSync(process.execPath, [script, "refresh", ...configurations], {
    stdio: ["ignore", 2, 2],
  });
}

export function timeInNode({ name }: Case, quick: boolean): Timing {
  return answerOf(process.execPath, [
    path.join(__dirname, "in-node.js"),
    name,
    quick ? "quick" : "full",
  ]);
}

export interface Peer {
  readonly name: PeerName;
  readonly python: string;
  readonly version: string;
}

export function neededPeers(cases: readonly Case[]) {
  const names = Object.keys(ALL_PEERS) as PeerName[];
  return names.filter((name) => cases.some(({ peers }) => peers?.by[name]));
}

export function findPeers(cases: readonly Case[]): Peer[] {
  return neededPeers(cases).flatMap((name) => {
    for (const python of PYTHONS.filter((candidate) => candidate !== undefined)) {
      try {
        return [{ name, python, version: answerOf(python, ["-B", PEER_SCRIPT, name, "version"]) }];
      } catch {
        // This Python is absent or lacks the peer; the next may have it.
      }
    }
    return [];
  });
}

/** A peer that is timed on a share of the paths has its time scaled up. */
export function timePeer({ name, python }: Peer, work: PeerWork, quick: boolean): Timing {
  const share = work.by[name]!;
  const order = { model: work.model, inputs: work.inputs(), seed: FIRST_SEED, share, quick };
  const timing = answerOf(python, ["-B", PEER_SCRIPT, name], JSON.stringify(order));
  return { ...timing, ms: timing.ms / share, scaled: timing.scaled || share < 1 };
}

export async function chromiumVersion() {
  const browser = await launchBrowser();
  const version = browser.version();
  await browser.close();
  return version;
}

export async function timeInChromium({ name }: Case, quick: boolean): Promise<Timing> {
  const folder = path.join(DIST, "addin");
  const metadata = readFileSync(path.join(folder, "functions.json"), "utf8");
  const browser = await launchBrowser();
  const site = await serveFolder(folder);
  try {
    const page = await browser.newPage({ baseURL: site.url });
    await openInFakeExcel(page);
    await page.waitForTimeout(SETTLING_MS);
    await page.evaluate(readFileSync(path.join(__dirname, "in-page.js"), "utf8"));
    const timing: Timing = await page.evaluate(`timeInPage(${metadata}, "${name}", ${quick})`);
    return { ...timing, megabytes: (await rendererMemory(browser)).peak() };
  } finally {
    await browser.close();
    await site.close();
  }
}
