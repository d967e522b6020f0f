import type { Memory, Observation } from "../jobs";
import type { Term } from "../kernels/kernel";
import { kernelWorkspace, LAYOUT } from "../kernels/kernel-memory";
import { FIRST_RAISE, type KeptTail, likelyAmong, tailRanks } from "../measures/tail-keeper";
import { sum } from "../numerics/arrays";
import { borrowedDoubles, select } from "../numerics/select";
import { BLOCK } from "../sampling/sampling";
import { anchorsOf, type Box, boxOf, contains, hull, widened } from "./box";
import { Margin } from "./margin";
import { observeAll, type Paths, PathSet, readUntil, type SavedPaths } from "./path-set";
import type { Prunable, WithTails } from "./prunable";
import { Screen } from "./screen";

/** With fewer paths than this, a pass over all of them is as quick. */
const FEWEST_PATHS = 32 * BLOCK;
const MAX_PILOT_PATHS = 16 * BLOCK;
const MAX_PILOT_BYTES = 8 * 2 ** 20;
/** Standard deviations by which a pilot's cut-off errs on the side of keeping too much. */
const PILOT_MARGIN = 3;
/** A screen costs about as much as answering this many questions on the same paths. */
const SCREEN_COST = 2;
/** A screen that lets through more than this share of the paths waits for a smaller box. */
const MAX_PASSING = 0.6;
const MAX_PASSING_AHEAD = 0.15;
const MAX_SET_BYTES = 24 * 2 ** 20;
const MAX_SPLITS_TRIED = 4;
const REMEMBERED_QUESTIONS = 6;
const REMEMBERED_SCREENS = 6;
/** More questions at once than this are a table's, which does not come back to them. */
const MOST_IN_SEARCH = 48;

interface Member {
  readonly index: number;
  /** For each tail, the loss below which the pilot says that none is wanted, and its ties there. */
  readonly cutoffs: readonly number[];
  readonly ties: readonly number[];
  readonly box: Box;
  /** About how many paths it needs by itself, at least. */
  readonly fewest: number;
}

interface Screened {
  readonly box: Box;
  readonly paths: SavedPaths;
}

/** What a search's earlier questions leave for its later ones. The latest come first. */
interface History {
  asked: Box[];
  screened: Screened[];
}

type Remember = (box: Box, paths: PathSet) => void;

