import { availableParallelism, cpus, machine, totalmem, type } from "node:os";
import { Command } from "commander";
import { VERSION } from "../../src/version";
import { ALL_PEERS, type Case, type Timing } from "./case";
import { CASES } from "./cases";
import {
  buildIfStale,
  chromiumVersion,
  findPeers,
  neededPeers,
  type Peer,
  timeInChromium,
  timeInNode,
  timePeer,
} from "./hosts";
import { PATHS } from "./inputs";
import { printEqualError, printFault, printHeading, printOutcome, printTuned } from "./print";
import { disagreements, LONGEST_BLOCK_MS, MAX_MEGABYTES, type Outcome, verdicts } from "./verdicts";

const command = new Command("npm run bench --")
  .description("Times the built package beside NumPy/SciPy and OpenTURNS.")
  .argument("[names...]", "run only these cases, or those whose names hold one of these")
  .option("--no-peers", "leave the peers out")
  .option("--no-chromium", "leave the browser out")
  .option("--quick", "one run each: a check that all works, not a measurement")
  .addHelpText(
    "after",
    `\nCases:\n${CASES.map(({ name, about }) => `  ${name.padEnd(20)}${about}`).join("\n")}`,
  )
  .parse();
const options = command.opts<{ peers: boolean; chromium: boolean; quick?: true }>();
const quick = options.quick ?? false;

/** The cases asked for, with those that their targets are set against. */
function chosenCases(names: readonly string[]) {
  const unknown = names.find((part) => !CASES.some(({ name }) => name.includes(part)));
  if (unknown) command.error(`No case is named like "${unknown}"; --help lists them.`);
  const matches = (name: string, part: string) =>
    CASES.some((one) => one.name === part) ? name === part : name.includes(part);
  const asked = CASES.filter(
    ({ name }) => names.length === 0 || names.some((part) => matches(name, part)),
  );
  return CASES.filter((one) =>
    asked.some((other) => other === one || other.targets?.within?.[1] === one.name),
  );
}

const tally = { missed: 0, failed: 0 };

async function race(
  title: string,
  cases: readonly Case[],
  timeOurs: (one: Case, quick: boolean) => Timing | Promise<Timing>,
  timePeers: (one: Case) => Outcome["peers"],
  inNode: readonly Outcome[] = [],
) {
  const outcomes: Outcome[] = [];
  printHeading(title);
  for (const one of cases) {
    try {
      const outcome = {
        one,
        ours: await timeOurs(one, quick),
        peers: timePeers(one),
        inNode: inNode.find((other) => other.one === one)?.ours,
      };
      const faults = disagreements(outcome);
      if (faults.length > 0) throw new Error(faults.join("; "));
      const judged = verdicts(outcome, outcomes);
      printOutcome(outcome, judged);
      tally.missed += judged.filter(({ met }) => met === false).length;
      outcomes.push(outcome);
    } catch (error) {
      printFault(one.name, (error as Error).message.slice(0, 200));
      tally.failed++;
    }
  }
  return outcomes;
}

function printSetting(cases: readonly Case[], peers: readonly Peer[]) {
  const gigabytes = Math.round(totalmem() / 2 ** 30);
  const paths = PATHS.toLocaleString("en-GB");
  console.log(
    `- ${cpus()[0]?.model}, ${availableParallelism()} cores, ${gigabytes} GB, ${type()} ${machine()}`,
  );
  console.log(`- Conglo ${VERSION}; ${paths} paths, a warm process and a new seed for each run`);
  for (const name of options.peers ? neededPeers(cases) : []) {
    const title = ALL_PEERS[name];
    const found = peers.find((peer) => peer.name === name);
    console.log(
      found
        ? `- ${title} ${found.version}`
        : `- ${title} is not installed, so it is left out. CONGLO_PYTHON can name a Python that has it.`,
    );
  }
  if (quick) console.log("- One run each: a check that all works, not a measurement");
}

async function main() {
  const cases = chosenCases(command.args);
  const inBrowser = cases.filter(({ inChromium }) => inChromium && options.chromium);
  buildIfStale("node", ...(inBrowser.length > 0 ? ["addin"] : []));
  const started = performance.now();
  const peers = options.peers ? findPeers(cases) : [];
  printSetting(cases, peers);

  const inNode = await race(`Node ${process.versions.node}`, cases, timeInNode, ({ peers: work }) =>
    Object.fromEntries(
      peers
        .filter(({ name }) => work?.by[name])
        .map((peer) => [peer.name, timePeer(peer, work!, quick)]),
    ),
  );
  printTuned(inNode);
  printEqualError(inNode);
  if (inBrowser.length > 0) {
    await race(
      `Chromium ${await chromiumVersion()}`,
      inBrowser,
      timeInChromium,
      (one) => inNode.find((outcome) => outcome.one === one)?.peers ?? {},
      inNode,
    );
  }

  console.log(
    `\nEvery case must also stay under ${MAX_MEGABYTES} MB and block the main thread for at most ${LONGEST_BLOCK_MS} ms.`,
  );
  if (peers.length > 0)
    console.log(
      "A time marked ≈ is scaled up from fewer paths or cells. A case fails if a peer's figures differ from Conglo's.",
    );
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(
    `Targets missed: ${tally.missed}. Cases failed: ${tally.failed}. The run took ${seconds} s.`,
  );
  process.exitCode = tally.failed > 0 ? 1 : 0;
}

void main();
