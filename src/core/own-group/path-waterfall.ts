import type { Waterfall } from "./books";

/** The waterfall on one path. It remembers which way each choice went, and so knows its slopes. */
export class PathWaterfall {
  /** Each support's claim. */
  readonly claims: Float64Array;
  /** For each support, how much more its payer was asked for than it had. */
  readonly gaps: Float64Array;
  private readonly claimSlopes: Float64Array;
  private readonly claimChanges: Float64Array;
  private readonly hasSurplus: Uint8Array;
  private readonly capacities: Float64Array;
  private readonly totals: Float64Array;

  constructor(
    private readonly waterfall: Waterfall,
    private readonly tied: Float64Array,
  ) {
    const { supports, turns } = waterfall;
    this.claims = new Float64Array(supports.length);
    this.gaps = new Float64Array(supports.length);
    this.claimSlopes = new Float64Array(supports.length);
    this.claimChanges = new Float64Array(supports.length);
    this.hasSurplus = new Uint8Array(tied.length);
    this.capacities = new Float64Array(turns.length);
    this.totals = new Float64Array(turns.length);
  }

  run(opening: Float64Array, positions: Float64Array): void {
    const { tied, claims, gaps, claimSlopes, hasSurplus } = this;
    const { supports, turns, usesSurplus } = this.waterfall;
    for (let i = 0; i < opening.length; i++) positions[i] = opening[i];
    for (let turn = 0; turn < turns.length; turn++) {
      const { payer, isOpening, subsidiaries, supports: due } = turns[turn];
      const measured = isOpening ? opening : positions;
      const before = measured[payer];
      for (let k = 0; k < subsidiaries.length; k++) {
        const { entity, ownership } = subsidiaries[k];
        const surplus = positions[entity] - tied[entity];
        hasSurplus[entity] = +(surplus > 0);
        if (surplus <= 0) continue;
        positions[entity] = tied[entity] + (1 - ownership) * surplus;
        positions[payer] += ownership * surplus;
      }
      const capacity = Math.max((usesSurplus ? measured[payer] : before) - tied[payer], 0);
      let total = 0;
      for (let k = 0; k < due.length; k++) {
        const { to, share, limit, isStopLoss } = supports[due[k]];
        const wanted = share * ((isStopLoss ? tied[to] : 0) - measured[to]);
        total += claims[due[k]] = Math.min(Math.max(wanted, 0), limit);
        claimSlopes[due[k]] = wanted > 0 && wanted < limit ? -share : 0;
      }
      const fraction = capacity < total ? capacity / total : 1;
      positions[payer] -= Math.min(total, capacity);
      for (let k = 0; k < due.length; k++) {
        positions[supports[due[k]].to] += fraction * claims[due[k]];
        gaps[due[k]] = total - capacity;
      }
      this.capacities[turn] = capacity;
      this.totals[turn] = total;
    }
  }

  /** How the last run's positions would change with a small change of the opening ones. */
  vary(opening: Float64Array, changes: Float64Array): void {
    const { claims, claimSlopes, claimChanges, hasSurplus } = this;
    const { supports, turns, usesSurplus } = this.waterfall;
    for (let i = 0; i < opening.length; i++) changes[i] = opening[i];
    for (let turn = 0; turn < turns.length; turn++) {
      const { payer, isOpening, subsidiaries, supports: due } = turns[turn];
      const measured = isOpening ? opening : changes;
      const before = measured[payer];
      for (let k = 0; k < subsidiaries.length; k++) {
        const { entity, ownership } = subsidiaries[k];
        if (!hasSurplus[entity]) continue;
        changes[payer] += ownership * changes[entity];
        changes[entity] *= 1 - ownership;
      }
      const capacity = this.capacities[turn];
      const total = this.totals[turn];
      if (capacity === 0 || total === 0) continue;
      const capacityChange = usesSurplus ? measured[payer] : before;
      let totalChange = 0;
      for (let k = 0; k < due.length; k++) {
        totalChange += claimChanges[due[k]] = claimSlopes[due[k]] * measured[supports[due[k]].to];
      }
      const isShort = capacity < total;
      const fraction = isShort ? capacity / total : 1;
      const fractionChange = isShort ? (capacityChange - fraction * totalChange) / total : 0;
      changes[payer] -= isShort ? capacityChange : totalChange;
      for (let k = 0; k < due.length; k++) {
        const at = due[k];
        changes[supports[at].to] += fraction * claimChanges[at] + fractionChange * claims[at];
      }
    }
  }
}
