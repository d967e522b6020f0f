import type { Kernel, Leaf } from "../kernels/kernel";
import { kernelCode } from "../kernels/kernel-code";
import { LAYOUT } from "../kernels/kernel-memory";
import { appendLanes, i32, loopOn, pair, Routine } from "../simd/wasm";

/** The routine's last parameter, for it to copy the paths that pass or else the others. */
export const COPIES = { passing: 3, dropped: 0 } as const;

/**
 * Copies a kernel's columns for the paths on which its one tail is negative or NaN. It is given
 * three addresses in column 0: the paths' start and end, and the copies' start. It returns the
 * copies' end, and may write to the path there.
 */
export function filterRoutine(kernel: Kernel): Uint8Array<ArrayBuffer> {
  const routine = new Routine(["i32", "i32", "i32", "i32"], ["i32"]);
  const [cursor, end, target, copies] = routine.parameters;
  const lanes = routine.local("i32");
  const { steps, values, zero } = kernelCode(routine, kernel, cursor);
  const isDropped = pair.atMost(zero, values[kernel.tails[0]]);
  const inputs = kernel
    .inputTerms()
    .map((term) => [LAYOUT.column((kernel.steps[term] as Leaf).index), values[term]] as const);
  return routine.assemble(
    loopOn(
      cursor,
      16,
      end.get,
      steps,
      lanes.set(i32.xor(pair.laneBits(isDropped), copies.get)),
      appendLanes(target, lanes, ...new Map(inputs)),
    ),
    target.get,
  );
}
