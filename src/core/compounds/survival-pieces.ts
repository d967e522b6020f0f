import { countUpTo } from "../numerics/arrays";
import { fitQuintic, quinticAt, TERMS } from "../tables/quintic";

/** Gauss's three-point rule on the range from 0 to 1. */
const NODES = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)];
const WEIGHTS = [5 / 18, 8 / 18, 5 / 18];

/** A jump is pinned down to this share of its place. */
const NARROWEST = 1e-10;
/** Chances below this need no digits. */
const NEGLIGIBLE = 1e-18;
const MAX_PIECES = 400_000;

/**
 * A survival function in quintic pieces, which close in on each kink and jump. Every grid then
 * integrates it exactly and cheaply, whatever the family.
 */
export class SurvivalPieces {
  private readonly edges = [0];
  private readonly terms: number[] = [];
  private readonly packed: Float64Array;
  /** E[min(Y, edge)] and E[min(Y, edge)²] at each edge. */
  private readonly moments: [first: number, second: number][] = [[0, 0]];

  /** It covers 0 to the last of the rising `knots`, and is 0 beyond. */
  constructor(
    private readonly survival: (y: number) => number,
    knots: readonly number[],
    private readonly giveUp: () => never,
  ) {
    this.addFlat(0, knots[0]);
    for (let k = 1; k < knots.length; k++) this.add(knots[k - 1], knots[k]);
    this.packed = Float64Array.from(this.terms);
    for (let piece = 0; piece < this.edges.length - 1; piece++) {
      const [first, second] = this.moments[piece];
      const parts = this.partsOf(piece, this.edges[piece + 1]);
      this.moments.push([first + parts[0], second + parts[1]]);
    }
  }

  /** E[min(Y, cap)] and E[min(Y, cap)²]. */
  limitedMoments(cap: number): readonly [first: number, second: number] {
    const piece = countUpTo(this.edges, cap) - 1;
    const [first, second] = this.moments[piece];
    const parts = piece < this.edges.length - 1 ? this.partsOf(piece, cap) : [0, 0];
    return [first + parts[0], second + parts[1]];
  }

  /** For each cell k in turn, the integrals of S(step (k + u)) times 1, u and u², for u from 0 to 1. */
  cellMoments(step: number, cells: number): Float64Array {
    const { edges, packed } = this;
    const moments = new Float64Array(3 * cells);
    for (let piece = 0; piece < edges.length - 1 && edges[piece] < step * cells; piece++) {
      const [from, to] = [edges[piece] / step, edges[piece + 1] / step];
      const centre = (from + to) / 2;
      for (let cell = Math.floor(from); cell < to && cell < cells; cell++) {
        const start = Math.max(from, cell);
        const width = Math.min(to, cell + 1) - start;
        for (let node = 0; node < 3; node++) {
          const at = start + width * NODES[node];
          const part =
            width * WEIGHTS[node] * quinticAt(packed, TERMS * piece, (at - centre) / (to - centre));
          const u = at - cell;
          moments[3 * cell] += part;
          moments[3 * cell + 1] += part * u;
          moments[3 * cell + 2] += part * u * u;
        }
      }
    }
    return moments;
  }

  private partsOf(piece: number, upTo: number): [first: number, second: number] {
    const [from, to] = [this.edges[piece], this.edges[piece + 1]];
    let [first, second] = [0, 0];
    NODES.forEach((node, k) => {
      const y = from + (upTo - from) * node;
      const part =
        (upTo - from) *
        WEIGHTS[k] *
        quinticAt(this.packed, TERMS * piece, (2 * y - from - to) / (to - from));
      first += part;
      second += 2 * y * part;
    });
    return [first, second];
  }

  /** Each quintic runs from -1 to 1, so that no unit of money overflows its terms. */
  private add(from: number, to: number): void {
    if (this.edges.length > MAX_PIECES) this.giveUp();
    if (to - from < NARROWEST * to) return this.addFlat(from, to);
    const centre = (from + to) / 2;
    const terms = fitQuintic((t) => this.survival(centre + t * (to - centre)), 1, NEGLIGIBLE);
    if (terms) {
      this.edges.push(to);
      this.terms.push(...terms);
    } else {
      this.add(from, centre);
      this.add(centre, to);
    }
  }

  private addFlat(from: number, to: number): void {
    this.edges.push(to);
    this.terms.push(this.survival((from + to) / 2), 0, 0, 0, 0, 0);
  }
}
