import { Kernel, type Term } from "../kernels/kernel";
import { Bounds } from "./bounds";
import type { Box } from "./box";

/**
 * A kernel whose one tail is negative on the paths that can matter to some question in a box: those
 * on which a tail may fall below its threshold, or a sum may be other than 0.
 */
export class Margin {
  readonly kernel = new Kernel();
  /** For each constant after the kernel's 0 and 1, its value in a given box. */
  private readonly settings: ((box: Box) => number)[] = [];

  /** It serves any box in which no other constants move, or are negative, than in `widest`. */
  constructor(source: Kernel, anchors: readonly Term[][], widest: Box) {
    const { kernel } = this;
    const count = source.constants.length;
    const ranges = source.constants.map((_, at) => [widest[at], -widest[count + at]] as const);
    const bounds = new Bounds(source, kernel, ranges, (at, end) =>
      this.setting((box) => (end === "low" ? box[at] : -box[count + at])),
    );
    let next = 2 * count;
    const margins = source.tails.map((tail, at) => {
      const distances = anchors[at].map((anchor) => {
        const entry = next++;
        return [anchor, this.setting((box) => box[entry])] as const;
      });
      return this.marginOf(tail, source, bounds, new Map(distances));
    });
    const spare = source.sums.map((sum) => kernel.subtract(kernel.zero, bounds.size(sum)));
    const least = [...margins, ...spare].reduce((a, b) => kernel.min(a, b));

    // An input that is not finite makes this NaN, and the path passes, for the merge to report.
    const inputs = source.inputTerms();
    const total = kernel.add(...inputs.map((term) => bounds.low(term)));
    kernel.tails.push(kernel.add(least, kernel.subtract(total, total)));
  }

  aim(box: Box): void {
    this.settings.forEach((valueIn, at) => (this.kernel.constants[2 + at] = valueIn(box)));
  }

  private setting(valueIn: (box: Box) => number): Term {
    this.settings.push(valueIn);
    return this.kernel.constant(0);
  }

  /** The least by which a tail exceeds its threshold. `known` starts with its anchors' margins. */
  private marginOf(tail: Term, source: Kernel, bounds: Bounds, known: Map<Term, Term>): Term {
    const { kernel } = this;
    const margin = (term: Term): Term => {
      if (!known.has(term)) known.set(term, derive(term));
      return known.get(term)!;
    };
    const derive = (term: Term): Term => {
      const step = source.steps[term];
      switch (step.kind) {
        case "add":
          return kernel.add(margin(step.left), bounds.low(step.right));
        case "subtract":
          return kernel.subtract(margin(step.left), bounds.high(step.right));
        case "min":
        case "max":
          return kernel.apply(step.kind, margin(step.left), margin(step.right));
        case "choose": {
          const either = kernel.min(margin(step.left), margin(step.right));
          return kernel.choose(bounds.high(step.test), either, margin(step.right));
        }
        default:
          return kernel.add(bounds.low(term), margin(source.zero));
      }
    };
    return margin(tail);
  }
}
