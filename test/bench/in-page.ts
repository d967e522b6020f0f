import { CASES } from "./cases";
import { type Caller, timeCase } from "./stopwatch";

/* Runs in the add-in's page, beside the production bundle. */

type Implementation = (...args: unknown[]) => Promise<unknown>;

interface Metadata {
  readonly functions: readonly { id: string; parameters: readonly { repeating?: boolean }[] }[];
}

function asRange(argument: unknown) {
  return argument == null || Array.isArray(argument) ? argument : [[argument]];
}

/**
 * Calls what the add-in has registered, in the form that Excel uses. It goes past office.js, which
 * holds results back to send them in batches and would have its timer measured in place of our work.
 */
function registeredCaller({ functions }: Metadata): Caller {
  const { mappings } = globalThis.CustomFunctions._association;
  return (name, ...args) => {
    const { id, parameters } = functions.find((one) => one.id === name.replaceAll(".", "_"))!;
    const ranges = args.map(asRange);
    const sent = parameters.map(({ repeating }, at) =>
      repeating ? ranges.slice(at) : (ranges[at] ?? null),
    );
    return (mappings[id] as Implementation)(...sent, {});
  };
}

Object.assign(globalThis, {
  timeInPage: (metadata: Metadata, name: string, quick: boolean) =>
    timeCase(
      registeredCaller(metadata),
      { ...CASES.find((one) => one.name === name)!, error: undefined },
      quick,
    ),
});
