import type { Engine } from "../engine/engine";
import type { InputWatcher } from "./declaration";
import { invoke } from "./invoke";

/** An argument that stands for the result of another function. */
interface NestedCall<Argument = unknown> {
  readonly call: readonly [string, ...Argument[]];
}

export function isNestedCall<Argument>(
  argument: Argument,
): argument is Argument & NestedCall<Argument> {
  return Array.isArray((argument as Partial<NestedCall> | null)?.call);
}

/** As `invoke`, but any argument may be a nested call, as in a declaration's sample. */
export async function invokeNested(
  engine: Engine,
  name: string,
  args: readonly unknown[],
  watcher?: InputWatcher,
): ReturnType<typeof invoke> {
  const values = args.map((one) =>
    isNestedCall(one) ? invokeNested(engine, one.call[0], one.call.slice(1), watcher) : one,
  );
  return invoke(engine, name, await Promise.all(values), undefined, watcher);
}
