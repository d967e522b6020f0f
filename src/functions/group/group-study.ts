import type { Input } from "../../cells/cell";
import { readDependence } from "../../cells/models/group/dependence";
import { type Group, readEntities } from "../../cells/models/group/entities";
import type { Options } from "../../cells/options";
import { capitalOf, needsStandAloneCapital, tiedCapitals } from "../../core/group/capital";
import { type Capacity, type GroupModel, ownFunds, type Transfer } from "../../core/group/group";
import {
  type Average,
  groupPositions,
  type PositionFigures,
  type Basis,
} from "../../core/group/position-study";
import type { Arrangement } from "../../core/group/waterfall";
import type { Figure } from "../../core/measures/estimate";
import { sum } from "../../core/numerics/arrays";
import type { Runner } from "../../engine/runner";

export interface GroupSetting extends Group, Pick<Options, "measure" | "sampling" | "rate"> {
  readonly model: GroupModel;
}

export interface BasisFigures {
  /** For each entity; the consolidated basis has one. */
  readonly capitals: readonly Figure[];
  readonly averages: PositionFigures["averages"];
}

export function readGroup(
  entities: Input,
  dependence: Input,
  { measure, sampling, rate }: Pick<Options, "measure" | "sampling" | "rate">,
): GroupSetting {
  const group = readEntities(entities);
  const copula = readDependence(dependence, group);
  const sheets = group.entities.map(({ sheet }) => sheet);
  return { ...group, model: { sheets, copula }, measure, sampling, rate };
}

/** Bases asked for together are simulated together, and always on the same paths. */
export async function measureBasis(
  runner: Runner,
  { model, measure, sampling, rate }: GroupSetting,
  basis: Basis,
  averages: readonly Average[] = [],
  withdrawals?: readonly number[],
): Promise<BasisFigures> {
  const question = { basis, level: measure.level, averages, withdrawals };
  const figures = await runner.simulate(groupPositions, model, question, sampling);
  const each = model.sheets.map((sheet, i) => ownFunds(sheet) - (withdrawals?.[i] ?? 0));
  const funds = basis === "consolidated" ? [sum(each)] : each;
  return {
    capitals: figures.risks.map((risk, i) => capitalOf(risk, funds[i], measure, rate)),
    averages: figures.averages,
  };
}

export async function arrangementOf(
  runner: Runner,
  setting: GroupSetting,
  transfers: readonly Transfer[],
  capacity: Capacity,
): Promise<Arrangement> {
  const { entities } = setting;
  const standAlone = needsStandAloneCapital(entities)
    ? (await measureBasis(runner, setting, "stand-alone")).capitals
    : [];
  const parents = entities.map(({ parent }) => parent);
  return { parents, tied: tiedCapitals(entities, standAlone), transfers, capacity };
}

/** The stand-alone, consolidated and CRT bases, on the same paths. */
export function measureThreeBases(
  runner: Runner,
  setting: GroupSetting,
  transfers: readonly Transfer[],
  capacity: Capacity,
  averages: readonly Average[],
): Promise<BasisFigures[]> {
  return Promise.all([
    measureBasis(runner, setting, "stand-alone"),
    measureBasis(runner, setting, "consolidated"),
    arrangementOf(runner, setting, transfers, capacity).then((arrangement) =>
      measureBasis(runner, setting, arrangement, averages),
    ),
  ]);
}
