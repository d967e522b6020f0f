import { readNumber } from "../../cells/number";
import { readOptions } from "../../cells/options";
import { checkSpillSize } from "../../cells/spill";
import { simulatedScenarios } from "../../core/aggregation/kept-columns";
import { times } from "../../core/numerics/arrays";
import { RandomBits } from "../../core/sampling/random-bits";
import { inWholeReplicates } from "../../core/sampling/sampling";
import { OPTIONS, RISK_COPULA, RISKS } from "../common/parameters";
import { SAMPLE_COPULA, SAMPLE_RISKS } from "../common/samples";
import { declare } from "../declaration";
import { readJointRisks } from "../common/joint-risks";

/** All the rows in order, as often as they fit, and then a random choice without repeats. */
function chosenRows(available: number, wanted: number, seed: string): number[] {
  const rows = times(wanted - (wanted % available), (row) => row % available);
  const random = new RandomBits(seed, "rows");
  for (let row = 0; rows.length < wanted; row++) {
    if (random.below(available - row) < wanted - rows.length) rows.push(row);
  }
  return rows;
}

export const simulate = declare({
  name: "SIMULATE",
  topic: "Aggregation",
  returns: "table",
  summary: "Joint scenarios of the risks' losses, a column for each risk under its name.",
  details: [
    "The result can be charted, or passed on as the `risks` of another function. It holds the very paths that `AGGREGATE` uses with as many paths and the same seed.",
    "Given joint scenarios and no copula, it draws from their rows without repeats, and starts over once all are used.",
  ],
  parameters: [
    RISKS,
    { name: "copula", description: RISK_COPULA.description, mayBeBlank: true },
    { name: "rows", description: "The number of scenarios." },
    OPTIONS,
  ],
  sample: [SAMPLE_RISKS, SAMPLE_COPULA, 10],
  async compute(args, call) {
    const joint = await readJointRisks(call, args);
    const { names } = joint.risks;
    const count = readNumber(args.rows, { from: 1, whole: true });
    const { sampling } = readOptions(args.options);
    checkSpillSize(count + 1, names.length);
    const table = (columns: readonly Float64Array[], rows: number[]): (string | number)[][] => [
      [...names],
      ...rows.map((row) => columns.map((losses) => losses[row])),
    ];
    if ("scenarios" in joint) {
      return table(joint.scenarios, chosenRows(joint.scenarios[0].length, count, sampling.seed));
    }
    const paths = inWholeReplicates(count);
    const columns = await call.simulate(simulatedScenarios, joint.model, null, {
      ...sampling,
      paths,
    });
    return table(
      columns,
      times(count, (row) => row),
    );
  },
});
