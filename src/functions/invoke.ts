import type { Result } from "../cells/cell";
import { toRows } from "../cells/host-values";
import type { Engine } from "../engine/engine";
import { nextTurn } from "../engine/turns";
import { DIRECTORY } from "./directory";
import {
  areLarge,
  asFailure,
  checkArguments,
  evaluate,
  findFunction,
  isField,
  parameterAt,
} from "./evaluate";

/**
 * The one way in for Excel, the workbench and Node. Arguments are the host's own values, with
 * repeating ones spread at the end. It rejects with a `Failure`, or, once cancelled, with the
 * signal's reason.
 */
export async function invoke(
  engine: Engine,
  name: string,
  args: readonly unknown[],
  signal?: AbortSignal,
): Promise<Result> {
  try {
    const declaration = await findFunction(DIRECTORY, String(name)).load();
    await engine.turn();
    if (signal?.aborted) throw signal.reason;
    const { parameters } = declaration;
    const ranges = Array.from(args, (value, at) =>
      toRows(parameterAt(parameters, at)?.name ?? `Argument ${at + 1}`, value),
    );
    checkArguments(declaration.name, parameters, ranges);
    if (areLarge(ranges)) await nextTurn();
    const fieldAt = parameters.findIndex(isField);
    const [fields = []] = fieldAt < 0 ? [] : ranges.splice(fieldAt, 1);
    const request = { declaration, args: ranges, fields };
    const result = await evaluate({ engine, catalogue: DIRECTORY, repeats: 1 }, request, signal);
    // The caller may write to its copy; the cache's must stay as it is.
    return typeof result === "object" ? result.map((row) => row.slice()) : result;
  } catch (error) {
    throw signal?.aborted ? signal.reason : asFailure(error, String(name));
  }
}
