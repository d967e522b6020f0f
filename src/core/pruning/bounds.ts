import type { Kernel, Step, Term } from "../kernels/kernel";

type Binary = Extract<Step, { left: Term }>;
type End = "low" | "high";

const OPPOSITE = { low: "high", high: "low" } as const;

/**
 * Interval arithmetic: writes into `target` the least and the most that each term of `source` can
 * be on a path, while each constant moves within a range. Rounding never reverses an order, so
 * these bounds hold for the rounded values too.
 */
export class Bounds {
  private readonly known = { low: new Map<Term, Term>(), high: new Map<Term, Term>() };
  /** By term: whether it depends on a constant that moves, and whether it is never negative. */
  private readonly moves: boolean[] = [];
  private readonly isUnsigned: boolean[] = [];

  constructor(
    private readonly source: Kernel,
    private readonly target: Kernel,
    ranges: readonly (readonly [low: number, high: number])[],
    /** Gives the target's term for one end of a constant's range. */
    private readonly endOf: (constant: number, end: End) => Term,
  ) {
    const { moves, isUnsigned } = this;
    source.steps.forEach((step, term) => {
      if (!("left" in step)) {
        const [low, high] = step.kind === "constant" ? ranges[step.index] : [-1, -1];
        moves[term] = low < high;
        isUnsigned[term] = low >= 0;
        return;
      }
      const { kind, left, right } = step;
      moves[term] = moves[left] || moves[right] || ("test" in step && moves[step.test]);
      isUnsigned[term] =
        kind === "max"
          ? isUnsigned[left] || isUnsigned[right]
          : kind === "below" ||
            kind === "affordable" ||
            (kind !== "subtract" && isUnsigned[left] && isUnsigned[right]);
    });
  }

  low(term: Term): Term {
    return this.end(term, "low");
  }

  high(term: Term): Term {
    return this.end(term, "high");
  }

  /** At least the term's distance from 0. */
  size(term: Term): Term {
    const { target } = this;
    if (this.isUnsigned[term]) return this.high(term);
    return target.max(this.high(term), target.subtract(target.zero, this.low(term)));
  }

  private end(term: Term, asked: End): Term {
    const end = this.moves[term] ? asked : "low";
    let bound = this.known[end].get(term);
    if (bound === undefined) this.known[end].set(term, (bound = this.derive(term, end)));
    return bound;
  }

  private derive(term: Term, end: End): Term {
    const { source, target } = this;
    const step = source.steps[term];
    if (term === source.zero) return target.zero;
    if (!("left" in step)) {
      return step.kind === "column" ? target.column(step.index) : this.endOf(step.index, end);
    }
    if (step.kind === "multiply") return this.product(step, end);
    const left = this.end(step.left, step.kind === "below" ? OPPOSITE[end] : end);
    const falls = step.kind === "subtract" || step.kind === "affordable";
    const right = this.end(step.right, falls ? OPPOSITE[end] : end);
    if (step.kind !== "choose") return target.apply(step.kind, left, right);
    return target.choose(this.high(step.test), this.outer([left, right], end), right);
  }

  /** The outermost product of two ends. A factor that is never negative rules some out. */
  private product({ left, right }: Binary, end: End): Term {
    const endsOf = (factor: Term, other: Term): Term[] =>
      this.isUnsigned[other]
        ? [this.end(factor, end)]
        : [...new Set([this.low(factor), this.high(factor)])];
    const corners = endsOf(left, right).flatMap((a) =>
      endsOf(right, left).map((b) => this.target.multiply(a, b)),
    );
    return this.outer(corners, end);
  }

  private outer(terms: readonly Term[], end: End): Term {
    return terms.reduce((a, b) => this.target.apply(end === "low" ? "min" : "max", a, b));
  }
}
