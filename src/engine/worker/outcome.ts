import { Failure } from "../../core/failure";
import { TooFewKept } from "../../core/jobs";
import { withScratch } from "../../core/simd/scratch";
import type { Outcome } from "../protocol";

/** Whatever `compute` returns or throws, as data for the main thread. */
export function outcomeOf(compute: () => unknown): Outcome {
  try {
    return { value: withScratch(compute) };
  } catch (error) {
    if (error instanceof TooFewKept) return { tooFewKept: true };
    if (error instanceof Failure) return { code: error.code, message: error.message };
    const { name = "Error", message = String(error), stack } = Object(error) as Partial<Error>;
    return { exception: { name, message, stack } };
  }
}