function pays(share: number, questions: number): boolean {
  return share <= MAX_PASSING && questions * (1 - share) > SCREEN_COST;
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
  private readonly width: number;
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
    this.width = Math.max(0, ...this.inputs) + 1;
  }

  /** Concludes the questions for which pruning pays, and leaves the others. */
  answer(key: string, memory: Memory): void {
    const fits = 2 * LAYOUT.column(this.width) <= MAX_PILOT_BYTES;
    if (this.all.count < FEWEST_PATHS || !fits || !kernelWorkspace()) return;
    const known = memory.take(key) as History | undefined;
    const history = known ?? { asked: [], screened: [] };
    const remember: Remember = (box, paths) => {
      if (paths.bytes > memory.budget || this.questions.length > MOST_IN_SEARCH) return;
      history.screened.unshift({ box, paths: paths.save() });
    };
    if (known || this.questions.length > 1) this.answerWith(history, remember);
    const bytes = (): number => sum(history.screened.map(({ paths }) => paths.values.byteLength));
    while (history.screened.length > (bytes() > memory.budget ? 0 : REMEMBERED_SCREENS)) {
      history.screened.pop();
    }
    memory.put(key, history, bytes());
  }

  private answerWith(history: History, remember: Remember): void {
    const pilot = this.pilotPaths();
    const members = this.questions
      .map((_, index) => this.memberAt(index, pilot))
      .filter(({ box }) => box.every(Number.isFinite));
    if (members.length === 0) return;
    const earlier = history.asked;
    history.asked = [...members.map(({ box }) => box).reverse(), ...earlier];
    const widest = hull(history.asked);
    history.asked.splice(REMEMBERED_QUESTIONS);
    const screen = Screen.of(new Margin(this.questions[0].kernel, this.anchors, widest));
    if (!screen) return;
    this.screen = screen;

    const box = hull(members.map((member) => member.box));
    const [nearest] = history.screened
      .filter((screened) => contains(screened.box, box))
      .sort((a, b) => a.paths.count - b.paths.count);
    if (nearest) return this.descend(members, this.setAbove(pilot).restore(nearest.paths));
    const ahead = this.boxAhead(members, earlier, pilot);
    const paths = ahead && screen.apply(ahead, this.all, pilot);
    if (!paths) return this.descend(members, pilot, this.all, remember);
    remember(ahead, paths);
    this.descend(members, paths);
  }

  /** A box that a search's next questions are likely to fall in too, if few paths pass its screen. */
  private boxAhead(
    members: readonly Member[],
    earlier: readonly Box[],
    pilot: PathSet,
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
    const isBatch = members.length > SCREEN_COST + 1;
    if (!isBatch && brackets.length === 0) return undefined;
    const near = isBatch ? own : [...brackets[0], ...own];
    const wide = widened(near, this.constants);
    if (this.screen.passingShare(wide, pilot) <= MAX_PASSING_AHEAD) return wide;
    const narrow = hull(near);
    return !isBatch && this.screen.passingShare(narrow, pilot) <= 2 * MAX_PASSING_AHEAD
      ? narrow
      : undefined;
  }

  private setAbove(top?: PathSet): PathSet {
    return new PathSet(kernelWorkspace()!, this.width, top);
  }

  private pilotPaths(): PathSet {
    const pilot = this.setAbove();
    const wanted = Math.min(MAX_PILOT_PATHS, this.all.count / 8);
    pilot.startReplicate();
    readUntil(this.all, (columns, count) => {
      pilot.addSlab();
      // A short first block gives each keeper a cut-off before it has kept much.
      const first = pilot.count === 0 ? FIRST_RAISE : 0;
      pilot.add(columns, this.inputs, 0, first);
      pilot.closeBlock();
      pilot.add(columns, this.inputs, first, (count - first) & ~1);
      pilot.closeBlock();
      return pilot.count >= wanted || pilot.bytes >= MAX_PILOT_BYTES;
    });
    return pilot;
  }

  /** How many of the wanted losses so many paths may hold, with a margin. */
  private wantedAmong(paths: number, level: number): number {
    const { paths: total } = this.observation;
    return likelyAmong(paths, total, tailRanks(total, level).inner, PILOT_MARGIN);
  }

  private memberAt(index: number, pilot: PathSet): Member {
    const { kernel, level, observe } = this.questions[index];
    const rank = this.wantedAmong(pilot.count, level);
    const { tails } = observeAll(pilot, observe({ ...this.observation, borrows: true }));
    const found = tails.map((tail) => lossAtRank(tail, rank));
    const beyond = Math.min(rank, Math.max(...tails.map(({ losses }) => losses.length)));
    const fewest = (beyond * this.all.count) / pilot.count;
    const cutoffs = found.map(([loss]) => loss);
    const thresholds = cutoffs.map((loss) => -loss);
    const ties = found.map(([, count]) => count);
    return { index, cutoffs, ties, fewest, box: boxOf(kernel, this.anchors, thresholds) };
  }

  /**
   * Screens where that pays, halves the questions, and so on down. `top` is the last set that was
   * made: `paths` themselves, or else the pilot.
   */
  private descend(
    members: readonly Member[],
    top: PathSet,
    paths: Paths = top,
    remember?: Remember,
  ): void {
    const box = hull(members.map((member) => member.box));
    const isWorth = this.isWorthScreening(box, paths, top, members.length);
    const fewer = isWorth ? this.screen.apply(box, paths, top) : undefined;
    if (fewer) remember?.(box, fewer);
    const halves = this.mayShrink(members, fewer ?? paths) && this.halve(members, fewer ?? top);
    if (halves) {
      for (const half of halves) {
        if (fewer) this.descend(half, fewer);
        else this.descend(half, top, paths, remember);
      }
    } else if (fewer || paths !== this.all) {
      for (const member of members) this.observe(member, fewer ?? paths);
    }
  }

  /** Whether a screen for half of the questions could pay. */
  private mayShrink(members: readonly Member[], paths: Paths): boolean {
    const share = Math.min(...members.map(({ fewest }) => fewest)) / paths.count;
    return pays(share, members.length / 2);
  }

  private isWorthScreening(box: Box, paths: Paths, top: PathSet, questions: number): boolean {
    if (questions <= SCREEN_COST) return false;
    const share = this.screen.passingShare(box, top);
    const bytes = share * paths.count * this.width * Float64Array.BYTES_PER_ELEMENT;
    return pays(share, questions) && bytes < MAX_SET_BYTES;
  }

  /** Cuts at the middle of whichever constant leaves the fewest paths to the two halves. */
  private halve(members: readonly Member[], sample: PathSet): Member[][] | undefined {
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
          (half) =>
            half.length * this.screen.passingShare(hull(half.map(({ box }) => box)), sample),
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
    const { fillers = 0 } = paths;
    const { level, observe } = this.questions[index];
    const observation = { ...this.observation, cutoffs };
    const summary = observeAll(paths, observe({ ...observation, isScreened: true, borrows: true }));
    const wanted = this.wantedAmong(this.all.count, level);
    const lacking = summary.tails.map(({ losses }) => wanted - losses.length);
    let ties = summary.tails.map((tail, at) => Math.max(inPilot[at], tail.ties - fillers));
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
