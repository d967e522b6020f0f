import { createRequire } from "node:module";
import path from "node:path";
import { times } from "../../../src/core/numerics/arrays";
import { serveFolder } from "../../../src/node/static-server";
import { DIST, launchBrowser } from "../../support/browser";
import { openInFakeExcel } from "../../support/fake-excel";
import { rendererMemory } from "../../support/renderer-memory";
import { buildIfStale, SETTLING_MS } from "../hosts";
import { play, wasAborted, wrongAnswers } from "./play";
import {
  flood,
  largeModels,
  LONG_CALLS,
  manyModels,
  quickAmongLong,
  type Step,
  typing,
} from "./scripts";

const PATHS = 2 ** 20;
const MAX_MEGABYTES = 600;
const LONGEST_BLOCK_MS = 100;
/** Memory is level if the peak of the last quarter is within this factor of the second's. */
const LEVEL = 1.1;
const SAMPLING_MS = 100;

const whole = (value: number) => (Number.isNaN(value) ? "-" : String(Math.round(value)));
const printRow = (...cells: unknown[]) => console.log(`| ${cells.join(" | ")} |`);

function judge(target: string, met: boolean) {
  console.log(`- ${target}: ${met ? "met" : "MISSED"}`);
  if (!met) process.exitCode = 1;
}

/** The main thread's longest task in processor time, which other programs do not lengthen. */
function longestTaskMs(trace: Buffer) {
  const { traceEvents: events } = JSON.parse(trace.toString());
  const threads = events.filter(({ args }) => args?.name === "CrRendererMain");
  return events
    .filter((event) => threads.some(({ pid, tid }) => pid === event.pid && tid === event.tid))
    .reduce((longest, { tdur = 0 }) => Math.max(longest, tdur / 1000), 0);
}

/** The scripts share one page, as the calls of one workbook do. */
async function measure() {
  buildIfStale("node", "addin");
  const { call } = createRequire(__filename)(path.join(DIST, "node"));
  const site = await serveFolder(path.join(DIST, "addin"));
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ baseURL: site.url });
    await openInFakeExcel(page);
    await page.waitForTimeout(SETTLING_MS);
    const memory = await rendererMemory(browser);

    const run = async (name: string, steps: Step[]) => {
      const samples: number[] = [];
      const sampler = setInterval(() => samples.push(memory.now() ?? NaN), SAMPLING_MS);
      await browser.startTracing(page, { categories: ["toplevel"] });
      const started = performance.now();
      const { answers, blockedMs } = await play(page, steps).finally(() => clearInterval(sampler));
      const seconds = ((performance.now() - started) / 1000).toFixed(1);
      const taskMs = longestTaskMs(await browser.stopTracing());
      const quarter = samples.length / 4;
      const peaks = times(4, (at) => Math.max(...samples.slice(at * quarter, (at + 1) * quarter)));
      const wrong = (await wrongAnswers(answers, call)).length;
      const counts = [answers.length, answers.filter(wasAborted).length, wrong];
      printRow(
        name,
        ...counts,
        seconds,
        whole(blockedMs),
        whole(taskMs),
        peaks.map(whole).join(", "),
      );
      return { answers, blockedMs, peaks, wrong };
    };

    console.log(`Chromium ${browser.version()} under office.js, ${PATHS} paths a simulation.\n`);
    printRow(
      "load",
      "calls",
      "aborted",
      "wrong",
      "seconds",
      "block ms",
      "task CPU ms",
      "peak MB by quarter",
    );
    printRow("---", ...Array(7).fill("--:"));
    return {
      flood: await run("mixed calls at once", flood(PATHS)),
      // Straight after the flood the caches are full, so any further growth is a leak.
      models: await run("models in a row", manyModels(PATHS, 1)),
      typing: await run("edits in a second", typing(PATHS)),
      large: await run("a large group and two grids", largeModels(PATHS)),
      queue: await run("a quick call among long ones", quickAmongLong()),
      lastPeak: memory.peak(),
    };
  } finally {
    await browser.close();
    await site.close();
  }
}

void measure().then(({ lastPeak, ...runs }) => {
  const all = Object.values(runs);
  const blockedMs = Math.max(...all.map((one) => one.blockedMs));
  const quick = runs.queue.answers[LONG_CALLS];
  console.log();
  judge(
    "The large models are answered with no error",
    runs.large.answers.every(({ outcome }) => "value" in outcome),
  );
  judge(
    "Every live call has the value that Node gives it alone",
    all.every(({ wrong }) => wrong === 0),
  );
  judge(
    `The quick call is answered first (after ${whole(quick.ms)} ms)`,
    runs.queue.answers.every(({ place }) => place >= quick.place),
  );
  judge(
    `No block of the main thread over ${LONGEST_BLOCK_MS} ms (${whole(blockedMs)})`,
    blockedMs <= LONGEST_BLOCK_MS,
  );
  if (lastPeak === undefined) return console.log("- Memory is measured on Linux only.");
  // Chromium resets the system's record of its peak from time to time.
  const peak = Math.max(lastPeak, ...all.flatMap(({ peaks }) => peaks));
  judge(`Peak memory under ${MAX_MEGABYTES} MB (${whole(peak)})`, peak < MAX_MEGABYTES);
  judge("Memory levels off", runs.models.peaks[3] <= LEVEL * runs.models.peaks[1]);
});
