import { rounded } from "../../cells/text";
import { Failure, noSolution } from "../../core/failure";
import { findRootAsync } from "../../core/numerics/root";

interface Goal {
  readonly target: number;
  readonly low: number;
  readonly high: number;
  /** What messages call the figure and the input that moves it. */
  readonly output: string;
  readonly input: string;
  /** How finely to find the input, as a share of the distance from `low` to `high`. */
  readonly tolerance?: number;
}

const TOLERANCE = 1e-12;

/** A simulated figure moves in small steps. A miss by this share of its whole rise is a jump. */
const LARGEST_MISS = 0.05;

/** The input, between `low` and `high`, at which `f` meets the target; else #N/A with the reason. */
export async function solveFor(f: (x: number) => Promise<number>, goal: Goal): Promise<number> {
  const { target, low, high, output, input, tolerance = TOLERANCE } = goal;
  const values = new Map<number, number>();
  const miss = async (x: number): Promise<number> => {
    values.set(x, await f(x));
    return values.get(x)! - target;
  };
  const [atLow, atHigh] = await Promise.all([miss(low), miss(high)]);
  if (Math.sign(atLow) * Math.sign(atHigh) > 0) {
    throw noSolution(
      `The target ${target} is not between the ends: ${output} is ${rounded(values.get(low)!)} when ${input} is ${low}, and ${rounded(values.get(high)!)} when it is ${high}.`,
    );
  }
  const bracket = { low, high, atLow, atHigh };
  const root = await findRootAsync(miss, bracket, tolerance * Math.abs(high - low));
  const reached = values.get(root)!;
  if (Math.abs(reached - target) > LARGEST_MISS * Math.abs(atHigh - atLow)) {
    throw noSolution(
      `${output} jumps past the target ${target} when ${input} is ${rounded(root)}; the nearest that it comes there is ${rounded(reached)}.`,
    );
  }
  return root;
}

/** The failure, saying at which value of the input it arose. */
export function failureAt(error: unknown, input: string, value: number): unknown {
  const isOwn = error instanceof Failure && error.constructor === Failure;
  return isOwn
    ? new Failure(error.code, `When ${input} is ${rounded(value)}: ${error.message}`)
    : error;
}
