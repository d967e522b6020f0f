import type { Rows } from "../../../cells/cell";
import { readEntities } from "../../../cells/models/group/entities";
import { readTransfers } from "../../../cells/models/group/transfers";
import type { TypedResult } from "../../../cells/typed-result";
import { ownFunds } from "../../../core/group/group";
import { GRID_PATHS, refined, withPaths } from "../../preview";
import { inputOf } from "../../report";
import type { CallForSpill } from "../../use-live";
import type { Inputs } from "../../linked/model";
import type { Structure } from "../structure";

export interface GroupPreview {
  readonly report: TypedResult;
  readonly structure: Structure;
}

export const TIED_RATIOS = [0.5, 0.6, 0.7, 0.8, 0.9, 1];

export function previewGroup(
  call: CallForSpill,
  inputs: Inputs,
  isOnSheet: boolean,
  showEarly?: (preview: GroupPreview) => void,
): Promise<GroupPreview> {
  const { entities, dependence, transfers, options } = inputs;
  const compute = async (settings: Rows): Promise<GroupPreview> => {
    const report = await call.typed("RDE", entities, dependence, transfers, null, settings);
    const group = readEntities(inputOf("entities", entities));
    const structure = {
      entities: group.entities.map((one) => ({ ...one, ownFunds: ownFunds(one.sheet) })),
      transfers: readTransfers(inputOf("transfers", transfers), group),
    };
    return { report, structure };
  };
  // The sheet has asked for its own figure already, however much work that is.
  const variables = isOnSheet ? 0 : 2 * (entities.length - 1);
  return refined(call, { options, variables }, compute, showEarly);
}

/** RDE with the top entity's tied ratio down the side, and all the others' across the top. */
export async function tiedRatioGrid(call: CallForSpill, inputs: Inputs): Promise<TypedResult> {
  const { entities, dependence, transfers } = inputs;
  const [top, ...below] = readEntities(inputOf("entities", entities)).entities;
  const ratioOf = (names: readonly string[]): string => `entities: ${names.join("; ")}: tied ratio`;
  const axes = [
    ratioOf([top.name]),
    TIED_RATIOS,
    ratioOf(below.map(({ name }) => name)),
    TIED_RATIOS,
  ];
  const options = await withPaths(call, inputs.options, GRID_PATHS);
  return call.typed("SENSITIVITY", "RDE", "RDE", ...axes, entities, dependence, transfers, options);
}
