import type { CorrelationMatrix } from "../../../core/copulas/copula";
import type { Factor } from "../../../core/factors/factor";
import type { WeightedScenarios } from "../../../core/factors/weighted-scenarios";
import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import { sum } from "../../../core/numerics/arrays";
import { kindOf } from "../../addresses/input-kinds";
import type { Input } from "../../cell";
import { readData } from "../../data";
import { findKeyword } from "../../keyword";
import { checkSemidefinite } from "../../matrix";
import { checkNames } from "../../names";
import { readTable } from "../../table";
import { defineTable, findHeader } from "../../table-layout";
import { nameKey, rounded, shown } from "../../text";
import {
  FACTOR_MODELS,
  FactorEntries,
  type FactorRow,
  GARCH_PARAMETERS,
  garchIn,
  HESTON_PARAMETERS,
  hestonIn,
  MERTON_PARAMETERS,
  mertonIn,
} from "./parameters";
import { varKey, varSystemIn } from "./var";

export interface ModelledFactors {
  readonly names: readonly string[];
  readonly factors: readonly Factor[];
  /** Of the shocks, as the VAR factors state it; 0 for the others. */
  readonly correlation: CorrelationMatrix;
}

interface FactorScenarios extends WeightedScenarios {
  readonly names: readonly string[];
}

export const FACTORS = defineTable({
  columns: {
    factor: ["name", "risk factor"],
    model: ["type", "process"],
    parameter: [],
    value: ["estimate"],
  },
  required: ["factor", "model", "parameter", "value"],
  label: (text) => `${text("factor")} ${text("parameter")}`.trim(),
  ignored: ["standard error", "notes"],
  kindOf: (_, text) => kindOf(text("parameter")),
});

const SEPARATE_MODELS = {
  garch: { parameters: GARCH_PARAMETERS, read: garchIn },
  heston: { parameters: HESTON_PARAMETERS, read: hestonIn },
  merton: { parameters: MERTON_PARAMETERS, read: mertonIn },
};

interface Group {
  readonly name: string;
  readonly model: Factor["model"];
  readonly rows: FactorRow[];
}

/** A blank factor repeats the one above, and the model needs naming only in a factor's first row. */
function groupRows(rows: readonly FactorRow[]): Group[] {
  const groups = new Map<string, Group>();
  let name = "";
  for (const row of rows) {
    name = row.text("factor") || name;
    if (!name) throw badInput(`${row.place("factor")}: found a blank; each factor needs a name.`);
    const known = groups.get(nameKey(name));
    const model = row.keyword("model", FACTOR_MODELS, known?.model);
    if (known && model !== known.model) {
      throw badInput(
        `${row.place("model")}: found ${model}, but ${shown(name)} is already a ${known.model} factor.`,
      );
    }
    if (known) known.rows.push(row);
    else groups.set(nameKey(name), { name, model, rows: [row] });
  }
  return [...groups.values()];
}

function readModels(input: Input): ModelledFactors {
  const groups = groupRows(readTable(input, FACTORS).rows);
  if (groups.length === 0 || groups.length > LIMITS.risks) {
    throw badInput(
      `${input.name}: found ${groups.length} factors; it takes from 1 to ${LIMITS.risks}.`,
    );
  }
  const names = groups.map(({ name }) => name);
  checkNames({ name: input.name }, names);
  const varNames = groups.map(({ name, model }) => (model === "var" ? name : ""));
  const entries = groups.map(
    ({ name, model, rows }, position) =>
      new FactorEntries(`${input.name}, ${name}`, rows, (row) =>
        model === "var"
          ? varKey(row, varNames, position)
          : row.keyword("parameter", SEPARATE_MODELS[model].parameters),
      ),
  );
  const system = varSystemIn(entries.map((own, i) => (varNames[i] ? own : undefined)));
  checkSemidefinite(`${input.name}, the shocks' covariances`, system.correlation);
  const factors = groups.map(({ model }, i) =>
    model === "var" ? system.factors[i]! : SEPARATE_MODELS[model].read(entries[i]),
  );
  return { names, factors, correlation: system.correlation };
}

const CHANCES = { probability: ["probabilities", "prob", "p"], weight: ["weights"] };

/** Typed probabilities may be rounded, as 0.333 three times is. */
const ROUNDING = 2e-3;

function readScenarios(input: Input): FactorScenarios {
  const { names, columns, rows } = readData(input, { minRows: 1 });
  const found = names.flatMap((name, column) => (findKeyword(name, CHANCES) ? [column] : []));
  if (found.length > 1)
    throw badInput(`${input.name}: two columns stand for "probability"; keep one.`);
  const [at] = found;
  const weights = columns[at] ?? columns[0].map(() => 1);
  const total = sum(weights);
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) {
    throw badInput(
      `${input.name}, scenario ${rows[negative]}, ${names[at]}: found ${weights[negative]}; it must be at least 0.`,
    );
  }
  const whole = [1, 100].some((one) => Math.abs(total / one - 1) <= ROUNDING);
  if (total === 0 || (findKeyword(names[at], CHANCES) === "probability" && !whole)) {
    throw badInput(
      `${input.name}: the scenarios' probabilities add up to ${rounded(total)}; they must add up to 1. Head the column "weight" to have them rescaled.`,
    );
  }
  return {
    names: names.filter((_, column) => column !== at),
    values: columns.filter((_, column) => column !== at),
    probabilities: weights.map((weight) => weight / total),
  };
}

/** A row for each parameter of each factor; or a column of scenarios for each, with probabilities. */
export function readFactors(input: Input): ModelledFactors | FactorScenarios {
  const { columns } = findHeader(input.cells, FACTORS);
  const namesModel =
    input.cells[0]?.length >= 3 &&
    input.cells.slice(0, 2).every((row) => findKeyword(row[1], FACTOR_MODELS));
  return columns.has("parameter") || columns.size > 2 || namesModel
    ? readModels(input)
    : readScenarios(input);
}
