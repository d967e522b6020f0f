import type { Observation, Observer } from "../jobs";
import type { Evaluator } from "../kernels/evaluator";
import { Kernel, type Term } from "../kernels/kernel";
import { evaluatorOf } from "../kernels/kernel-observer";
import { type KeptTail, TailKeeper } from "../measures/tail-keeper";
import type { Prunable } from "../pruning/prunable";
import { BLOCK } from "../sampling/sampling";
import type { Books, Terms, Waterfall } from "./books";
import { picked, pickingTail } from "../kernels/path-picker";
import { Projection } from "./projection";
import { type GroupRisks, riskCount } from "./group-risks";
import { addYear, emptyTally, type Tally } from "./tally";
import { Year } from "./year";
import { type NetLosses, netLosses, netResults, settle, type Settled } from "./year-kernel";

export interface SettlementQuestion {
  readonly books: Books;
  readonly waterfall: Waterfall;
  readonly terms: Terms;
  readonly level: number;
  /** Whether more than the tails of the final positions is wanted. */
  readonly tallied: boolean;
}

export interface SettlementSummary {
  /** Of each entity's final position, with its sign turned. */
  readonly tails: readonly KeptTail[];
  /** By replicate; none unless the question is `tallied`. */
  readonly tallies: readonly Tally[];
}

/** Added to a position, it keeps the path out of the tail. */
const OUT_OF_REACH = 1e300;

/** A kernel's own 0 and 1 come first among its constants, and then the terms. */
const FIRST_TERM = 2;

/** One round, with every debt paid, and whether that leaves somebody short. */
function firstRound(
  kernel: Kernel,
  { books, waterfall, terms }: SettlementQuestion,
): Settled & { losses: NetLosses; isShort: Term; certain: readonly Term[] } {
  const [certain, tied] = [terms.certain, terms.tied].map((amounts) =>
    amounts.map((amount) => kernel.constant(amount)),
  );
  const losses = netLosses(kernel, books);
  const settled = settle(kernel, netResults(kernel, losses), waterfall, { certain, tied });
  const lowest = settled.positions.reduce((a, b) => kernel.min(a, b));
  return {
    ...settled,
    losses,
    certain,
    isShort: kernel.below(lowest, kernel.constant(-waterfall.tolerance)),
  };
}

/**
 * Settles the paths on which nobody falls short, and leaves the others out of its tails and sums.
 * Its last tail holds the numbers of those others. Its sums are the entities' transfers, any
 * default, the supports' claims and the supports' defaults.
 */
function settlementKernel(question: SettlementQuestion): Kernel {
  const { waterfall, tallied } = question;
  const kernel = new Kernel();
  const { losses, positions, claims, gaps, isShort, certain } = firstRound(kernel, question);
  const lift = kernel.scale(OUT_OF_REACH, isShort);
  kernel.tails.push(
    ...positions.map((position) => kernel.add(position, lift)),
    pickingTail(kernel, isShort),
  );
  if (!tallied) return kernel;

  const isSound = kernel.subtract(kernel.one, isShort);
  const tolerance = kernel.constant(waterfall.tolerance);
  const transfers = positions.map((position, i) =>
    kernel.subtract(position, kernel.subtract(certain[i], losses.own[i])),
  );
  const defaults = claims.map((claim, at) => kernel.below(tolerance, kernel.min(claim, gaps[at])));
  const anyDefault = defaults.reduce((a, b) => kernel.max(a, b), kernel.zero);
  for (const term of [...transfers, anyDefault, ...claims, ...defaults]) {
    kernel.sums.push(kernel.multiply(isSound, term));
  }
  return kernel;
}

/** Shared by all questions, since a thread runs one at a time. */
const shortLosses: Float64Array[] = [];

/** Most paths need one round, which a kernel does. The rest are cleared one by one. */
export class Settlement implements Observer<SettlementSummary> {
  private readonly projection: Projection;
  private readonly evaluate: Evaluator;
  private readonly constants: number[];
  private keepers: readonly TailKeeper[] = [];
  private receivers: Parameters<Evaluator>[2] = [];
  private readonly totals: Float64Array;
  private readonly year: Year;
  private readonly risks: Float64Array;
  private tallies: Tally[] = [];
  private tally?: Tally;

