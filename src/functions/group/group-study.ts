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

export interface BasisQuestion {
  readonly basis: Basis;
  readonly averages?: readonly Average[];
  readonly withdrawals?: readonly number[];
}

/** Several bases from one pass over the paths. */
export async function measureBases(
  runner: Runner,
  { model, measure, sampling, rate }: GroupSetting,
  asked: readonly BasisQuestion[],
): Promise<BasisFigures[]> {
  const questions = asked.map(({ basis, averages = [], withdrawals }) => ({
    basis,
    level: measure.level,
    averages,
    withdrawals,
  }));
  const answers = await runner.simulateAll(groupPositions, model, questions, sampling);
  return answers.map(({ risks, averages }, at) => {
    const { basis, withdrawals } = asked[at];
    const each = model.sheets.map((sheet, i) => ownFunds(sheet) - (withdrawals?.[i] ?? 0));
    const funds = basis === "consolidated" ? [sum(each)] : each;
    return { capitals: risks.map((risk, i) => capitalOf(risk, funds[i], measure, rate)), averages };
  });
}

export async function measureBasis(
  runner: Runner,
  setting: GroupSetting,
  basis: Basis,
  averages?: readonly Average[],
  withdrawals?: readonly number[],
): Promise<BasisFigures> {
  return (await measureBases(runner, setting, [{ basis, averages, withdrawals }]))[0];
}

function arrange(
  { entities }: GroupSetting,
  standAlone: readonly Figure[],
  transfers: readonly Transfer[],
  capacity: Capacity,
): Arrangement {
  const parents = entities.map(({ parent }) => parent);
  const ownership = entities.map((entity) => entity.ownership);
  return { parents, ownership, tied: tiedCapitals(entities, standAlone), transfers, capacity };
}

export async function arrangementOf(
  runner: Runner,
  setting: GroupSetting,
  transfers: readonly Transfer[],
  capacity: Capacity,
): Promise<Arrangement> {
  const standAlone = needsStandAloneCapital(setting.entities)
    ? (await measureBasis(runner, setting, "stand-alone")).capitals
    : [];
  return arrange(setting, standAlone, transfers, capacity);
}

/** The stand-alone, consolidated and CRT bases, on the same paths. */
export async function measureThreeBases(
  runner: Runner,
  given: GroupSetting,
  transfers: readonly Transfer[],
  capacity: Capacity,
  averages: readonly Average[],
): Promise<BasisFigures[]> {
  const netValuesOnly =
    transfers.every(({ type }) => type !== "quota share") &&
    given.entities.every(({ tied }) => tied.ofLiabilities === 0);
  const setting = { ...given, model: { ...given.model, netValuesOnly } };
  const bounds: BasisQuestion[] = [{ basis: "stand-alone" }, { basis: "consolidated" }];
  if (!needsStandAloneCapital(setting.entities)) {
    const basis = arrange(setting, [], transfers, capacity);
    return measureBases(runner, setting, [...bounds, { basis, averages }]);
  }
  const [standAlone, consolidated] = await measureBases(runner, setting, bounds);
  const basis = arrange(setting, standAlone.capitals, transfers, capacity);
  return [standAlone, consolidated, await measureBasis(runner, setting, basis, averages)];
}
