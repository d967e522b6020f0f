import fc from "fast-check";
import { Kernel, type Operation, type Term } from "../../../src/core/kernels/kernel";
import { plainEvaluator } from "../../../src/core/kernels/plain-evaluator";
import { times } from "../../../src/core/numerics/arrays";
import { anchorsOf, boxOf, hull, Screen } from "../../../src/core/pruning/screen";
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
  plainEvaluator(one)(columns, BLOCK, [{ smallestWanted: -Infinity, add }], new Float64Array(0));
  return values;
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
    const screen = new Screen(kernels[0], anchors, box);
    screen.aim(box);
    const { paths, count } = screen.apply(columns, BLOCK);
    const passed = new Set(paths.subarray(0, count));
    dropped += BLOCK - count;

    const missed = kernels.flatMap((kernel, at) => {
      const counted = kernel.sums.map((sum) => valuesOf(kernel, sum, columns));
      const matters = (path: number) =>
        tails[at][path] < thresholds[at] - 1e-12 || counted.some((values) => values[path] !== 0);
      return times(BLOCK, (path) => path).filter((path) => matters(path) && !passed.has(path));
    });
    expect(passed.size).toBe(count);
    expect(missed).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
  expect(dropped / (150 * BLOCK)).toBeGreaterThan(0.4);
});

test("a path with an input that is not finite always passes", () => {
  const kernel = new Kernel();
  kernel.tails.push(kernel.min(kernel.constant(1), kernel.column(0)));
  const anchors = anchorsOf(kernel);
  const box = boxOf(kernel, anchors, [0]);
  const screen = new Screen(kernel, anchors, box);
  screen.aim(box);
  const column = new Float64Array(BLOCK).fill(5);
  column.set([NaN, Infinity], 7);
  const { paths, count } = screen.apply([column], BLOCK);
  expect([...paths.subarray(0, count)]).toEqual([7, 8]);
});
