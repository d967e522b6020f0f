import { isLeftOut } from "../../../cells/grid";
import { readContracts } from "../../../cells/models/own-group/contracts";
import { readGroupEntities } from "../../../cells/models/own-group/entities";
import { readGroupExposures } from "../../../cells/models/own-group/exposures";
import type { TypedResult } from "../../../cells/typed-result";
import type { Inputs } from "../../linked/model";
import { refined } from "../../preview";
import { inputOf } from "../../report";
import { inOrder } from "../../sheet/signatures";
import type { CallForSpill } from "../../use-live";
import type { Structure } from "../structure";
import type { RiskNames } from "./exposures";

/** One of the GROUP reports. `variables` is the work for each path, as `refined` counts it. */
export function previewReport(
  call: CallForSpill,
  { name, inputs, variables }: { name: string; inputs: Inputs; variables: number },
  showEarly: (report: TypedResult) => void,
): Promise<TypedResult> {
  const compute = (options: Inputs[string]): Promise<TypedResult> =>
    call.typed(name, ...inOrder(name, { ...inputs, options }));
  // Joint scenarios are used as they stand, whatever the number of paths.
  if (isLeftOut(inputOf("copula", inputs.copula))) return compute(inputs.options);
  return refined(call, { options: inputs.options, variables }, compute, showEarly);
}

export function structureOf(inputs: Inputs, risks: RiskNames): Structure {
  const input = (name: string): ReturnType<typeof inputOf> => inputOf(name, inputs[name]);
  const { entities, rowOrder } = readGroupEntities(input("entities"));
  const names = { entities: rowOrder.map((at) => entities[at].name), risks: risks.names };
  const exposures = readGroupExposures(input("exposures"), { ...names, bearers: risks.entities });
  return {
    entities: rowOrder.map((at) => ({
      ...entities[at],
      parent: rowOrder.indexOf(entities[at].parent),
    })),
    transfers: readContracts(input("transfers"), { ...names, exposures }),
  };
}
