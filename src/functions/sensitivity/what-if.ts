import { type InputAddress, vary } from "../../cells/addresses/inputs";
import type { Cell, Input, Result, Rows } from "../../cells/cell";
import { BadAddress } from "../../cells/field";
import { cellCount, isLeftOut, singleCell } from "../../cells/grid";
import { guard } from "../../cells/spill";
import { grouped, labelOf } from "../../cells/text";
import { Failure, TooMuchWork } from "../../core/failure";
import { times } from "../../core/numerics/arrays";
import type { Call } from "../declaration";
import {
  asFailure,
  checkArguments,
  evaluate,
  findFunction,
  inputParameters,
  parameterAt,
  refuseSurplus,
} from "../evaluate";

/** Another function's result, as it depends on the values at some of its input addresses. */
interface WhatIf {
  /** Cells in its arguments, all of which are read again for each set of values. */
  readonly size: number;
  at(values: readonly Cell[], signal: AbortSignal): Promise<Result>;
}

interface Question {
  readonly function: Input;
  readonly arguments: readonly Input[];
  readonly fields: Rows;
  readonly addresses: readonly InputAddress[];
  /** Roughly how many sets of values will be tried. */
  readonly repeats: number;
}

/** Reading this many cells keeps the main thread busy for about a minute. */
const MAX_CELLS_READ = 5e8;

export async function whatIf({ context }: Call, question: Question): Promise<WhatIf> {
  const { fields, addresses } = question;
  const listing = findFunction(context.catalogue, labelOf(singleCell(question.function)));
  const declaration = await listing.load();
  const parameters = inputParameters(declaration);
  const given = question.arguments.map(({ cells }) => cells);
  const args = times(Math.max(given.length, parameters.length), (at) => ({
    name: parameterAt(parameters, at)?.name ?? "",
    cells: given[at] ?? [],
  }));
  // A field among the arguments would otherwise be reported as a bad address.
  refuseSurplus(declaration.name, parameters, given);
  const variation = vary(args, addresses, listing.optionNames);
  checkArguments(declaration.name, parameters, variation.argumentsAt(addresses.map(() => 1)));

  const size = cellCount(given);
  const repeats = context.repeats * question.repeats;
  if (size * repeats > MAX_CELLS_READ) {
    throw new TooMuchWork(
      `Too much work: ${grouped(size)} cells of input would be read ${grouped(repeats)} times. Reduce the table's cells or the size of the input.`,
    );
  }
  const nested = { ...context, repeats };
  return {
    size,
    async at(values, signal) {
      await context.engine.turn();
      if (signal.aborted) throw signal.reason;
      const request = { declaration, args: variation.argumentsAt(values), fields };
      const result = guard((await evaluate(nested, request, signal)).content);
      if (typeof result === "object" && cellCount([result]) === 1) return result[0][0];
      if (typeof result === "object" && isLeftOut({ cells: fields }) && !isPicked(result, fields)) {
        const rows = result.slice(result[0][1] === "value" ? 1 : 0, 40).map(([label]) => label);
        throw new BadAddress(
          `field: ${declaration.name} gives a range, so name one of its rows: ${rows.join(", ")}.`,
        );
      }
      return result;
    },
  };
}

function isPicked(result: Exclude<Result, number | string>, fields: Rows): boolean {
  return result.length === fields.length && result[0].length === fields[0].length;
}

/** Enough points at once for the engine to simulate shared scenarios only once or twice. */
const MAX_IN_FLIGHT = 1024;
/** Each point in flight holds its own reading of the inputs. */
const MAX_CELLS_IN_FLIGHT = 4e6;

/**
 * The result at each of many points, or that point's own failure. A fault that no value could mend
 * stops them all.
 */
export async function atEachPoint(
  call: Call,
  model: WhatIf,
  points: readonly (readonly Cell[])[],
  label: string,
): Promise<(Result | Failure)[]> {
  const stop = new AbortController();
  const cancel = (): void => stop.abort(call.signal.reason);
  if (call.signal.aborted) cancel();
  call.signal.addEventListener("abort", cancel);
  // The pane knows the points as one caller, and cancels them through this signal.
  const { signal } = call.context.engine.runner(label, stop.signal);

  const results = new Array<Result | Failure>(points.length);
  let next = 0;
  const work = async (): Promise<void> => {
    while (next < points.length) {
      const point = next++;
      try {
        results[point] = await model.at(points[point], signal);
      } catch (error) {
        if (error instanceof BadAddress || error instanceof TooMuchWork) stop.abort(error);
        if (signal.aborted) throw signal.reason;
        results[point] = asFailure(error, label);
      }
    }
  };
  const room = Math.max(4, Math.floor(MAX_CELLS_IN_FLIGHT / (model.size + 1)));
  try {
    await Promise.all(times(Math.min(points.length, MAX_IN_FLIGHT, room), work));
    return results;
  } finally {
    call.signal.removeEventListener("abort", cancel);
  }
}
