import { seal, sealUnhashed } from "../../core/sampling/given-scenarios";
import type { Input, Rows } from "../cell";
import { readData, tellReading } from "../data";
import type { Reading } from "../data/reading";
import { storeBehind } from "../data/stand-in";
import { checkNames } from "../names";

/** A column of losses for each risk, in the user's row order. Never write to one. */
export interface Scenarios {
  readonly names: readonly string[];
  readonly scenarios: readonly Float64Array[];
}

/** A what-if function passes the same range for each of its points. */
const known = new WeakMap<Rows, Scenarios & { readonly reading: Reading }>();

export function readScenarios(input: Input): Scenarios {
  const before = known.get(input.cells);
  if (before) tellReading(input, before.reading);
  else {
    let reading!: Reading;
    const onReading = (found: Reading): void => {
      reading = found;
      input.onReading?.(found);
    };
    const { names, columns } = readData(
      { ...input, onReading },
      { minRows: 2, added: true, long: true },
    );
    known.set(input.cells, {
      names,
      scenarios: columns.map(storeBehind(input.cells) ? sealUnhashed : seal),
      reading,
    });
  }
  const { names, scenarios } = known.get(input.cells)!;
  checkNames(input, names);
  return { names, scenarios };
}
