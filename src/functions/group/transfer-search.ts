import { ModelInputs, type Variation } from "../../cells/addresses/inputs";
import type { Input } from "../../cells/cell";
import { readTransfers } from "../../cells/models/group/transfers";
import type { Variable } from "../../cells/models/what-if/variables";
import { isNumeric, roughNumber } from "../../cells/number";
import type { Options } from "../../cells/options";
import type { Unit } from "../../cells/report";
import { Failure, noSolution } from "../../core/failure";
import type { Capacity, Transfer } from "../../core/group/group";
import { sumOf, valueOf } from "../../core/measures/estimate";
import { maxTrials } from "../../core/numerics/global-search";
import { comparable, searchBounds } from "../../core/numerics/search-bounds";
import type { Call } from "../declaration";
import { arrangementOf, type GroupSetting, measureBasis, readGroup } from "./group-study";

export interface GroupWithTransfers {
  readonly setting: GroupSetting;
  readonly transfers: readonly Transfer[];
}

/** A group with some of its inputs free to move. */
export class DesignSpace {
  private readonly variation: Variation;

  constructor(
    private readonly inputs: readonly [entities: Input, dependence: Input, transfers: Input],
    private readonly options: Pick<Options, "measure" | "sampling" | "rate">,
    readonly variables: readonly Variable[],
  ) {
    this.variation = new ModelInputs(inputs).vary(variables);
  }

  /** Each variable's present value; "" if its cells are blank, and a list if they differ. */
  get startValues(): (number | string)[] {
    return this.variation.current.map((cells) => {
      const values = new Set(cells.map((cell) => (isNumeric(cell) ? roughNumber(cell) : cell)));
      const [first] = values;
      return values.size === 1 && typeof first === "number" ? first : [...values].join("; ");
    });
  }

  get units(): Unit[] {
    return this.variation.kinds.map(({ unit }) => unit);
  }

  /** The design as the user gave it. */
  start(): GroupWithTransfers {
    return this.read(this.inputs);
  }

  at(values: readonly number[]): GroupWithTransfers {
    const ranges = this.variation.argumentsAt(values);
    try {
      return this.read(this.inputs.map((one, at) => ({ ...one, cells: ranges[at], note() {} })));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const fault = `variables: the bounds allow ${values.join(", ")}, which is invalid.`;
      throw new Failure(error.code, `${fault} ${error.message}`);
    }
  }

  private read([entities, dependence, transfers]: readonly Input[]): GroupWithTransfers {
    const setting = readGroup(entities, dependence, this.options);
    return { setting, transfers: readTransfers(transfers, setting) };
  }
}

/** The variables' values with the least CRT capital, among those that respect the cap. */
export async function searchDesigns(
  call: Call,
  space: DesignSpace,
  capacity: Capacity,
  cap?: number,
): Promise<number[]> {
  const { variables, startValues } = space;
  space.at(variables.map(({ min }) => min));
  space.at(variables.map(({ max }) => max));
  const start = startValues.map((value) => (typeof value === "number" ? value : undefined));

  const { engine, repeats } = call.context;
  const runner = engine.runner("RDE.OPTIMIZE", call.signal, repeats * maxTrials(start.length));
  const score = async (values: readonly number[]): Promise<number[]> => {
    await engine.turn();
    if (runner.signal.aborted) throw runner.signal.reason;
    const { setting, transfers } = space.at(values);
    const arrangement = await arrangementOf(runner, setting, transfers, capacity);
    const averages = cap === undefined ? [] : (["transferDefault"] as const);
    const figures = await measureBasis(runner, setting, arrangement, averages);
    const defaults = valueOf(figures.averages.transferDefault?.[0] ?? 0);
    const capital = valueOf(sumOf(figures.capitals));
    return [Math.max(defaults, cap ?? 0), comparable(capital)];
  };
  const best = await searchBounds((points) => Promise.all(points.map(score)), variables, start);

  const { values } = best;
  const [defaults] = best.score;
  if (defaults <= (cap ?? 0)) return values;
  throw noSolution(
    `options, max default probability: nothing found within the bounds meets ${cap}. The lowest was ${defaults.toPrecision(3)}, at ${values.join(", ")}. Raise the cap or widen the bounds.`,
  );
}
