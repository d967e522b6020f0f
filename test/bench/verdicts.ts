import { ALL_PEERS, type Case, type PeerName, PEERS, type Timing } from "./case";

export interface Outcome {
  readonly one: Case;
  readonly ours: Timing;
  readonly peers: Partial<Record<PeerName, Timing>>;
  /** For a case in Chromium: the same case in Node. */
  readonly inNode?: Timing;
}

export interface Verdict {
  readonly target: string;
  /** Undefined where what it is set against was not measured. */
  readonly met?: boolean;
}

/** These hold for every case. */
export const MAX_MEGABYTES = 600;
export const LONGEST_BLOCK_MS = 100;
const CHROMIUM_OVER_NODE = 1.5;

export function fasterPeer({ peers }: Outcome): Timing | undefined {
  const timings = (Object.keys(PEERS) as PeerName[]).flatMap((name) => peers[name] ?? []);
  return timings.sort((a, b) => a.ms - b.ms)[0];
}

/** Our speed over that of the faster peer. */
export function speedUp(outcome: Outcome) {
  const peer = fasterPeer(outcome);
  return peer && peer.ms / outcome.ours.ms;
}

/** `others` are the cases before it on the same host. */
export function verdicts(outcome: Outcome, others: readonly Outcome[]): Verdict[] {
  const { ours, one, peers, inNode } = outcome;
  const { faster, fasterThanC, ms, megabytes, within } = one.targets ?? {};
  const list: Verdict[] = [];
  if (inNode) {
    const times = ours.ms / inNode.ms;
    list.push({
      target: `<= ${CHROMIUM_OVER_NODE} x Node (${times.toFixed(2)})`,
      met: times <= CHROMIUM_OVER_NODE,
    });
  } else if (faster) {
    const ratio = speedUp(outcome);
    list.push({
      target: `ratio >= ${faster}`,
      met: ratio === undefined ? undefined : ratio >= faster,
    });
  }
  if (fasterThanC && !inNode) {
    const met = peers.c && peers.c.ms >= fasterThanC * ours.ms;
    list.push({ target: `ratio to C >= ${fasterThanC}`, met });
  }
  if (ms) list.push({ target: `< ${ms} ms`, met: ours.ms < ms });
  if (within) {
    const [times, name] = within;
    const base = others.find((other) => other.one.name === name)?.ours.ms;
    const found = base ? ` (${(ours.ms / base).toFixed(2)})` : "";
    list.push({
      target: `<= ${times} x ${name}${found}`,
      met: base ? ours.ms <= times * base : undefined,
    });
  }
  const memory = megabytes ?? MAX_MEGABYTES;
  const fits = (ours.megabytes ?? 0) < memory;
  if (megabytes || !fits) list.push({ target: `< ${memory} MB`, met: fits });
  if ((ours.blockedMs ?? 0) > LONGEST_BLOCK_MS)
    list.push({ target: `block <= ${LONGEST_BLOCK_MS} ms`, met: false });
  return list;
}

/** A race means nothing unless both sides reach the same figures. */
export function disagreements({ one, ours, peers }: Outcome): string[] {
  return (Object.entries(peers) as [PeerName, Timing][]).flatMap(([name, { figures = [] }]) => {
    const { tolerance, by } = one.peers!;
    const own = ours.figures ?? [];
    if (own.length !== figures.length)
      return [`${ALL_PEERS[name]} gave ${figures.length} figures, and we ${own.length}`];
    const room = (figure: number) =>
      ((tolerance.absolute ?? 0) + (tolerance.relative ?? 0) * Math.abs(figure)) /
      Math.sqrt(by[name]!);
    const at = figures.findIndex(
      (figure, index) => figure !== null && !(Math.abs(own[index]! - figure) <= room(figure)),
    );
    return at < 0
      ? []
      : [`figure ${at + 1} is ${own[at]}, but ${figures[at]} in ${ALL_PEERS[name]}`];
  });
}
