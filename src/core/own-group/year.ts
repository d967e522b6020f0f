import type { Books, Terms, Waterfall } from "./books";
import { Clearing } from "./clearing";
import { Debts } from "./debts";
import { PathWaterfall } from "./path-waterfall";

/** One path settled in full, for the few in which some entity falls short. */
export class Year {
  /** Each entity's unexpected loss, after absorption. */
  private readonly losses: Float64Array;
  /** F: an entity's unpaid debts are its creditors' loss and no longer its own. */
  readonly finals: Float64Array;
  private readonly claims: Float64Array;
  private readonly whole: Float64Array;
  private readonly certain: Float64Array;
  private readonly tied: Float64Array;
  private readonly debts: Debts;
  private readonly waterfall: PathWaterfall;
  private readonly clearing: Clearing;
  private readonly tolerance: number;

  constructor(
    private readonly books: Books,
    waterfall: Waterfall,
  ) {
    const entities = books.entities.length;
    this.tolerance = waterfall.tolerance;
    this.losses = new Float64Array(entities);
    this.finals = new Float64Array(entities);
    this.whole = new Float64Array(entities);
    this.certain = new Float64Array(entities);
    this.tied = new Float64Array(entities);
    this.claims = new Float64Array(books.treaties.length);
    this.debts = new Debts(books.treaties, entities);
    this.waterfall = new PathWaterfall(waterfall, this.tied);
    this.clearing = new Clearing(this.whole, this.debts, this.waterfall, this.tolerance);
  }

  setTerms({ certain, tied }: Terms): void {
    this.certain.set(certain);
    this.tied.set(tied);
  }

  /** `columns` are the books' combinations. */
  settle(columns: readonly Float64Array[], path: number): void {
    const { losses, whole, finals, certain, debts } = this;
    this.claimReinsurance(columns, path);
    for (let i = 0; i < losses.length; i++) {
      const { meanLoss, absorption, absorptionLimit } = this.books.entities[i];
      const loss = columns[i][path] - meanLoss;
      losses[i] = loss - Math.min(absorption * Math.max(loss, 0), absorptionLimit);
      whole[i] = certain[i] + (whole[i] - losses[i]);
    }
    debts.setOff(this.claims);
    this.clearing.clear();
    const { positions, unpaid } = this.clearing;
    for (let i = 0; i < finals.length; i++) {
      const final = positions[i] + unpaid[i] * debts.owed[i];
      finals[i] = Math.abs(final) <= this.tolerance ? 0 : final;
    }
  }

  /** Its final position less its net value and its premiums. */
  transfersTo(entity: number): number {
    return this.finals[entity] - (this.certain[entity] - this.losses[entity]);
  }

  fallsShort(entity: number): boolean {
    return this.clearing.positions[entity] < -this.tolerance;
  }

  cutsDebts(entity: number): boolean {
    return this.clearing.unpaid[entity] > 0;
  }

  treatyDefaults(at: number): boolean {
    const unpaid = this.clearing.unpaid[this.books.treaties[at].from] * this.debts.under(at);
    return this.claims[at] > this.tolerance && unpaid > this.tolerance;
  }

  supportClaim(at: number): number {
    return this.waterfall.claims[at];
  }

  supportDefaults(at: number): boolean {
    return Math.min(this.waterfall.claims[at], this.waterfall.gaps[at]) > this.tolerance;
  }

  /** Leaves each entity's recoveries in `whole`. */
  private claimReinsurance(columns: readonly Float64Array[], path: number): void {
    const { claims, whole: recoveries } = this;
    const { treaties } = this.books;
    for (let i = 0; i < recoveries.length; i++) recoveries[i] = 0;
    for (let at = 0; at < treaties.length; at++) {
      const { from, to, share, limit, attachment, subject, earlier } = treaties[at];
      let loss = columns[subject][path];
      if (!earlier) loss -= recoveries[to];
      else for (const k of earlier) loss += treaties[k].to === to ? -claims[k] : claims[k];
      claims[at] =
        attachment === undefined
          ? Math.min(share * loss, limit)
          : share * Math.min(Math.max(loss - attachment, 0), limit);
      recoveries[to] += claims[at];
      recoveries[from] -= claims[at];
    }
  }
}
