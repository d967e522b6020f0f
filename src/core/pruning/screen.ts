import type { Evaluator } from "../kernels/evaluator";
import { Kernel, type Leaf, type Term } from "../kernels/kernel";
import { evaluatorOf } from "../kernels/kernel-observer";
import { numbered, picked, pickingTail } from "../kernels/path-picker";
import { Bounds } from "./bounds";

/**
 * A question as a list of numbers: its kernel's constants, the same with their signs turned, and
 * then, for each tail, each of its anchors less that tail's threshold. The least of each entry over
 * several questions describes a box that holds them all.
 */
export type Box = Float64Array;

export function hull(boxes: readonly Box[]): Box {
  const least = boxes[0].slice();
  for (const box of boxes) {
    for (let at = 0; at < box.length; at++) least[at] = Math.min(least[at], box[at]);
  }
  return least;
}

/** The hull with as much room again on every side. No constant changes its sign for it. */
export function widened(boxes: readonly Box[], constants: number): Box {
  const most = hull(boxes.map((box) => box.map((entry) => -entry)));
  return hull(boxes).map((least, at) => {
    const lower = least - (-most[at] - least);
    return at < constants && least >= 0 ? Math.max(0, lower) : lower;
  });
}

export function contains(outer: Box, inner: Box): boolean {
  return inner.every((entry, at) => entry >= outer[at]);
}

/**
 * For each tail, 0 and the constants that it moves with one for one, such as the tied capital at
 * which a position is capped. Its threshold moves with them too, so the distance between the two
 * varies far less over a grid than either does.
 */
export function anchorsOf({ steps, tails, zero }: Kernel): Term[][] {
  return tails.map((tail) => {
    const reached = new Set([zero, tail]);
    for (const term of reached) {
      const step = steps[term];
      if (!("left" in step)) continue;
      if (step.kind === "add" || step.kind === "subtract") reached.add(step.left);
      if (["min", "max", "choose"].includes(step.kind)) reached.add(step.left).add(step.right);
    }
    return [...reached].filter((term) => steps[term].kind === "constant");
  });
}

/** A tail's values above its threshold are not wanted. */
export function boxOf(
  kernel: Kernel,
  anchors: readonly Term[][],
  thresholds: readonly number[],
): Box {
  const { constants, steps } = kernel;
  const box = [...constants, ...constants.map((constant) => -constant)];
  anchors.forEach((terms, tail) => {
    for (const term of terms) {
      box.push(constants[(steps[term] as Leaf).index] - thresholds[tail]);
    }
  });
  return Float64Array.from(box);
}

const NO_SUMS = new Float64Array(0);

/**
 * Finds the paths that can matter to some question in a box: those on which a tail may fall below
 * its threshold, or a sum may be other than 0. The test is itself a kernel.
 */
export class Screen {
  private readonly kernel = new Kernel();
  /** For each constant after the kernel's 0 and 1, its value in a given box. */
  private readonly settings: ((box: Box) => number)[] = [];
  private readonly numbersAt: number;
  private readonly evaluate: Evaluator;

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
    const margin = kernel.add(least, kernel.subtract(total, total));
    const isSafe = kernel.below(
      this.setting(() => -1e-300),
      margin,
    );
    this.numbersAt = Math.max(-1, ...source.inputColumns()) + 1;
    const numbers = kernel.column(this.numbersAt);
    kernel.tails.push(pickingTail(kernel, kernel.subtract(kernel.one, isSafe), numbers));
    this.evaluate = evaluatorOf(kernel, true);
  }

  aim(box: Box): void {
    this.settings.forEach((valueIn, at) => (this.kernel.constants[2 + at] = valueIn(box)));
  }

  /** The paths of a block that pass. Good until the next call. */
  apply(columns: readonly Float64Array[], count: number): typeof picked {
    this.evaluate(numbered(columns, this.numbersAt), count, [picked], NO_SUMS);
    // Compiled kernels take paths in pairs, and a path too many does no harm.
    if (picked.count % 2 === 1 && picked.count < count) picked.addAnother();
    return picked;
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
