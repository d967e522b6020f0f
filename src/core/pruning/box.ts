import type { Kernel, Leaf, Term } from "../kernels/kernel";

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
