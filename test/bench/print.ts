import { type PeerName, PEERS, type Timing, TUNED_PEERS } from "./case";
import { fasterPeer, type Outcome, speedUp, type Verdict } from "./verdicts";

/* Markdown tables. Rows are printed as they are measured, so the columns have fixed widths. */

type Column = readonly [heading: string, textWidth?: number];

const CASE: Column = ["case", 18];
const FIGURE_WIDTH = 7;

const TIMES: readonly Column[] = [
  CASE,
  ["work", 32],
  ["Conglo"],
  ["2nd run"],
  ...Object.values(PEERS).map((title): Column => [title]),
  ["ratio"],
  ["peak MB"],
  ["peer's MB"],
  ["block ms"],
  ["target", 30],
];

const TUNED: readonly Column[] = [
  CASE,
  ["Conglo"],
  ...Object.values(TUNED_PEERS).flatMap((title): Column[] => [[title], ["ratio"]]),
];

const EQUAL_ERROR: readonly Column[] = [
  CASE,
  ["Conglo"],
  ["variance ratio"],
  ["faster peer"],
  ["ratio"],
];

function figure(value: number | undefined) {
  if (value === undefined) return "-";
  return value >= 99.95 ? Math.round(value).toLocaleString("en-GB") : value.toPrecision(3);
}

function peerTime(timing: Timing | undefined) {
  return (timing?.scaled ? "≈" : "") + figure(timing?.ms);
}

function widthOf([heading, textWidth]: Column) {
  return textWidth ?? Math.max(heading.length, FIGURE_WIDTH);
}

function printRow(columns: readonly Column[], cells: readonly string[]) {
  const padded = columns.map((column, at) =>
    (cells[at] ?? "")[column[1] ? "padEnd" : "padStart"](widthOf(column)),
  );
  console.log(`| ${padded.join(" | ")} |`);
}

function printHead(title: string, caption: string, columns: readonly Column[]) {
  console.log(`\n### ${title}\n\n${caption}\n`);
  printRow(
    columns,
    columns.map(([heading]) => heading),
  );
  printRow(
    columns,
    columns.map((column) => "-".repeat(widthOf(column) - 1) + (column[1] ? "-" : ":")),
  );
}

export function printHeading(host: string) {
  printHead(host, "Median times in ms. The ratio is the faster peer's time over Conglo's.", TIMES);
}

export function printOutcome(outcome: Outcome, verdicts: readonly Verdict[]) {
  const { one, ours, peers } = outcome;
  const times = (Object.keys(PEERS) as PeerName[]).map((name) => peerTime(peers[name]));
  const fastest = fasterPeer(outcome);
  const rest = [speedUp(outcome), ours.megabytes, fastest?.megabytes, ours.blockedMs].map(figure);
  const said = verdicts.map(
    ({ target, met }) => `${target}: ${met === undefined ? "not judged" : met ? "met" : "MISSED"}`,
  );
  const own = [ours.ms, ours.secondMs].map(figure);
  printRow(TIMES, [one.name, one.about, ...own, ...times, ...rest, said.join("; ")]);
}

export function printFault(name: string, message: string) {
  printRow(TIMES, [name, `FAILED: ${message.replace(/[\s|]+/g, " ")}`]);
}

export function printTuned(outcomes: readonly Outcome[]) {
  const names = Object.keys(TUNED_PEERS) as PeerName[];
  const raced = outcomes.filter(({ peers }) => names.some((name) => peers[name]));
  if (raced.length === 0) return;
  printHead(
    "Against programs tuned for one model",
    "In ms. They have their scenarios drawn beforehand and give no standard errors. The C loop uses every core.",
    TUNED,
  );
  for (const { one, ours, peers } of raced) {
    const cells = names.flatMap((name) => {
      const peer = peers[name];
      return [peerTime(peer), figure(peer && peer.ms / ours.ms)];
    });
    printRow(TUNED, [one.name, figure(ours.ms), ...cells]);
  }
}

/** Error falls with the root of the paths, so a peer needs as many more as its variance is larger. */
export function printEqualError(outcomes: readonly Outcome[]) {
  const simulated = outcomes.filter(({ ours }) => ours.varianceRatio !== undefined);
  if (simulated.length === 0) return;
  printHead(
    "Time to equal standard error",
    "In ms. The peers draw pseudo-random paths. Their time is scaled by the variance of such paths over that of Sobol points, both as Conglo reports them.",
    EQUAL_ERROR,
  );
  for (const outcome of simulated) {
    const { ms, varianceRatio } = outcome.ours;
    const plain = speedUp(outcome);
    const ratio = plain && plain * varianceRatio!;
    printRow(EQUAL_ERROR, [
      outcome.one.name,
      ...[ms, varianceRatio, ratio && ratio * ms, ratio].map(figure),
    ]);
  }
}
