import type { Input } from "../../cells/cell";
import { isLeftOut } from "../../cells/grid";
import { readContracts } from "../../cells/models/own-group/contracts";
import { readGroupEntities } from "../../cells/models/own-group/entities";
import { readGroupExposures } from "../../cells/models/own-group/exposures";
import { readOptions } from "../../cells/options";
import type { Report } from "../../cells/report";
import { standAloneRisks } from "../../core/aggregation/stand-alone";
import type { Measure } from "../../core/measures/measure";
import { type Books, booksOf } from "../../core/own-group/books";
import type { OwnGroup } from "../../core/own-group/group";
import { combinedIfLarge, drawnRisks, type GroupRisks } from "../../core/own-group/group-risks";
import { everyRow } from "../../core/sampling/given-scenarios";
import type { Sampling } from "../../core/sampling/sampling";
import { readJointRisks, scenarioRecord } from "../common/joint-risks";
import { noteInfiniteVariance } from "../common/notes";
import type { Risks } from "../common/risks";
import type { Call } from "../declaration";
import { capacityOption } from "../common/group-capitals";

/** All that the four simulated `GROUP` functions read. */
export interface Setting {
  readonly group: OwnGroup;
  readonly books: Books;
  /** For each row of the user's table, the entity's index. */
  readonly rowOrder: readonly number[];
  readonly risks: Risks;
  readonly model: GroupRisks;
  readonly measure: Measure;
  readonly sampling: Sampling;
  /** True in a grid or a search. */
  readonly isOneOfMany: boolean;
  /** False if `field` leaves out the standard errors, which saves work. */
  readonly withErrors: boolean;
  readonly record: Pick<Report, "method" | "measure" | "sampling">;
}

type Argument = "entities" | "risks" | "copula" | "exposures" | "transfers" | "field" | "options";

/** `byRisk` says that single risks' losses will be asked for, beside the entities'. */
export async function readSetting(
  call: Call,
  args: Readonly<Record<Argument, Input>>,
  byRisk = false,
): Promise<Setting> {
  const { entities, rowOrder } = readGroupEntities(args.entities);
  const { measure, sampling, extras } = readOptions(args.options, {
    capacity: capacityOption,
  });
  const joint = await readJointRisks(call, args);
  const { risks } = joint;
  const names = { entities: entities.map(({ name }) => name), risks: risks.names };
  const exposures = readGroupExposures(args.exposures, { ...names, bearers: risks.entities });
  const contracts = readContracts(args.transfers, { ...names, exposures });
  const alone = standAloneRisks(risks.names, risks.marginals, measure);
  noteInfiniteVariance(call, alone, measure);
  const means = alone.map(({ mean }) => mean);
  const group = { entities, exposures, means, contracts, capacity: extras.capacity };
  const books = booksOf(group);
  const isOneOfMany = call.context.repeats > 1;
  // The points of a grid share their draws only if no exposure is part of the model.
  const kept = (model: GroupRisks): GroupRisks =>
    byRisk || isOneOfMany ? model : combinedIfLarge(model, books.combinations, sampling.paths);
  return {
    group,
    books,
    rowOrder,
    risks,
    measure,
    isOneOfMany,
    withErrors: isLeftOut(args.field) || call.asksFor("standard error"),
    record: { ...scenarioRecord(joint, sampling), measure },
    ...("scenarios" in joint
      ? {
          model: { kind: "given", scenarios: joint.scenarios },
          sampling: everyRow(joint.scenarios),
        }
      : { model: kept(drawnRisks(joint.model, means, sampling.paths)), sampling }),
  };
}
