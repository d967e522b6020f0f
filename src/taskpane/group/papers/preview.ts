import type { Rows, Spill } from "../../../cells/cell";
import { type Group, readEntities } from "../../../cells/models/group/entities";
import { readTransfers } from "../../../cells/models/group/transfers";
import type { Transfer } from "../../../core/group/group";
import { GRID_PATHS, refined, withPaths } from "../../preview";
import { inputOf } from "../../report";
import type { CallForSpill } from "../../use-live";
import type { Inputs } from "../../linked/model";

export interface Structure extends Group {
  readonly transfers: readonly Transfer[];
}

export interface GroupPreview {
  readonly report: Spill;
  readonly structure: Structure;
}

export const TIED_RATIOS = [0.5, 0.6, 0.7, 0.8, 0.9, 1];

export function previewGroup(
  call: CallForSpill,
  inputs: Inputs,
  showEarly?: (preview: GroupPreview) => void,
): Promise<GroupPreview> {
  const { entities, dependence, transfers, options } = inputs;
  const compute = async (settings: Rows): Promise<GroupPreview> => {
    const report = await call("RDE", entities, dependence, transfers, null, settings);
    const group = readEntities(inputOf("entities", entities));
    const structure = {
      ...group,
      transfers: readTransfers(inputOf("transfers", transfers), group),
    };
    return { report, structure };
  };
  return refined(call, { options, variables: 2 * (entities.length - 1) }, compute, showEarly);
}

/** RDE with the top entity's tied ratio down the side, and all the others' across the top. */
export async function tiedRatioGrid(call: CallForSpill, inputs: Inputs): Promise<Spill> {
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
  return call("SENSITIVITY", "RDE", "RDE", ...axes, entities, dependence, transfers, options);
}
