import type { Memory, Observation } from "../jobs";
import type { Term } from "../kernels/kernel";
import { type KeptTail, likelyAmong, tailRanks } from "../measures/tail-keeper";
import { sum } from "../numerics/arrays";
import { borrowedDoubles, select } from "../numerics/select";
import { BLOCK } from "../sampling/sampling";
import { observeAll, type Paths, PathSet, readUntil } from "./path-set";
import type { Prunable, WithTails } from "./prunable";
import { anchorsOf, type Box, boxOf, contains, hull, Screen, widened } from "./screen";

/** With fewer paths than this, a pass over all of them is as quick. */
const FEWEST_PATHS = 32 * BLOCK;
const MAX_PILOT_PATHS = 16 * BLOCK;
/** Paths on which a screen is tried before it is run on all. */
const TRIAL_PATHS = 2 * BLOCK;
/** A screen costs about as much as answering this many questions on the same paths. */
const SCREEN_COST = 3;
/** A screen that lets through more than this share of the paths waits for a smaller box. */
const MAX_PASSING = 0.45;
const MAX_PASSING_AHEAD = 0.15;
const MAX_SET_BYTES = 32 * 2 ** 20;
const MAX_SPLITS_TRIED = 4;
const REMEMBERED_QUESTIONS = 6;
const REMEMBERED_SCREENS = 6;

interface Member {
  readonly index: number;
  /** For each tail, the loss below which the pilot says that none is wanted, and its ties there. */
  readonly cutoffs: readonly number[];
  readonly ties: readonly number[];
  readonly box: Box;
}

interface Screened {
  readonly box: Box;
  readonly paths: PathSet;
}

/** What a search's earlier questions leave for its later ones. The latest come first. */
interface History {
  pilot?: PathSet;
  asked: Box[];
  screened: Screened[];
}

/** The kept loss of this rank from the top, and how many equal it. */
function lossAtRank({ losses, cutoff, ties }: KeptTail, rank: number): [number, number] {
  if (losses.length < rank) return [cutoff, ties];
  const copy = borrowedDoubles(losses.length);
  copy.set(losses);
  return [select(copy, losses.length - rank), 1];
}

/** Questions whose kernels differ only in their constants, on some whole replicates. */
export class Family<Summary extends WithTails> {
  private readonly anchors: Term[][];
  private readonly inputs: number[];
  private readonly constants: number;
  private screen!: Screen;

  constructor(
    private readonly questions: readonly Prunable<Summary>[],
    private readonly observation: Observation,
    private readonly all: Paths,
    private readonly conclude: (index: number, summary: Summary) => void,
  ) {
    this.anchors = anchorsOf(questions[0].kernel);
    this.constants = questions[0].kernel.constants.length;
    this.inputs = questions[0].kernel.inputColumns();
  }

  /** Concludes the questions for which pruning pays, and leaves the others. */
  answer(key: string, memory: Memory): void {
    if (this.all.count < FEWEST_PATHS) return;
    const known = memory.take(key) as History | undefined;
    const history = known ?? { asked: [], screened: [] };
    if (known || this.questions.length > 1) this.answerWith(history);
    const bytes = (): number =>
      (history.pilot?.bytes ?? 0) + sum(history.screened.map(({ paths }) => paths.bytes));
    while (history.screened.length > (bytes() > memory.budget ? 0 : REMEMBERED_SCREENS)) {
      history.screened.pop()!.paths.release();
    }
    memory.put(key, history, bytes());
  }

  private answerWith(history: History): void {
    const pilot = (history.pilot ??= this.pilotPaths());
    const members = this.questions
      .map((_, index) => this.memberAt(index, pilot))
      .filter(({ box }) => box.every(Number.isFinite));
    if (members.length === 0) return;
    const earlier = history.asked;
    history.asked = [...members.map(({ box }) => box).reverse(), ...earlier];
    const widest = hull(history.asked);
    history.asked.splice(REMEMBERED_QUESTIONS);
    this.screen = new Screen(this.questions[0].kernel, this.anchors, widest);

    const box = hull(members.map((member) => member.box));
    const [nearest] = history.screened
      .filter((screened) => contains(screened.box, box))
      .sort((a, b) => a.paths.count - b.paths.count);
    const remember = (screened: Screened): void => void history.screened.unshift(screened);
    if (nearest) return this.descend(members, nearest.paths, nearest.paths);
    const ahead = this.boxAhead(members, earlier, pilot);
    const paths = ahead && this.screened(ahead, this.all);
    if (!paths) return this.descend(members, this.all, pilot, remember);
    remember({ box: ahead, paths });
    this.descend(members, paths, paths);
  }

  /** A box that a search's next questions are likely to fall in too, if few paths pass its screen. */
  private boxAhead(
    members: readonly Member[],
    earlier: readonly Box[],
    pilot: Paths,
  ): Box | undefined {
    if (earlier.length === 0) return undefined;
    const own = members.map(({ box }) => box);
    const box = hull(own);
    // A search that has come back between its earlier trials is likely to stay near them.
    const brackets = earlier
      .map((_, at) => earlier.slice(0, at + 1))
      .filter((some) =>
        contains(hull(some).subarray(0, 2 * this.constants), box.subarray(0, 2 * this.constants)),
      );
    const isBatch = members.length > SCREEN_COST;
    if (!isBatch && brackets.length === 0) return undefined;
    const near = isBatch ? own : [...brackets[0], ...own];
    const wide = widened(near, this.constants);
    if (this.passingShare(wide, pilot) <= MAX_PASSING_AHEAD) return wide;
    const narrow = hull(near);
    return !isBatch && this.passingShare(narrow, pilot) <= 2 * MAX_PASSING_AHEAD
      ? narrow
      : undefined;
  }

