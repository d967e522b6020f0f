import type { Task } from "../../core/jobs";
import { withScratch } from "../../core/simd/scratch";
import type { Call } from "../declaration";

const LONG_ROWS = 5000;
/** Less than the engine lets any call hold the main thread. */
const BRIEF_MS = 13;

/** As `call.run`, but brief work on long data stays here: hashing and sending them takes as long. */
export async function runOnData<
  Input extends { readonly columns: readonly Float64Array[] },
  Output,
>(call: Call, task: Task<Input, Output>, input: Input): Promise<Output> {
  if (input.columns[0].length < LONG_ROWS || task.cost(input) > BRIEF_MS)
    return call.run(task, input);
  await call.context.engine.turn();
  if (call.signal.aborted) throw call.signal.reason;
  return withScratch(() => task.run(input, () => undefined));
}
