import { derive, type Figure, valueOf } from "../measures/estimate";
import type { Measure } from "../measures/measure";
import type { TailRisk } from "../measures/tail-risk";
import { type Entity, ownFunds } from "./group";
import type { Arrangement } from "./waterfall";

/** k(X, c) = ρ(c - e^-rate X), from the risk of -X. */
export function capitalOf(risk: TailRisk, funds: number, measure: Measure, rate: number): Figure {
  const discount = Math.exp(-rate);
  return derive([risk[measure.kind]], (loss) => funds + discount * loss);
}

export function needsStandAloneCapital(entities: readonly Entity[]): boolean {
  return entities.some(({ tied }) => tied.ofStandAloneCapital !== 0);
}

/** `standAlone` may be empty where no entity's tied capital refers to it. */
export function tiedCapitals(
  entities: readonly Entity[],
  standAlone: readonly Figure[],
): Arrangement["tied"] {
  return entities.map(({ sheet, tied }, i) => ({
    fixed:
      tied.amount +
      tied.ofOwnFunds * ownFunds(sheet) +
      tied.ofStandAloneCapital * valueOf(standAlone[i] ?? 0),
    ofLiabilities: tied.ofLiabilities,
  }));
}
