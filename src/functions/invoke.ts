import type { Result } from "../cells/cell";
import { toRows } from "../cells/host-values";
import { guard } from "../cells/spill";
import { type Answer, TypedResult } from "../cells/typed-result";
import type { Engine } from "../engine/engine";
import { nextTurn } from "../engine/turns";
import type { InputWatcher } from "./declaration";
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

async function answer<Form>(
  engine: Engine,
  name: string,
  args: readonly unknown[],
  signal: AbortSignal | undefined,
  finish: (answer: Answer) => Form,
  watcher?: InputWatcher,
): Promise<Form> {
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
    return finish(
      await evaluate({ engine, catalogue: DIRECTORY, repeats: 1, watcher }, request, signal),
    );
  } catch (error) {
    throw signal?.aborted ? signal.reason : asFailure(error, String(name));
  }
}

/**
 * The way in for Excel, the workbench and Node, and the one place where a result is flattened.
 * Arguments are the host's own values, with repeating ones spread at the end. It rejects with a
 * `Failure`, or, once cancelled, with the signal's reason.
 */
export function invoke(
  engine: Engine,
  name: string,
  args: readonly unknown[],
  signal?: AbortSignal,
  watcher?: InputWatcher,
): Promise<Result> {
  return answer(engine, name, args, signal, ({ content }) => guard(content), watcher);
}

/** As `invoke`, for code that reads figures by their labels and needs their units. */
export function invokeTyped(
  engine: Engine,
  name: string,
  args: readonly unknown[],
  signal?: AbortSignal,
): Promise<TypedResult> {
  return answer(engine, name, args, signal, (whole) => new TypedResult(whole));
}
