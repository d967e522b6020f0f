import fc from "fast-check";
import { Kernel, type Operation, type Term } from "../../../src/core/kernels/kernel";
import { kernelWorkspace } from "../../../src/core/kernels/kernel-memory";
import { plainEvaluator } from "../../../src/core/kernels/plain-evaluator";
import { times } from "../../../src/core/numerics/arrays";
import { anchorsOf, type Box, boxOf, hull } from "../../../src/core/pruning/box";
import { Margin } from "../../../src/core/pruning/margin";
import { PathSet } from "../../../src/core/pruning/path-set";
import { Screen } from "../../../src/core/pruning/screen";
import { RandomBits } from "../../../src/core/sampling/random-bits";
import { BLOCK } from "../../../src/core/sampling/sampling";

const OPERATIONS: Operation[] = ["add", "subtract", "multiply", "min", "max"];

/** The seed fixes its steps, whatever the constants. */
function randomKernel(seed: string, constants: number[]) {
  const random = new RandomBits(seed);
  const kernel = new Kernel();
  const terms: Term[] = [kernel.column(0), kernel.column(2)];
  for (const value of constants) terms.push(kernel.constant(value));
  const any = () => terms[random.below(terms.length)];
  for (let step = 0; step < 10; step++) {
    const kind = random.below(8);
    if (kind === 5) terms.push(kernel.choose(kernel.below(any(), any()), any(), any()));
    else if (kind === 6) terms.push(kernel.affordable(kernel.excess(any(), any()), any()));
    else terms.push(kernel.apply(OPERATIONS[kind % 5], any(), any()));
  }
  kernel.tails.push(terms.at(-1)!);
  if (random.below(3) === 0) kernel.sums.push(kernel.below(any(), any()));
  return kernel;
}

function valuesOf(kernel: Kernel, term: Term, columns: Float64Array[]) {
  let values: number[] = [];
  const one = Object.assign(new Kernel(), kernel, { tails: [term], sums: [] });
  const add = (losses: Float64Array) => void (values = [...losses].map((loss) => -loss));
  plainEvaluator(one)(
    columns,
    BLOCK,
    [{ cutoff: -Infinity, add, addSifted: add }],
    new Float64Array(0),
  );
  return values;
}

/** The paths on which the margin is not safe. */
function passing(kernel: Kernel, box: Box, columns: Float64Array[]) {
  const margin = new Margin(kernel, anchorsOf(kernel), box);
  margin.aim(box);
  const margins = valuesOf(margin.kernel, margin.kernel.tails[0], columns);
  return times(BLOCK, (path) => path).filter((path) => !(margins[path] >= 0));
}

test("a screen lets through every path that matters to some question in its box", () => {
  let dropped = 0;
  const property = fc.property(fc.nat(), (seed) => {
    const random = new RandomBits("values", seed);
    // Quarters make every step but a division exact, and ties common.
    const quarters = (most: number) => (random.below(8 * most + 1) - 4 * most) / 4;
    const columns = times(3, () => new Float64Array(BLOCK).map(() => quarters(5)));
    const centres = times(3, () => quarters(2));
    const kernels = times(4, () =>
      randomKernel(
        String(seed),
        centres.map((centre, at) => centre + (at && quarters(0.5))),
      ),
    );
    const tails = kernels.map((kernel) => valuesOf(kernel, kernel.tails[0], columns));
    const thresholds = tails.map((values) => [...values].sort((a, b) => a - b)[100]);
    const anchors = anchorsOf(kernels[0]);
    const box = hull(kernels.map((kernel, at) => boxOf(kernel, anchors, [thresholds[at]])));
    const passed = new Set(passing(kernels[0], box, columns));
    dropped += BLOCK - passed.size;

    const missed = kernels.flatMap((kernel, at) => {
      const counted = kernel.sums.map((sum) => valuesOf(kernel, sum, columns));
      const matters = (path: number) =>
        tails[at][path] < thresholds[at] - 1e-12 || counted.some((values) => values[path] !== 0);
      return times(BLOCK, (path) => path).filter((path) => matters(path) && !passed.has(path));
    });
    expect(missed).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
  expect(dropped / (150 * BLOCK)).toBeGreaterThan(0.4);
});

test("a path with an input that is not finite always passes", () => {
  const kernel = new Kernel();
  kernel.tails.push(kernel.min(kernel.constant(1), kernel.column(0)));
  const column = new Float64Array(BLOCK).fill(5);
  column.set([NaN, Infinity], 7);
  expect(passing(kernel, boxOf(kernel, anchorsOf(kernel), [0]), [column])).toEqual([7, 8]);
});

test("a screen copies each passing path once and in order, whatever the blocks' sizes", () => {
  const kernel = new Kernel();
  kernel.tails.push(kernel.add(kernel.column(0), kernel.multiply(kernel.zero, kernel.column(2))));
  const sizes = fc.array(fc.integer({ min: 1, max: BLOCK }), { minLength: 1, maxLength: 6 });
  const threshold = fc.constantFrom(0.02, 0.5, 0.95);
  const property = fc.property(fc.array(sizes, { maxLength: 3 }), threshold, (more, below) => {
    const random = new RandomBits("blocks", more.length);
    let path = 0;
    const replicates = [[BLOCK], ...more].map((counts) =>
      counts.map((count) => {
        const values = new Float64Array(BLOCK).map(() => (random.below(1000) + 0.5) / 1000);
        return { count, columns: [values, values, values.map(() => path++)] };
      }),
    );
    const paths = {
      count: NaN,
      replicates: replicates.length,
      read: (at: number, visit) => void replicates[at].some((b) => visit(b.columns, b.count)),
    };
    const wantedIn = (some, replicate: number) => {
      const found: number[] = [];
      some.read(replicate, (columns, count) => {
        for (let i = 0; i < count; i++) if (columns[0][i] < below) found.push(columns[2][i]);
      });
      return found;
    };
    const box = boxOf(kernel, anchorsOf(kernel), [below]);
    const bottom = new PathSet(kernelWorkspace()!, 3);
    const kept = Screen.of(new Margin(kernel, anchorsOf(kernel), box))!.apply(box, paths, bottom)!;
    const restored = new PathSet(kernelWorkspace()!, 3, kept).restore(kept.save());
    const wanted = replicates.map((_, at) => wantedIn(paths, at));
    expect(replicates.map((_, at) => wantedIn(kept, at))).toEqual(wanted);
    expect(replicates.map((_, at) => wantedIn(restored, at))).toEqual(wanted);
    expect(kept.count).toBeLessThanOrEqual(wanted.flat().length + 3 * replicates.flat().length);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