  private pilotPaths(): PathSet {
    const pilot = new PathSet(this.inputs);
    const wanted = Math.min(MAX_PILOT_PATHS, this.all.count / 8);
    pilot.startReplicate();
    readUntil(this.all, (columns, count) => {
      pilot.add(columns, count);
      return pilot.count >= wanted;
    });
    return pilot;
  }

  /** How many of the wanted losses so many paths may hold, with a margin. */
  private wantedAmong(paths: number, level: number): number {
    const { paths: total } = this.observation;
    return likelyAmong(paths, total, tailRanks(total, level).inner);
  }

  private memberAt(index: number, pilot: PathSet): Member {
    const { kernel, level, observe } = this.questions[index];
    const rank = this.wantedAmong(pilot.count, level);
    const found = observeAll(pilot, observe(this.observation)).tails.map((tail) =>
      lossAtRank(tail, rank),
    );
    const cutoffs = found.map(([loss]) => loss);
    const thresholds = cutoffs.map((loss) => -loss);
    const ties = found.map(([, count]) => count);
    return { index, cutoffs, ties, box: boxOf(kernel, this.anchors, thresholds) };
  }

  /** Screens where that pays, halves the questions, and so on down. `sample` stands for `paths`. */
  private descend(
    members: readonly Member[],
    paths: Paths,
    sample: Paths,
    remember?: (screened: Screened) => void,
  ): void {
    const box = hull(members.map((member) => member.box));
    const pays = this.isWorthScreening(box, paths, sample, members.length);
    const fewer = pays ? this.screened(box, paths) : undefined;
    const halves = members.length > 2 * SCREEN_COST + 1 && this.halve(members, fewer ?? sample);
    if (halves) {
      for (const half of halves) {
        if (fewer) this.descend(half, fewer, fewer);
        else this.descend(half, paths, sample, remember);
      }
    } else if (fewer || paths !== this.all) {
      for (const member of members) this.observe(member, fewer ?? paths);
    }
    if (fewer && remember) remember({ box, paths: fewer });
    else fewer?.release();
  }

  private isWorthScreening(box: Box, paths: Paths, sample: Paths, questions: number): boolean {
    if (questions <= SCREEN_COST) return false;
    const share = this.passingShare(box, sample);
    const bytes = share * paths.count * this.inputs.length * Float64Array.BYTES_PER_ELEMENT;
    return (
      share <= MAX_PASSING && questions * (1 - share) > SCREEN_COST && bytes < MAX_SET_BYTES / 1.2
    );
  }

  private passingShare(box: Box, sample: Paths): number {
    let [seen, passed] = [0, 0];
    this.screen.aim(box);
    readUntil(sample, (columns, count) => {
      passed += this.screen.apply(columns, count).count;
      return (seen += count) >= TRIAL_PATHS;
    });
    return passed / seen;
  }

  /** Undefined if the paths that pass would take too much memory. */
  private screened(box: Box, paths: Paths): PathSet | undefined {
    const kept = new PathSet(this.inputs);
    this.screen.aim(box);
    for (let replicate = 0; replicate < paths.replicates; replicate++) {
      kept.startReplicate();
      paths.read(replicate, (columns, count) => {
        const { paths: chosen, count: passed } = this.screen.apply(columns, count);
        kept.add(columns, passed, chosen);
      });
      if (kept.bytes > MAX_SET_BYTES) return void kept.release();
    }
    return kept;
  }

  /** Cuts at the middle of whichever constant leaves the fewest paths to the two halves. */
  private halve(members: readonly Member[], sample: Paths): Member[][] | undefined {
    const splits = new Map<string, Member[][]>();
    for (let at = 0; at < this.constants && splits.size < MAX_SPLITS_TRIED; at++) {
      if (members.every(({ box }) => box[at] === members[0].box[at])) continue;
      const values = members.map(({ box }) => box[at]).sort((a, b) => a - b);
      const middle = values[values.length >> 1];
      const isLow = members.map(({ box }) => box[at] < middle || box[at] === values[0]);
      const halves = [true, false].map((side) => members.filter((_, i) => isLow[i] === side));
      splits.set(isLow.join(), halves);
    }
    const candidates = [...splits.values()];
    if (candidates.length < 2) return candidates[0];
    const work = candidates.map((halves) =>
      sum(
        halves.map(
          (half) => half.length * this.passingShare(hull(half.map(({ box }) => box)), sample),
        ),
      ),
    );
    return candidates[work.indexOf(Math.min(...work))];
  }

  /**
   * Every loss above a cut-off is among `paths`. Losses equal to it may have been screened out, and
   * if the tail needs them, they are counted afresh among all the paths.
   */
  private observe({ index, cutoffs, ties: inPilot }: Member, paths: Paths): void {
    const { level, observe } = this.questions[index];
    const observation = { ...this.observation, cutoffs };
    const summary = observeAll(paths, observe({ ...observation, isScreened: true }));
    const wanted = this.wantedAmong(this.all.count, level);
    const lacking = summary.tails.map(({ losses }) => wanted - losses.length);
    let ties = inPilot;
    const suffice = (): boolean => ties.every((count, at) => count >= lacking[at]);
    if (!suffice()) {
      const counter = observe(observation);
      readUntil(this.all, (columns, count) => {
        counter.add(columns, count);
        ties = counter.ties().map((counted, at) => Math.max(counted, ties[at]));
        return suffice();
      });
    }
    const isWhole = this.all.count === observation.paths;
    const tails = summary.tails.map(({ losses, ...tail }, at) => ({
      ...tail,
      ties: ties[at],
      losses: isWhole ? losses : losses.slice(),
    }));
    this.conclude(index, { ...summary, tails });
  }
}