  constructor(
    private readonly question: SettlementQuestion,
    private readonly observation: Observation,
    private readonly model: GroupRisks,
  ) {
    const { books, waterfall, terms } = question;
    const kernel = settlementKernel(question);
    this.projection = Projection.of(books.combinations, model);
    this.evaluate = evaluatorOf(kernel, observation.isScreened);
    this.constants = kernel.constants;
    this.totals = new Float64Array(kernel.sums.length);
    this.year = new Year(books, waterfall);
    this.risks = new Float64Array(riskCount(model));
    while (shortLosses.length < books.entities.length) shortLosses.push(new Float64Array(BLOCK));
    this.start(terms);
  }

  /** Forgets the paths so far, and settles the next on these terms. It spares a new kernel. */
  start(terms: Terms): void {
    const { question, observation } = this;
    [...terms.certain, ...terms.tied].forEach((amount, at) => {
      this.constants[FIRST_TERM + at] = amount;
    });
    this.year.setTerms(terms);
    this.keepers = terms.tied.map((_, i) => new TailKeeper(question.level, observation, i));
    this.receivers = [...this.keepers, picked];
    this.tallies = [];
    this.startTally();
  }

  add(block: readonly Float64Array[], count: number): void {
    this.addCombined(this.projection.apply(block, count, this.model), count);
  }

  /** Takes the projection's columns. A tally reads the risks too, from the block last projected. */
  addCombined(columns: readonly Float64Array[], count: number): void {
    const { projection, keepers, year, tally, risks } = this;
    this.evaluate(columns, count, this.receivers, this.totals);
    for (let at = 0; at < picked.count; at++) {
      year.settle(columns, picked.paths[at]);
      for (let i = 0; i < keepers.length; i++) shortLosses[i][at] = -year.finals[i];
      if (!tally) continue;
      projection.readRisks(picked.paths[at], risks);
      addYear(tally, year, risks);
    }
    keepers.forEach((keeper, i) => keeper.add(shortLosses[i], picked.count, 0));
    if (tally) tally.counts[0] += count - picked.count;
  }

  endReplicate(): void {
    const { tally, totals } = this;
    for (const keeper of this.keepers) keeper.endReplicate();
    if (!tally) return;
    let next = 0;
    for (const sums of [
      tally.transfers,
      tally.anyDefault,
      tally.supportClaims,
      tally.supportDefaults,
    ]) {
      for (let at = 0; at < sums.length; at++) sums[at] += totals[next++];
    }
    totals.fill(0);
    this.tallies.push(tally);
    this.startTally();
  }

  finish(): SettlementSummary {
    return { tails: this.keepers.map((keeper) => keeper.finish()), tallies: this.tallies };
  }

  ties(): number[] {
    return this.keepers.map((keeper) => keeper.ties);
  }

  private startTally(): void {
    const { books, waterfall, tallied } = this.question;
    if (tallied) this.tally = emptyTally(books, waterfall, this.risks.length);
  }
}

/** With no tally, a path matters only if some position is low on it, or if it needs clearing. */
export function prunableSettlement(
  question: SettlementQuestion,
  model: GroupRisks,
): Prunable<SettlementSummary> {
  const { combinations } = question.books;
  const kernel = new Kernel();
  const { positions, isShort } = firstRound(kernel, question);
  kernel.tails.push(...positions);
  kernel.sums.push(isShort);
  return {
    kernel,
    level: question.level,
    inputs: Projection.of(combinations, model).asInputs(model),
    observe(observation) {
      const settlement = new Settlement(question, observation, model);
      return {
        add: (columns, count) => settlement.addCombined(columns, count),
        endReplicate: () => settlement.endReplicate(),
        ties: () => settlement.ties(),
        finish: () => settlement.finish(),
      };
    },
  };
}
